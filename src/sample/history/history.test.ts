import { expect, onTestFinished, test, vi } from 'vitest';
import { updateCalls } from '../../configurator/telemetry/calls/index.ts';
import { insertRecords, recordIn } from '../../configurator/telemetry/records/index.ts';
import { namesIn } from '../../engine/names.ts';
import { startConfigurator } from '../../testing/configurator.ts';
import { LONGEST_CALL_MS } from '../carriers.ts';
import { causeIncident } from '../incident.ts';
import { deleteLateCalls } from '../late-calls.ts';
import { endOpenCalls } from '../open-calls.ts';
import { callsOfMinute } from '../traffic.ts';
import { DAY, HOUR, MINUTE, QUARTER } from '../working-day.ts';
import { generateHistory } from './history.ts';
import { HISTORY_MS, slicesBefore } from './slices.ts';

const iso = (time: number) => new Date(time).toISOString();

async function withHistory() {
  const api = await startConfigurator({ sample: true });
  // The journal's times never fall, and here the sample was loaded just now.
  await api.services.writer
    .updateTable('journalEntry')
    .set({ createdAt: iso(0) })
    .execute();
  const now = Date.now();
  const incident = await causeIncident(api.services, now);
  const job = await generateHistory(api.services, incident, now);
  await job.run();
  const figures = (kind: string, from: number, until = now + MINUTE) =>
    api.get(`/ext/kpi/${kind}?from=${iso(from)}&until=${iso(until)}`);
  return { api, now, incident, job, figures };
}

test('the slices cover two weeks without a gap', () => {
  const now = Date.parse('2026-06-03T10:17:23.456Z');
  const slices = slicesBefore(now);
  expect(slices.map(({ until }) => until)).toEqual([now, ...slices.slice(0, -1).map(({ from }) => from)]);
  expect(slices.at(-1).from).toBeLessThanOrEqual(now - HISTORY_MS);
  expect(HISTORY_MS).toBeGreaterThan(14 * DAY);
});

test('figures, statistics and rules’ use agree with the records, and go on smoothly where those end', async () => {
  const { api, now, job, figures } = await withHistory();
  const slices = slicesBefore(now);
  const recorded = slices.filter(({ hasRecords }) => hasRecords);
  for (let left = recorded.length; left > 0; left--) await job.run();
  const { callDb } = api.services;
  const rows = await callDb.selectFrom('call').selectAll().execute();
  const answered = rows.filter(({ result }) => result === '200');
  const ended = answered.filter(({ isPartial }) => !isPartial);
  const [network] = await figures('network', recorded.at(-1).from);
  expect(network).toMatchObject({
    attempts: rows.length,
    answered: answered.length,
    active: answered.length - ended.length,
  });
  expect(network.minutes).toBeCloseTo(ended.reduce((sum, row) => sum + row.voiceDuration, 0) / MINUTE, 1);

  const { from } = slices[recorded.length];
  const counted = await callDb
    .selectFrom('statistic')
    .select(['start', 'count'])
    .where('seconds', '=', 60)
    .where('kind', '=', 'network')
    .where('name', '=', 'SOURCE_CALL_1ST_ROUTING_ATTEMPTS')
    .orderBy('start')
    .execute();
  const { series } = await api.get(
    `/ext/kpi/network/series?ids=0&from=${iso(from)}&until=${iso(now)}&points=400`,
  );
  const quarters = series[0].points.slice(0, Math.floor((now - from) / QUARTER));
  const callsFrom = (start) =>
    Array.from({ length: 15 }, (_, index) => callsOfMinute(start + index * MINUTE)).flat();
  const attempts = quarters.map((point) => point.attempts);
  expect(attempts).toEqual(quarters.map((_, index) => callsFrom(from + index * QUARTER).length));
  const inQuarter = (index) =>
    counted.filter(({ start }) => Math.floor((1000 * start - from) / QUARTER) === index);
  expect(quarters.map((_, index) => inQuarter(index).reduce((sum, { count }) => sum + count, 0))).toEqual(
    attempts,
  );
  // About three quarters are answered, and talk for nearly three minutes.
  for (const { peak, attempts: count } of quarters) expect(peak).toBeGreaterThan(count / 15);
  const recent = await api.get(`/ext/kpi/network/series?from=${iso(recorded.at(-1).from)}&points=400`);
  const minutes = recent.series[0].points.slice(0, 180).map((point) => point.attempts);
  expect(minutes).toEqual(
    minutes.map((_, index) => callsOfMinute(Date.parse(recent.start) + index * MINUTE).length),
  );

  const uses = await callDb.selectFrom('ruleUse').select(['ruleId', 'calls']).execute();
  const rules = await figures('routingRule', from);
  expect(rules.map(({ id }) => Number(uses.find(({ ruleId }) => ruleId === id)?.calls ?? 0))).toEqual(
    rules.map((rule) => rule.attempts),
  );
  const trunks = (await figures('peerConnection', from)).filter(({ completed }) => completed >= 30);
  const konkan = await api.named('/topology/peerCon', 'Konkan PSTN (Mumbai)');
  expect(trunks.toSorted((a, b) => a.asr - b.asr)[0].id).toBe(konkan.id);
  expect(konkan.id).toBe(trunks.toSorted((a, b) => a.mos - b.mos)[0].id);
});

