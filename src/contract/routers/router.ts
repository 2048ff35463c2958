import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { adminState, flag, host, name, port, references } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { locking } from '../topology/lock.ts';
import { added, derived, noted, wire, withWireOnlyFields } from '../wire/notes.ts';

export const routerState = enumeration({
  AVAILABLE: 0,
  UNAVAILABLE: 1,
  INITIALIZING: { code: 2, label: 'Starting' },
  NOT_SYNC: { code: 3, label: 'Out of date' },
});

export const routerProtocol = enumeration(
  { HTTP: { code: 1, label: 'HTTP' }, HTTPS: { code: 2, label: 'HTTPS' } },
  'lowerCase',
);

const fields = {
  name,
  /** Where nodes reach it. */
  address: host,
  protocol: routerProtocol.default('HTTP'),
  port: port.default(8080),
  /** Kept for the guide's scripts. A router calls the configurator, never the other way round. */
  configuratorPort: wire(port.default(0), 'confRouterPort'),
  adminState: noted(adminState.default('UNLOCKED'), { sentAs: 'code' }),
  /** Empty means every node. */
  nodes: references('node'),
};

export const routers = resource('router', {
  item: withWireOnlyFields(
    itemOf('router', {
      ...fields,
      state: derived(routerState.default('UNAVAILABLE')),
      /** In MiB. */
      memory: derived(z.number().default(0)),
      sipPort: derived(added(port.default(0))),
      isBuiltIn: derived(added(flag)),
    }),
    { type: { schema: z.string(), of: () => 'ROUTING' } },
  ),
  draft: z.object(fields),
  changes: changesTo(fields),
  filters: { ...idFilter, name: textFilter },
});
export type Router = z.output<typeof routers.item>;

export const lockRouters = locking(routers, adminState, '/topology/router');

/** Why a router would not route a node's call, with the SIP status that says so. */
export function refusalBy(
  { adminState, nodes }: Pick<Router, 'adminState' | 'nodes'>,
  nodeId: number,
): { status: number; reason: string } | undefined {
  if (adminState === 'LOCKED') return { status: 503, reason: 'The router is locked.' };
  if (nodes.length > 0 && !nodes.includes(nodeId))
    return { status: 403, reason: 'This router does not serve the node.' };
  return undefined;
}
