import { listGroupsHolding } from '../../../contract/routing/attribute-group.ts';
import { matchingSets } from '../../../engine/prefixes/prefix-index.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import type { LiveNetwork } from '../network/index.ts';

/** Answers from the index that calls are routed by. */
export function groupsHoldingHandler(network: LiveNetwork): Handler {
  return handle(listGroupsHolding, async ({ params }) => {
    const { groups, configuration } = await network.latest();
    const ids = new Set(matchingSets(groups.byPrefix, params.number));
    return configuration.attributeGroups
      .filter(({ id }) => ids.has(id))
      .map(({ id, name, type }) => ({ id, name, type }));
  });
}
