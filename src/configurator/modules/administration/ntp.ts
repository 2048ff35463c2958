import { MOST_DRIFT_MS, ntpServers, type NtpServer } from '../../../contract/administration/ntp-server.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { transitionsOf, type ChangeEvent } from '../../platform/changes/feed.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import { networkCause } from '../../platform/clients/network-errors.ts';
import { KissOfDeath, offsetOf } from '../../platform/clients/ntp.ts';
import { updateRow } from '../../platform/database/rows.ts';
import { observe } from '../../platform/resources/observe.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { clearingFaultOf, faultKey, setFault, type Fault } from '../alarms/index.ts';

/** RFC 8633, section 5.4, advises a limit of about two hours. */
const LONGEST_POLL_MINUTES = 128;

type Finding = Pick<NtpServer, 'offsetMs' | 'problem' | 'isRefused' | 'pollMinutes' | 'nextPollAt'>;

const plain = tableStore(ntpServers);

export const ntpServerStore: StoreOf<typeof ntpServers> = {
  ...plain,
  async save(change, edited, before) {
    await plain.save(change, edited, before);
    await updateRow(change.db, 'ntpServer', edited.id, {
      isRefused: false,
      pollMinutes: 1,
      nextPollAt: null,
    });
  },
  afterDelete: clearingFaultOf('ntpServer'),
};

function faultOfClock(
  { name: source }: NtpServer,
  { offsetMs, problem }: Pick<NtpServer, 'offsetMs' | 'problem'>,
): Fault | undefined {
  if (offsetMs === null)
    return {
      source,
      name: 'NTP server failed',
      severity: 'WARNING',
      type: 'COMMUNICATIONS_ALARM',
      probableCause: 'UNDERLYING_RESOURCE_UNAVAILABLE',
      description: problem,
    };
  if (Math.abs(offsetMs) <= MOST_DRIFT_MS) return undefined;
  const description = `This machine's clock is ${(Math.abs(offsetMs) / 1000).toFixed(1)} seconds ${offsetMs > 0 ? 'behind' : 'ahead of'} the server's. Time conditions depend on it.`;
  return {
    source,
    name: 'Clock has drifted',
    severity: 'MAJOR',
    type: 'TIME_DOMAIN_VIOLATION',
    probableCause: 'TIMING_PROBLEM',
    description,
  };
}

function placeOf(server: object | undefined): string {
  return JSON.stringify(server, ['address', 'port']);
}

export function movesNtpServer(event: ChangeEvent): boolean {
  return transitionsOf(event, ntpServerStore).some(({ before, after }) => placeOf(before) !== placeOf(after));
}

async function poll(server: NtpServer, now: number): Promise<Finding> {
  const answered = (offsetMs: number | null, pollMinutes: number): Finding => ({
    offsetMs,
    pollMinutes,
    isRefused: false,
    nextPollAt: pollMinutes === 1 ? null : new Date(now + pollMinutes * 60_000).toISOString(),
    problem:
      pollMinutes === 1
        ? ''
        : `It asks for fewer requests (RATE), so it is asked every ${pollMinutes} minutes.`,
  });
  try {
    return answered(await offsetOf(server.address, server.port), server.pollMinutes);
  } catch (error) {
    const failed = answered(null, server.pollMinutes);
    if (!(error instanceof KissOfDeath))
      return { ...failed, problem: `Asking the time failed: ${networkCause(error)}.` };
    if (error.code === 'RATE')
      return answered(server.offsetMs, Math.min(2 * server.pollMinutes, LONGEST_POLL_MINUTES));
    const problem = `It refuses this machine (${error.code}), so it is not asked again until it is edited.`;
    return { ...failed, isRefused: true, nextPollAt: null, problem };
  }
}

/** It only compares: the system's clock is never set. */
export async function checkClock(storage: Storage, now = Date.now()): Promise<void> {
  const due = (await ntpServerStore.read(storage.db)).filter(
    ({ isRefused, nextPollAt }) => !isRefused && (nextPollAt === null || Date.parse(nextPollAt) <= now),
  );
  const checks = due.map(async (server) => {
    const found = await poll(server, now);
    await applyChange(storage, OBSERVED, async (change) => {
      // It may have been deleted or given another address meanwhile.
      const [current] = await ntpServerStore.read(change.db, [server.id]);
      if (placeOf(current) !== placeOf(server)) return;
      await observe(change, ntpServerStore, server.id, found);
      await setFault(change, faultKey({ kind: 'ntpServer', id: server.id }), faultOfClock(server, found));
    });
  });
  await Promise.all(checks);
}