test('calls to Australia fail since a lock that the journal shows and can undo', async () => {
  const { api, now, incident, job, figures } = await withHistory();
  for (let count = 0; count < 2; count++) await job.run();
  const australia = async (from: number, until?: number) =>
    (await figures('destination', from, until)).find(({ id }) => id === 61);
  expect((await australia(now - 2 * HOUR, incident.at - MINUTE)).answered).toBeGreaterThan(0);
  const since = await australia(incident.at + MINUTE);
  expect(since).toMatchObject({ answered: 0, failures: [{ sipCode: 404, count: since.attempts }] });

  const [entry] = await api.journal();
  expect(JSON.stringify(entry)).toMatch(/night-shift/);
  expect(entry.description).toBe('Locked peer connection “Orient Link (Hong Kong)”');
  const { createdAt } = await api.services.db
    .selectFrom('journalEntry')
    .select('createdAt')
    .where('id', '=', entry.id)
    .executeTakeFirstOrThrow();
  expect(createdAt).toBe(iso(incident.at));
  const paths = async () =>
    (await api.post('/routing/testRoute', { srcNode: 1, destUser: '+61255550100' })).paths ?? [];
  expect(await paths()).toHaveLength(0);
  const nameOf = namesIn(api.services.network.configuration);
  const withoutPath = async () =>
    (await api.get('/ext/routing/check'))
      .filter(({ kind }) => kind === 'NO_PATH')
      .map(({ ruleId }) => nameOf('routingRule', ruleId));
  expect(await withoutPath()).toEqual(['Emergency from Hong Kong', 'Australia']);
  await api.post(`/ext/journal/${entry.id}/undo`);
  expect(await paths()).not.toHaveLength(0);
  expect(await withoutPath()).toEqual([]);
});

test('at its busy hour the trunk with a limit is full, and calls take their second route', async () => {
  const api = await startConfigurator({ sample: true });
  const now = Date.parse('2026-12-22T11:00:00Z');
  const clock = vi.spyOn(Date, 'now').mockReturnValue(now);
  onTestFinished(() => clock.mockRestore());
  const job = await generateHistory(api.services, undefined, now);
  for (let count = 0; count < 7; count++) await job.run();
  const seine = await api.named('/topology/peerCon', 'Seine PSTN (Paris)');
  const [figures] = await api.get(`/ext/kpi/peerConnection?ids=${seine.id}&from=${iso(now - 3 * HOUR)}`);
  expect([seine.maxCalls, figures.peak]).toEqual([4, 4]);
  const rows = await api.services.callDb.selectFrom('call').selectAll().execute();
  const passedOn = rows
    .map(recordIn)
    .filter(({ destinationUser, passedOver }) => passedOver && destinationUser.startsWith('+33'));
  const nameOf = namesIn(api.services.network.configuration);
  expect(new Set(passedOn.map(({ routes }) => nameOf('peerConnection', routes[0].peerConnectionId)))).toEqual(
    new Set(['Rhein Carrier (Frankfurt)']),
  );
});

test('the calls that are up at the start end', async () => {
  const { api, now, figures } = await withHistory();
  const active = async () => (await figures('network', now - HOUR))[0].active;
  expect(await active()).toBeGreaterThan(5);
  const clock = vi.spyOn(Date, 'now').mockReturnValue(now + LONGEST_CALL_MS);
  onTestFinished(() => clock.mockRestore());
  await endOpenCalls(api.services, now).run();
  clock.mockRestore();
  expect(await active()).toBe(0);
});

test('removing the sample while its history is written leaves no figures, and ends the writing', async () => {
  const { api, job } = await withHistory();
  await Promise.all([job.run(), api.delete('/ext/sample')]);
  expect(await job.run()).toBe(DAY);
  for (const table of ['call', 'figure', 'figureFailure', 'statistic', 'ruleUse'])
    expect(await api.services.callDb.selectFrom(table).selectAll().limit(1).execute()).toEqual([]);
});

test('a record that arrives just after the sample was removed is deleted too', async () => {
  const { api } = await withHistory();
  const { callDb, network } = api.services;
  const job = deleteLateCalls(
    api.services,
    network.configuration.nodes.map(({ id }) => id),
  );
  const late = await callDb.selectFrom('call').selectAll().limit(1).execute();
  await job.run();
  await job.run();
  expect(await api.get(`/ext/kpi/network?from=${iso(Date.now() - HOUR)}`)).not.toMatchObject([
    { attempts: 0 },
  ]);
  await api.delete('/ext/sample');
  await job.run();
  await updateCalls(api.services, (calls) => insertRecords(calls, late));
  await job.run();
  for (const table of ['call', 'figure'])
    expect(await callDb.selectFrom(table).selectAll().execute()).toEqual([]);
});
