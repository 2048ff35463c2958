import { verify, type KeyObject } from 'node:crypto';
import { z } from 'zod';
import { licence, licenceAlarms, type Licence } from '../../../contract/administration/licence.ts';
import { API_ROOT, pathOf } from '../../../contract/kinds.ts';
import { counted } from '../../../contract/wording.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import { invalid } from '../../platform/refusal.ts';
import { readSettings, settingsStore } from '../../platform/resources/settings.ts';
import { expiryFault, setFault, type Fault } from '../alarms/index.ts';

const terms = z.object({
  machineId: z.string(),
  /** The last day, in UTC. */
  expires: z.iso.date().optional(),
  features: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).default({}),
});
type Terms = z.output<typeof terms>;

const keyStore = settingsStore(licence);

const plainAlarms = settingsStore(licenceAlarms);

export const licenceAlarmsStore: typeof plainAlarms = {
  ...plainAlarms,
  // Sessions are call data. The store that `Licensing` serves adds them.
  read: async (db, ids) => (await plainAlarms.read(db, ids)).map((item) => ({ ...item, sessions: 0 })),
  save(change, edited, before) {
    if (edited.warningPercent > edited.criticalPercent)
      throw invalid(['warningPercent'], 'Must not be above the critical threshold.');
    return plainAlarms.save(change, edited, before);
  },
};

/** A licence only informs, by alarms. It never stands in the way of a call or a change. */
export class Licensing {
  readonly machineId: string;
  readonly store: typeof keyStore;
  readonly alarmsStore: typeof plainAlarms;
  readonly #storage: Storage;
  readonly #publicKey: KeyObject | undefined;

  constructor(storage: Storage, publicKey: KeyObject | undefined, countCallsUp: () => Promise<number>) {
    this.#storage = storage;
    this.#publicKey = publicKey;
    this.machineId = Buffer.from(storage.vault.keyFor('machine id'), 'base64')
      .toString('hex', 0, 8)
      .toUpperCase();
    this.alarmsStore = {
      ...licenceAlarmsStore,
      async read(db, ids) {
        const sessions = await countCallsUp();
        return (await plainAlarms.read(db, ids)).map((item) => ({ ...item, sessions }));
      },
    };
    this.store = {
      ...keyStore,
      read: async (db, ids) =>
        (await keyStore.read(db, ids)).map((item) => ({ ...item, ...this.#described(item.key) })),
      save: (change, edited, before) => {
        const found = edited.key === '' ? undefined : this.#termsOf(edited.key);
        if (typeof found === 'string') throw invalid(['key'], found);
        if (found?.expires !== undefined && Date.parse(endOf(found.expires)) < change.now.getTime())
          throw invalid(['key'], `It ended on ${found.expires}.`);
        return keyStore.save(change, edited, before);
      },
    };
  }

  /** Or why the key does not count. */
  #termsOf(key: string): Terms | string {
    const [, payload, signature = ''] = /^([\w+/=-]+)\.([\w+/=-]+)$/.exec(key.replace(/\s/g, '')) ?? [];
    if (payload === undefined) return 'That is not a Trunkline licence key. AudioCodes’ keys do not apply.';
    if (!this.#publicKey)
      return 'This installation has no public key to check it with. Start it with --licence-public-key.';
    const signed = Buffer.from(payload, 'base64');
    if (!verify(null, signed, this.#publicKey, Buffer.from(signature, 'base64')))
      return 'Its signature does not match this installation’s public key.';
    try {
      const found = terms.parse(JSON.parse(signed.toString()));
      return found.machineId === this.machineId
        ? found
        : `It is for the machine ${found.machineId}, and this is ${this.machineId}.`;
    } catch {
      return 'It is signed, but its terms cannot be read.';
    }
  }

  #described(key: string): Omit<Licence, 'key'> {
    const found = key === '' ? '' : this.#termsOf(key);
    const { expires, features = {} } = typeof found === 'string' ? { expires: undefined } : found;
    const [year = '', month = '', day = ''] = expires?.split('-') ?? [];
    return {
      url: API_ROOT + pathOf('licence'),
      machineId: this.machineId,
      exists: typeof found !== 'string',
      problem: typeof found === 'string' ? found : '',
      expires: expires !== undefined,
      lastDay: expires === undefined ? null : { day, month, year },
      features: Object.entries(features).map(([feature, value]) => ({ feature, value: String(value) })),
    };
  }

  check(now = Date.now()): Promise<void> {
    return applyChange(this.#storage, OBSERVED, async (change) => {
      const { lastDay, features } = await readSettings(change.db, this.store);
      const end = lastDay && endOf(`${lastDay.year}-${lastDay.month}-${lastDay.day}`);
      await setFault(
        change,
        'fault:licence-end',
        end === null ? undefined : expiryFault('Licence', 'Licence', 'The licence', end, now),
        'It was replaced.',
      );
      const most = Number(features.find(({ feature }) => feature === 'sessions')?.value);
      await setFault(
        change,
        'fault:licence-sessions',
        most > 0 ? sessionsFault(await readSettings(change.db, this.alarmsStore), most) : undefined,
        'There are fewer sessions now.',
      );
    });
  }
}

function endOf(day: string): string {
  return `${day}T23:59:59.999Z`;
}

function sessionsFault(
  { sessions, warningPercent, criticalPercent }: z.output<typeof licenceAlarms.item>,
  most: number,
): Fault | undefined {
  const percent = (100 * sessions) / most;
  if (percent < warningPercent) return undefined;
  return {
    source: 'Licence',
    name: 'Licensed sessions running out',
    severity: percent >= criticalPercent ? 'CRITICAL' : 'WARNING',
    type: 'OPERATIONAL_VIOLATION',
    probableCause: 'THRESHOLD_CROSSED',
    description: `${sessions.toLocaleString('en')} of ${counted(most, 'licensed session')} are in use. No call is blocked.`,
  };
}
