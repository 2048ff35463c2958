import { getOrCreate } from '../../../contract/collections.ts';
import { checkRules, type Finding } from '../../../contract/safety/rule-check.ts';
import { findingsIn } from '../../../engine/check/check.ts';
import type { Network } from '../../../engine/network.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { finished } from '../../platform/in-steps.ts';
import type { LiveNetwork } from '../network/index.ts';

export function ruleCheckHandler(network: LiveNetwork): Handler {
  /** Browsers that ask at the same time share one check. */
  const underWay = new WeakMap<Network, Promise<Finding[]>>();
  return handle(checkRules, async () => {
    const current = await network.latest();
    return getOrCreate(underWay, current, () =>
      finished(findingsIn(current, new Date())).finally(() => underWay.delete(current)),
    );
  });
}
