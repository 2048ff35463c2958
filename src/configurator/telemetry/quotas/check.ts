/** Raises and clears the quotas' alarms, and notes which are used up for the routers. */
import { byId, isSameValue } from '../../../contract/collections.ts';
import { allowanceInWords, type Quota } from '../../../contract/limits/quota.ts';
import { inUtc, quoted } from '../../../contract/wording.ts';
import { alarmsStarting, setFault, type Fault } from '../../modules/alarms/index.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { observe } from '../../platform/resources/observe.ts';
import { quotaStore } from './store.ts';
import { readUsed } from './use.ts';

const PREFIX = 'quota:';
const OWN_IDENTIFIER = /^quota:\d+$/;

/** The text stays the same through a period, since a change to it would count as a repeat of the alarm. */
function faultOf(quota: Quota, usedMinutes: number, until: string): Fault | undefined {
  const { name, minutes, warnAtPercent, action } = quota;
  if (100 * usedMinutes < warnAtPercent * minutes) return undefined;
  const subject = `Quota ${quoted(name)} of ${allowanceInWords(quota)}`;
  const ending = `The period ends at ${inUtc(until)}.`;
  const common = { source: name, type: 'QUALITY_OF_SERVICE_ALARM' } as const;
  if (usedMinutes < minutes)
    return {
      ...common,
      name: 'Quota is running out',
      severity: 'WARNING',
      probableCause: 'RESOURCE_AT_OR_NEARING_CAPACITY',
      description: `${subject} is at least ${warnAtPercent}% used. ${ending}`,
    };
  const effect = action === 'BLOCK' ? 'Its peer connections are sent only emergency calls.' : 'Calls go on.';
  return {
    ...common,
    name: 'Quota is used up',
    severity: 'MAJOR',
    probableCause: 'THRESHOLD_CROSSED',
    description: `${subject} is used up. ${effect} ${ending}`,
  };
}

export async function checkQuotas(needs: NetworkNeeds, now = Date.now()): Promise<void> {
  const alarms = (await alarmsStarting(needs.db, PREFIX)).filter(({ identifier }) =>
    OWN_IDENTIFIER.test(identifier),
  );
  const descriptions = new Map(alarms.map(({ identifier, description }) => [identifier, description]));
  const states = (await readUsed(needs, await quotaStore.read(needs.db), now)).map(
    ({ quota, usedMinutes, until }) => ({
      quota,
      identifier: `${PREFIX}${quota.id}`,
      fault: faultOf(quota, usedMinutes, until),
      usedUpUntil: usedMinutes >= quota.minutes ? until : null,
    }),
  );
  const changed = states.filter(
    ({ quota, identifier, fault, usedUpUntil }) =>
      usedUpUntil !== quota.usedUpUntil || fault?.description !== descriptions.get(identifier),
  );
  const orphans = alarms.filter((alarm) => !states.some(({ identifier }) => identifier === alarm.identifier));
  if (changed.length + orphans.length === 0) return;

  await applyChange(needs, OBSERVED, async (change) => {
    for (const { identifier } of orphans)
      await setFault(change, identifier, undefined, 'The quota was deleted.');
    const current = byId(await quotaStore.read(change.db));
    for (const { quota, identifier, fault, usedUpUntil } of changed) {
      // One that was edited while the figures were read is left to the check that the edit wakes.
      if (!isSameValue(current.get(quota.id), quota)) continue;
      await observe(change, quotaStore, quota.id, { usedUpUntil });
      await setFault(change, identifier, fault, 'The quota has enough minutes again.');
    }
  });
}
