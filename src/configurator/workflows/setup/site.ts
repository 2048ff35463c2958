import { pick } from '../../../contract/collections.ts';
import { host } from '../../../contract/fields.ts';
import { API_ROOT } from '../../../contract/kinds.ts';
import { mayCall } from '../../../contract/operation.ts';
import { requestRoute } from '../../../contract/routers/route-request.ts';
import type { Node } from '../../../contract/topology/node.ts';
import { reroutingCodes, type Configuration } from '../../../engine/configuration.ts';
import { plainAddress } from '../../../sip/server.ts';
import { hostPortOf } from '../../../sip/transport.ts';
import { credentialOf, publishedHost } from '../../modules/access/index.ts';
import { routersListedFor } from '../../modules/routers/index.ts';
import type { Exchange } from '../../platform/http/handler.ts';
import { ownOrigin } from '../../platform/http/own-origin.ts';
import type { ReportPorts, Site } from './guide.ts';

const PLACEHOLDER = 'ASK-A-SECURITY-ADMINISTRATOR';

/** The published address, or else the one by which this request came. */
async function ownAddress({ db, request }: Exchange): Promise<string> {
  const asked = host.safeParse(request.hostname.replace(/^\[(.*)\]$/, '$1')).data;
  const local = plainAddress(request.socket.localAddress ?? '');
  return (await publishedHost(db)) || (asked === undefined || asked === 'localhost' ? local : asked);
}

export async function siteOf(
  exchange: Exchange,
  configuration: Configuration,
  node: Node,
  reportPorts: ReportPorts,
): Promise<Site> {
  const { db, vault, request } = exchange;
  const address = await ownAddress(exchange);
  const apiUrl = ownOrigin(request, address) + API_ROOT;
  const neighbours = new Set(
    configuration.connections
      .flatMap(({ directions }) => directions)
      .flatMap(({ sourceNodeId, destinationNodeId }) => (destinationNodeId === node.id ? sourceNodeId : [])),
  );
  const routers = await routersListedFor(db, configuration.routers, node);
  const credential = credentialOf(vault, node);
  return {
    node,
    interfaces: configuration.routingInterfaces.filter(({ nodeId }) => nodeId === node.id),
    trunks: configuration.peerConnections.filter(({ nodeId }) => nodeId === node.id),
    neighbourInterfaces: configuration.routingInterfaces.filter(({ nodeId }) => neighbours.has(nodeId)),
    routers: routers.map((router) =>
      router.isBuiltIn
        ? { address, sipPort: router.sipPort, apiUrl }
        : {
            ...pick(router, ['address', 'sipPort']),
            apiUrl: `${router.protocol.toLowerCase()}://${hostPortOf(router)}${API_ROOT}`,
          },
    ),
    configurator: { address, apiUrl },
    reportPorts,
    credential: maySeeCredential(exchange)
      ? credential
      : { ...credential, password: PLACEHOLDER, accountingSecret: PLACEHOLDER },
    rerouteOn: reroutingCodes(configuration),
  };
}

/** With it one can ask for routes, whose answers may hold users' passwords. */
export function maySeeCredential({ request }: Exchange): boolean {
  return request.caller !== undefined && mayCall(request.caller.role, requestRoute);
}
