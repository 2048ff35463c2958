import { MOST_DRIFT_MS, ntpServers, type NtpServer } from '../../../contract/administration/ntp-server.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { transitionsOf, type ChangeEvent } from '../../platform/changes/feed.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import { networkCause } from '../../platform/clients/network-errors.ts';
import { offsetOf } from '../../platform/clients/ntp.ts';
import { observe } from '../../platform/resources/observe.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { clearingFaultOf, faultKey, setFault, type Fault } from '../alarms/index.ts';

export const ntpServerStore: StoreOf<typeof ntpServers> = {
  ...tableStore(ntpServers),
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

export function movesNtpServer(event: ChangeEvent): boolean {
  const placeOf = (server: object | undefined): string => JSON.stringify(server, ['address', 'port']);
  return transitionsOf(event, ntpServerStore).some(({ before, after }) => placeOf(before) !== placeOf(after));
}

/** It only compares: the system's clock is never set. */
export async function checkClock(storage: Storage): Promise<void> {
  const checks = (await ntpServerStore.read(storage.db)).map(async (server) => {
    const found = await offsetOf(server.address, server.port).then(
      (offsetMs) => ({ offsetMs, problem: '' }),
      (error: unknown) => ({ offsetMs: null, problem: `Asking the time failed: ${networkCause(error)}.` }),
    );
    await applyChange(storage, OBSERVED, async (change) => {
      if (await observe(change, ntpServerStore, server.id, found))
        await setFault(change, faultKey({ kind: 'ntpServer', id: server.id }), faultOfClock(server, found));
    });
  });
  await Promise.all(checks);
}
