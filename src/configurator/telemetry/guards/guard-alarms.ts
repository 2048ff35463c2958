import { MOST_LISTED_CALLERS } from '../../../contract/limits/guard-callers.ts';
import { rateInWords, type Guard } from '../../../contract/limits/guard.ts';
import { counted, quoted } from '../../../contract/wording.ts';
import { alarmsStarting, setFault, type Fault } from '../../modules/alarms/index.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { listedAt } from './listed-callers.ts';

const PREFIX = 'guard:';
const OWN_IDENTIFIER = /^guard:\d+$/;

/** Past this many callers an alarm's count is brought up to date only so often, or a flood would fill the history. */
const FEW_CALLERS = 10;
const UPDATE_MS = 60_000;

function faultOf(guard: Guard, callers: number): Fault {
  const verb = guard.action === 'BLOCK' ? 'blocks' : 'reports';
  const full = callers >= MOST_LISTED_CALLERS ? ' Its list of callers is full.' : '';
  return {
    source: guard.name,
    name: 'Possible toll fraud',
    severity: 'MAJOR',
    type: 'SECURITY_SERVICE_OR_MECHANISM_VIOLATION',
    probableCause: 'THRESHOLD_CROSSED',
    description: `Guard ${quoted(guard.name)} ${verb} ${counted(callers, 'caller')} for ${rateInWords(guard)} to its destinations.${full}`,
  };
}

/** One alarm for each guard that has listed callers. */
export class GuardAlarms {
  readonly #needs: NetworkNeeds;
  #updatedAt = 0;

  constructor(needs: NetworkNeeds) {
    this.#needs = needs;
  }

  async update(now = Date.now()): Promise<void> {
    const { db, callWriter, network } = this.#needs;
    const { guards } = network.configuration;
    const alarms = await alarmsStarting(db, PREFIX);
    const standing = new Map(alarms.map(({ identifier, description }) => [identifier, description]));
    const counts =
      guards.length === 0
        ? []
        : await listedAt(callWriter, now)
            .select(({ fn }) => ['guardId', fn.countAll<number>().as('callers')])
            .groupBy('guardId')
            .execute();
    const isDue = now - this.#updatedAt >= UPDATE_MS;
    if (isDue) this.#updatedAt = now;

    const changes = new Map<string, Fault | undefined>();
    for (const identifier of standing.keys())
      if (OWN_IDENTIFIER.test(identifier)) changes.set(identifier, undefined);
    for (const { guardId, callers } of counts) {
      const guard = guards.find(({ id }) => id === guardId);
      if (!guard) continue;
      const identifier = `${PREFIX}${guardId}`;
      const fault = faultOf(guard, callers);
      const said = standing.get(identifier);
      const canWait = said !== undefined && callers > FEW_CALLERS && !isDue;
      if (canWait || said === fault.description) changes.delete(identifier);
      else changes.set(identifier, fault);
    }
    if (changes.size === 0) return;
    await applyChange(this.#needs, OBSERVED, async (change) => {
      for (const [identifier, fault] of changes)
        await setFault(change, identifier, fault, 'No caller is listed any more.');
    });
  }
}
