import { idsOf } from '../../contract/collections.ts';
import type { TimeCondition } from '../../contract/routing/time-condition.ts';
import type { Network } from '../network.ts';
import { weekOf } from '../time/week.ts';
import type { AddressCoverage } from './address-coverage.ts';
import type { CheckedRule } from './subsumption.ts';

/** Why no call can match a rule, if that can be shown. */
export function impossibility(
  { configuration, timeConditions }: Network,
  { compiled, times }: CheckedRule,
  coverage: AddressCoverage,
  now: Date,
): string | undefined {
  const { rule, addresses } = compiled;
  if (addresses.some((condition) => coverage.of(condition).length === 0))
    return 'It names only groups that are empty.';

  const lists = times.map((ids) => ids.flatMap((id) => timeConditions.get(id) ?? []));
  const hasEnded = ({ type, endDateTime }: TimeCondition): boolean =>
    type === 'PERIOD' && Date.parse(endDateTime ?? '') <= now.getTime();
  if (lists.some((list) => list.every(hasEnded))) return 'Its period has ended.';
  const [own, ofGroup] = lists;
  if (ofGroup && own?.every((one) => ofGroup.every((other) => neverOverlap(one, other))))
    return 'Its times and its group’s never overlap.';

  if (
    rule.tags.some((one) =>
      rule.tags.some(({ tag, value }) => tag === one.tag && value.toLowerCase() !== one.value.toLowerCase()),
    )
  )
    return 'It asks one tag to have two values.';
  if (rule.isForRegisteredUsers && !configuration.registeredUserSettings.isEnabled)
    return 'It is for registered users, who are turned off in the settings.';
  if (rule.requestType === 'REGISTER' && !configuration.registrationSettings.isEnabled)
    return 'It is for registrations, whose routing is turned off.';
  const scorers = idsOf(configuration.webServices.filter(({ type }) => type === 'SECURITY_SCORE'));
  if (
    rule.leastScore !== null &&
    !configuration.policyRules.some(({ webServiceId }) => scorers.includes(webServiceId ?? 0))
  )
    return 'It asks for a security score, and no policy rule gives one.';
  return undefined;
}

function neverOverlap(one: TimeCondition, other: TimeCondition): boolean {
  return (
    one.timeZone === other.timeZone &&
    weekOf(one).every((a) => weekOf(other).every((b) => a.end <= b.start || b.end <= a.start))
  );
}
