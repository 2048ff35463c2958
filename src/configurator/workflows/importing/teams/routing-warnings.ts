import { listed, quoted } from '../../../../contract/wording.ts';
import type { RulePlan } from './plan-rules.ts';
import { isGlobal, type RoutingSections } from './sections.ts';

interface Outcome {
  readonly sections: RoutingSections;
  readonly plan: RulePlan;
  readonly formerGateways: readonly string[];
  readonly maxRoutes: number;
}

/** What is left to do once the rules are stored. */
export function routingWarnings({ sections, plan, formerGateways, maxRoutes }: Outcome): string[] {
  const { routes, policies } = sections;
  if (routes.length === 0) return ['Import the voice routes too. Until then the policies have no rules.'];
  const isForAll = plan.rules.some(({ policy }) => policy === undefined);
  const dropped = formerGateways.filter((gateway) => !plan.gateways.includes(gateway));
  return [
    policies.length === 0 &&
      'No voice routing policy has been imported, so all routes apply to every caller, in order of priority.',
    policies.length > 0 &&
      !isForAll &&
      `${policies.some(isGlobal) ? 'The Global policy has no routes' : 'There is no Global policy'}, so these rules do not route a caller who has no other policy.`,
    isForAll &&
      'The rules for every caller also take calls that come in from the gateways. Keep the rules for those calls in a group above this one.',
    plan.mostAttempts > maxRoutes &&
      `Some calls have ${plan.mostAttempts} gateways to try, and a call gets at most ${maxRoutes} routes. Raise “Routes for a call” in the routing settings, up to 10.`,
    dropped.length > 0 &&
      `No route has ${listed(dropped.map(quoted), 'or', 10)} any more. Delete the peer connection if nothing else needs it.`,
  ].filter((warning) => warning !== false);
}
