import { API_ROOT } from '../../contract/kinds.ts';
import { askLookup, checkIn, followConfiguration, handOver } from '../../contract/routers/link.ts';
import { requestRoute } from '../../contract/routers/route-request.ts';
import { getRouterOrder } from '../../contract/routers/router-group.ts';
import { lockRouters } from '../../contract/routers/router.ts';
import { plainAddress } from '../../sip/server.ts';
import { hostPortOf } from '../../sip/transport.ts';
import { takeBatch } from '../calls/batches.ts';
import { getItem } from '../change/subject.ts';
import { handle, type Handler } from '../http/handler.ts';
import { lockHandlers, resourceHandlers } from '../resources/handlers.ts';
import { streamConfiguration } from './replication.ts';
import { routerGroupStore, routerStore } from './routers.ts';

export const routerHandlers: Handler[] = [
  ...Object.values(resourceHandlers(routerStore)),
  ...Object.values(resourceHandlers(routerGroupStore)),
  ...lockHandlers(lockRouters, routerStore),

  handle(getRouterOrder, async ({ db, fleet, network, params }) =>
    fleet.order
      .of(await getItem(db, routerGroupStore, params.id), network.configuration.routers)
      .map(({ id, name, address, protocol, port, sipPort }) => ({
        id,
        name,
        sip: `sip:${hostPortOf({ address, port: sipPort })}`,
        url: `${protocol.toLowerCase()}://${hostPortOf({ address, port })}${API_ROOT}${requestRoute.path}`,
      })),
  ),

  handle(checkIn, async ({ fleet, body, request }) => ({
    id: await fleet.checkIn(body, plainAddress(request.ip), request.caller?.isOwn === true),
  })),
  handle(followConfiguration, streamConfiguration),
  handle(handOver, (request) => takeBatch(request, request.params.id, request.body)),
  handle(askLookup, ({ lookups, body }) => lookups.ask(body, { isTest: false })),

  handle(
    requestRoute,
    ({ fleet, body }) =>
      fleet.routeByBuiltIn?.(body) ?? {
        status: 503,
        description: 'The built-in router is not running.',
        routes: [],
        rerouteOn: [],
      },
  ),
];
