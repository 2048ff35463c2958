import type { Named } from '../../contract/collections.ts';
import { API_ROOT } from '../../contract/kinds.ts';
import { askLookup, checkIn, followConfiguration, handOver } from '../../contract/routers/link.ts';
import { requestRoute } from '../../contract/routers/route-request.ts';
import { getNodeRouters, getRouterOrder } from '../../contract/routers/router-group.ts';
import { lockRouters } from '../../contract/routers/router.ts';
import { mayAskFor, NOT_ITS_OPERATOR } from '../../contract/topology/node.ts';
import { plainAddress } from '../../sip/server.ts';
import { hostPortOf } from '../../sip/transport.ts';
import { takeBatch } from '../calls/batches.ts';
import { getItem } from '../change/subject.ts';
import { handle, type Handler } from '../http/handler.ts';
import { Refusal } from '../refusal.ts';
import { lockHandlers, resourceHandlers } from '../resources/handlers.ts';
import { publishedHost, publishedUrl } from '../security/settings.ts';
import type { Services } from '../services.ts';
import { nodeStore } from '../topology/nodes.ts';
import { BUILT_IN } from './fleet.ts';
import { streamConfiguration } from './replication.ts';
import type { RouterChoice } from './router-order.ts';
import { routerGroupStore, routerStore } from './routers.ts';

/** The built-in router is where the configurator is, so it has the published address. */
async function addressesOf(
  { db, fleet, network }: Services,
  key: string,
  choice: RouterChoice,
  among = network.configuration.routers,
): Promise<(Named & { sip: string; url: string })[]> {
  const published = await publishedHost(db);
  return fleet.order.of(key, choice, among).map(({ id, name, protocol, port, sipPort, ...router }) => {
    const address = (router.isBuiltIn && published) || router.address;
    return {
      id,
      name,
      sip: `sip:${hostPortOf({ address, port: sipPort })}`,
      url: `${protocol.toLowerCase()}://${hostPortOf({ address, port })}${API_ROOT}${requestRoute.path}`,
    };
  });
}

export const routerHandlers: Handler[] = [
  ...Object.values(resourceHandlers(routerStore)),
  ...Object.values(resourceHandlers(routerGroupStore)),
  ...lockHandlers(lockRouters, routerStore),

  handle(getRouterOrder, async (request) =>
    addressesOf(
      request,
      `group ${request.params.id}`,
      await getItem(request.db, routerGroupStore, request.params.id),
    ),
  ),

  handle(getNodeRouters, async (request) => {
    const { db, network, params } = request;
    const { id, routerGroupId, routers: own, routerPolicy } = await getItem(db, nodeStore, params.id);
    const serving = network.configuration.routers.filter(
      ({ nodes }) => nodes.length === 0 || nodes.includes(id),
    );
    const members = own.length > 0 ? own : serving.map((router) => ({ routerId: router.id, priority: 1 }));
    const choice: RouterChoice =
      routerGroupId === null
        ? { sets: [{ members }], policyBetween: 'STICKY_PRIMARY', policyWithin: routerPolicy }
        : await getItem(db, routerGroupStore, routerGroupId);
    return addressesOf(request, `node ${id}`, choice, serving);
  }),

  handle(checkIn, async (exchange) => {
    const { fleet, body, request } = exchange;
    return {
      id: await fleet.checkIn(
        body,
        plainAddress(request.ip),
        request.caller?.isOwn === true && body.name === BUILT_IN,
      ),
      url: await publishedUrl(exchange),
    };
  }),
  handle(followConfiguration, streamConfiguration),
  handle(handOver, (request) => takeBatch(request, request.params.id, request.body)),
  handle(askLookup, ({ lookups, body }) => lookups.ask(body, { isTest: false })),

  handle(requestRoute, ({ fleet, network, request: { caller }, body }) => {
    const node = network.configuration.nodes.find(({ id }) => id === body.sourceNodeId);
    if (caller?.role === 'DEVICE' && !mayAskFor(node, caller.operatorId))
      throw new Refusal('forbidden', NOT_ITS_OPERATOR);
    return (
      fleet.routeByBuiltIn?.(body) ?? {
        status: 503,
        description: 'The built-in router is not running.',
        routes: [],
        rerouteOn: [],
      }
    );
  }),
];
