/** How much of each quota is used, worked out from the key figures. */
import { getOrCreate } from '../../../contract/collections.ts';
import type { Quota, QuotaUse } from '../../../contract/limits/quota.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import { readEndedTalk, readOngoingTalk, type TalkQuery, type TalkTime } from '../figures/index.ts';
import { periodAt } from './period.ts';

const HOUR = 3600;
const LEAST_CALLS = 10;

/** The seconds over which the recent rate is taken, and the fewest that will do. Seven days even out the weekend. */
const BY_HOURS = { most: 3 * HOUR, least: HOUR };
const BY_DAYS = { most: 7 * 24 * HOUR, least: 24 * HOUR };

type TalkReader = (quota: Quota, from: number) => Promise<TalkTime[]>;
type Used = Pick<QuotaUse, 'from' | 'until' | 'usedMinutes'> & { readonly quota: Quota };

const iso = (time: number): string => new Date(time).toISOString();
const total = (talks: readonly TalkTime[], key: 'calls' | 'seconds'): number =>
  talks.reduce((sum, talk) => sum + talk[key], 0);

/** Quotas that count from the same time share one reading. */
function talkReader({ callDb, network }: NetworkNeeds, quotas: readonly Quota[], now: number): TalkReader {
  const peerConnectionIds = [...new Set(quotas.flatMap((quota) => quota.peerConnectionIds))];
  const readings = new Map<number, Promise<TalkTime[]>>();
  // In this order, a call that ends between the two is missed once, and never counted twice.
  const read = async (query: TalkQuery): Promise<TalkTime[]> => [
    ...(await readEndedTalk(callDb, query)),
    ...(await readOngoingTalk(callDb, network.configuration, query)),
  ];
  return async (quota, from) => {
    const own = new Set(quota.peerConnectionIds);
    const all = await getOrCreate(readings, from, () =>
      read({ peerConnectionIds, from, now: Math.floor(now / 1000) }),
    );
    return all.filter(({ peerConnectionId }) => own.has(peerConnectionId));
  };
}

async function usedOf(talkOf: TalkReader, quota: Quota, now: number): Promise<Used> {
  const { from, until } = periodAt(quota, now);
  const seconds = total(await talkOf(quota, from / 1000), 'seconds');
  return { quota, from: iso(from), until: iso(until), usedMinutes: Math.floor(seconds / 6) / 10 };
}

/** In minutes of talk a second. Undefined where there is too little to tell. */
async function recentRate(talkOf: TalkReader, quota: Quota, nowSeconds: number): Promise<number | undefined> {
  const { most, least } = quota.period === 'DAY' ? BY_HOURS : BY_DAYS;
  const from = HOUR * Math.floor((nowSeconds - most) / HOUR);
  const recent = await talkOf(quota, from);
  // For trunks that are new, the time before their first call is left out.
  const firstAt = (await talkOf(quota, from - most)).reduce(
    (first, talk) => Math.min(first, talk.firstAt),
    nowSeconds,
  );
  const span = nowSeconds - Math.max(from, firstAt);
  return span < least || total(recent, 'calls') < LEAST_CALLS
    ? undefined
    : total(recent, 'seconds') / 60 / span;
}

export async function readUsed(needs: NetworkNeeds, quotas: readonly Quota[], now: number): Promise<Used[]> {
  const talkOf = talkReader(needs, quotas, now);
  const used: Used[] = [];
  for (const quota of quotas) used.push(await usedOf(talkOf, quota, now));
  return used;
}

export async function readUseWithForecast(
  needs: NetworkNeeds,
  quotas: readonly Quota[],
  now = Date.now(),
): Promise<QuotaUse[]> {
  const talkOf = talkReader(needs, quotas, now);
  async function forecastOf({
    quota,
    until,
    usedMinutes,
  }: Used): Promise<Pick<QuotaUse, 'forecast' | 'runsOutAt'>> {
    if (usedMinutes >= quota.minutes) return { forecast: 'USED_UP', runsOutAt: null };
    const rate = await recentRate(talkOf, quota, now / 1000);
    if (rate === undefined) return { forecast: 'UNKNOWN', runsOutAt: null };
    const end = now + (1000 * (quota.minutes - usedMinutes)) / rate;
    return end < Date.parse(until)
      ? { forecast: 'RUNS_OUT', runsOutAt: iso(end) }
      : { forecast: 'LASTS', runsOutAt: null };
  }
  const uses: QuotaUse[] = [];
  for (const quota of quotas) {
    const used = await usedOf(talkOf, quota, now);
    const { from, until, usedMinutes } = used;
    uses.push({ id: quota.id, from, until, usedMinutes, ...(await forecastOf(used)) });
  }
  return uses;
}
