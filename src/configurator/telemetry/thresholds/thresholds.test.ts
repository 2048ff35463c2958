import { expect, test } from 'vitest';
import { thresholds } from '../../../contract/statistics/threshold.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { callsOnceThereAre, startTestRouter } from '../../../testing/router.ts';
import { twoTrunks } from '../../../testing/sip.ts';
import { checkThresholds } from './check.ts';
import { verdictOn } from './verdict.ts';

const MINUTE = 60_000;
const WEEK = 7 * 1440 * MINUTE;

test.each([
  ['past the level', 100, 39, 'past'],
  ['at the level', 100, 40, 'keep'],
  ['back at the clearing level', 100, 50, 'well'],
  ['of too few calls', 9, 0, 'keep'],
  ['of no calls', 0, null, 'well'],
])('an ASR %s', (_, attempts, asr, verdict) => {
  const threshold = thresholds.draft.parse({ name: 'Low', below: 40, clearsAt: 50 });
  expect(verdictOn(threshold, { attempts, completed: attempts, asr }, 0).is).toBe(verdict);
});

test('an ASR is not judged where the ends of calls are not reported', () => {
  const threshold = thresholds.draft.parse({ name: 'Low', below: 40 });
  expect(verdictOn(threshold, { attempts: 100, completed: 20, asr: 0 }, 0).is).toBe('keep');
});

async function afterFourCalls() {
  const api = await startConfigurator();
  const network = await twoTrunks(api);
  const router = await startTestRouter(api);
  for (let call = 0; call < 4; call++) await network.a.ask(router.sipPort, { to: '+4420' });
  await callsOnceThereAre(api, 4);
  async function alarmsIn(ms) {
    await checkThresholds(api.services, new Date(Date.now() + ms));
    return (await api.get('/alarms/active')) ?? [];
  }
  return { api, alarmsIn, ...network };
}

test('a threshold raises an alarm on the element that is past it, until it is not, or the threshold goes', async () => {
  const { api, alarmsIn, first, b } = await afterFourCalls();
  const { id } = await api.post('/ext/threshold', {
    name: 'Busy',
    kind: 'peerConnection',
    figure: 'attempts',
    above: 3,
    minutes: 5,
  });
  expect(await alarmsIn(0)).toMatchObject([
    {
      name: 'Busy',
      alarmSource: 'First',
      nodeId: b.id,
      peerConnectionId: first.id,
      alarmTextualDescription: 'Attempts above 3 over 5 minutes: it is 4.',
    },
  ]);
  expect(await alarmsIn(7 * MINUTE)).toEqual([]);
  await api.put(`/ext/threshold/${id}`, { minutes: 60 });
  expect(await alarmsIn(7 * MINUTE)).toHaveLength(1);
  await api.delete(`/ext/threshold/${id}`);
  expect(await alarmsIn(7 * MINUTE)).toEqual([]);
});

test('no calls, where last week had many', async () => {
  const { api, alarmsIn } = await afterFourCalls();
  const { id } = await api.post('/ext/threshold', {
    name: 'Silent',
    figure: 'attempts',
    below: 1,
    minutes: 60,
    leastCallsLastWeek: 2,
  });
  expect(await api.get('/ext/threshold')).toEqual([await api.get(`/ext/threshold/${id}`)]);
  expect(await alarmsIn(2 * 60 * MINUTE)).toEqual([]);
  expect(await alarmsIn(WEEK + 30 * MINUTE)).toMatchObject([{ alarmSource: 'First' }]);
  // Last week's quiet hours do not mend it.
  expect(await alarmsIn(WEEK + 5 * 60 * MINUTE)).toHaveLength(1);
});

test.each([
  [{}, 'either above or below'],
  [{ above: 1, below: 2 }, 'either above or below'],
  [{ below: 140 }, 'ASR is never above 100'],
  [{ below: 40, clearsAt: 30 }, 'clearsAt: Must not be below'],
])('%j is refused', async (fields, cause) => {
  const api = await startConfigurator();
  await expect(api.post('/ext/threshold', { name: 'Bad', ...fields })).rejects.toThrow(cause);
});

test('capacity in use is judged where there is a limit, and clears at its own level', async () => {
  const { api, alarmsIn, first } = await afterFourCalls();
  const fields = { name: 'Nearly full', figure: 'capacity', above: 79, clearsAt: 50 };
  await api.post('/ext/threshold', fields);
  const alarmsWith = async (maxCalls) => {
    await api.put(`/topology/peerCon/${first.id}`, { maxCalls });
    return alarmsIn(0);
  };
  expect(await alarmsIn(0)).toEqual([]);
  expect(await alarmsWith(5)).toMatchObject([
    {
      peerConnectionId: first.id,
      alarmTextualDescription: 'Capacity in use above 79%: it is 80%. It has 4 calls, and its limit is 5.',
    },
  ]);
  expect(await alarmsWith(6)).toHaveLength(1);
  expect(await alarmsWith(8)).toEqual([]);
  await expect(api.post('/ext/threshold', { ...fields, name: 'All', kind: 'network' })).rejects.toThrow(
    'The network has no capacity',
  );
});
