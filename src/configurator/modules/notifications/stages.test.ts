import { expect, test } from 'vitest';
import { startNotifying } from '../../../testing/notifications.ts';
import { startReceiver } from '../../../testing/receivers.ts';

async function start(fields = {}) {
  const api = await startNotifying();
  const hook = await startReceiver('WEBHOOK');
  const channel = await api.channel({ ...hook.fields, ...fields });
  /** The titles of what arrives in that time. */
  async function heard(seconds?) {
    const before = hook.taken.length;
    await api.pass(seconds);
    return hook.taken.slice(before).map(({ title }) => title);
  }
  return { api, hook, channel, heard };
}

const storm = (count, severity, from = 0) =>
  Array.from({ length: count }, (_, index) => ({
    source: `Site ${from + index}`,
    name: 'Link down',
    severity,
  }));

test('an alarm is followed in one thread, and reminded of until it is acknowledged', async () => {
  const { api, hook, heard } = await start({ reminderMinutes: 10 });
  const node = await api.node('Paris');
  const fields = { nodeId: node.id, description: 'No carrier' };
  const alarm = await api.raise('Board 1', fields);
  await api.services.writer.updateTable('activeAlarm').set({ impact: '8 trunks' }).execute();
  expect(await heard()).toEqual(['Major: Link down at Board 1 on Paris']);
  expect(hook.taken[0].url).toBe(`${api.url}/alarms?alarm=${alarm.id}`);
  expect(hook.taken[0].text).toMatch(
    /^What: No carrier\nWhere: Board 1 on Paris\nSeverity: Major\nSince: .* UTC\nImpact: 8 trunks$/,
  );
  await api.raise('Board 1', fields);
  expect(await heard(500)).toEqual([]);
  expect(await heard(101)).toEqual(['Not yet acknowledged: Link down at Board 1 on Paris']);
  await api.raise('Board 1', { severity: 'CRITICAL' });
  expect(await heard()).toEqual(['Now critical: Link down at Board 1 on Paris']);
  await api.acknowledge(alarm);
  expect(await heard()).toEqual(['Acknowledged: Link down at Board 1 on Paris']);
  expect(await heard(3600)).toEqual([]);
  await api.clear('Board 1');
  expect(await heard()).toEqual(['Cleared: Link down at Board 1 on Paris']);
  expect(new Set(hook.taken.map(({ thread }) => thread)).size).toBe(1);
  expect(await api.services.db.selectFrom('channelAlarm').selectAll().execute()).toEqual([]);
});

test('the filter takes severity, nodes and text together, and an alarm can grow into it', async () => {
  const { api, channel, heard } = await start({ text: 'LINK' });
  const { id: nodeId } = await api.node('Paris');
  await api.put(`/ext/channel/${channel.id}`, { nodes: [nodeId] });
  await api.raise('Elsewhere');
  await api.raise('Fan', { nodeId, name: 'Stopped' });
  await api.raise('Port', { nodeId, severity: 'MINOR' });
  expect(await heard()).toEqual([]);
  await api.raise('Port', { nodeId });
  expect(await heard()).toEqual(['Major: Link down at Port on Paris']);
});

test('an alarm that clears within the delay is never sent', async () => {
  const { api, heard } = await start({ delaySeconds: 600 });
  await api.raise('Unseen');
  await api.clear('Unseen');
  await api.raise('Brief');
  await api.raise('Lasting');
  expect(await heard(300)).toEqual([]);
  await api.clear('Brief');
  expect(await heard(303)).toEqual(['Major: Link down at Lasting']);
});

test('what came and went between two runs is found in the history, and keeps its order', async () => {
  const { api, heard } = await start();
  await api.raise('Rome');
  await api.clear('Rome');
  await api.raise('Rome');
  expect(await heard()).toEqual(['Major', 'Cleared', 'Major'].map((word) => `${word}: Link down at Rome`));
});

test('an alarm that is shelved or has a cause is held back until it comes forward', async () => {
  const { api, heard } = await start();
  const shelve = ({ id }, shelvedUntil) => api.put(`/alarms/active/${id}`, { shelvedUntil });
  const setCause = ({ id }, causedBy) =>
    api.services.writer.updateTable('activeAlarm').set({ causedBy }).where('id', '=', id).execute();
  const shelved = await api.raise('Shelved');
  await shelve(shelved, '2099-01-01');
  const trunk = await api.raise('Trunk');
  await setCause(trunk, shelved.id);
  await shelve(await api.raise('Unseen'), '2099-01-01');
  await api.clear('Unseen');
  expect(await heard()).toEqual([]);
  await shelve(shelved, null);
  await setCause(trunk, null);
  expect(await heard()).toEqual(['Major: Link down at Shelved', 'Major: Link down at Trunk']);
});

test('a storm is one message, and so is each part of its clearing', async () => {
  const { api, hook, heard } = await start();
  await api.post('/externals/alarms', storm(299, 'MAJOR'));
  await api.raise('Core', { severity: 'CRITICAL' });
  expect(await heard()).toEqual(['Critical: 300 alarms, such as Link down at Core']);
  expect(hook.taken[0].text).toContain('And 285 more.');
  await api.post('/externals/alarms', storm(299, 'CLEARED'));
  expect(await heard()).toEqual(['Cleared: 299 alarms, such as Link down at Site 0']);
  expect(hook.taken[1]).toMatchObject({ stillActive: 1, thread: hook.taken[0].thread });
});

test('for PagerDuty a storm is one incident, acknowledged and resolved as a whole', async () => {
  const api = await startNotifying();
  const pagerDuty = await startReceiver('PAGERDUTY');
  await api.channel(pagerDuty.fields);
  const actions = async () => (await api.pass(), pagerDuty.taken.map((one) => one.event_action));
  const [first] = await api.post('/externals/alarms', storm(20, 'CRITICAL'));
  expect(await actions()).toEqual(['trigger']);
  await api.post('/externals/alarms', storm(20, 'MAJOR', 20));
  await api.acknowledge(first);
  expect(await actions()).toEqual(['trigger', 'trigger']);
  await api.post('/externals/alarms', storm(30, 'CLEARED', 10));
  expect(await actions()).toHaveLength(2);
  await api.post('/externals/alarms', storm(9, 'CLEARED', 1));
  expect((await actions()).slice(2)).toEqual(['acknowledge']);
  await api.clear('Site 0');
  expect((await actions()).slice(3)).toEqual(['resolve']);
  expect(new Set(pagerDuty.taken.map((one) => one.dedup_key)).size).toBe(1);
});

test('a channel that is off sends nothing, and catches up when it is on again', async () => {
  const { api, channel, heard } = await start();
  await api.raise('Old');
  await heard();
  await api.put(`/ext/channel/${channel.id}`, { enabled: false });
  await api.clear('Old');
  await api.raise('Passing');
  await api.clear('Passing');
  await api.raise('New');
  expect(await heard()).toEqual([]);
  await api.put(`/ext/channel/${channel.id}`, { enabled: true });
  expect(await heard()).toEqual(['Cleared: Link down at Old', 'Major: Link down at New']);
});

test('a message is retried ever less often, obeys Retry-After, and is not overtaken', async () => {
  const { api, hook, channel, heard } = await start();
  hook.answers.push([503, 'Busy'], [503, 'Busy'], [429, 'Slow down', { 'retry-after': '900' }]);
  await api.raise('Rome');
  await heard();
  await api.clear('Rome');
  await heard();
  expect(await api.get('/alarms/active')).toBeUndefined();
  await heard(0);
  expect(hook.requests).toHaveLength(2);
  await heard(5);
  expect(await api.get(`/ext/channel/${channel.id}`)).toMatchObject({
    waiting: 2,
    fault: 'Sending failed: it answered 429, Slow down.',
  });
  expect(await api.get('/alarms/active')).toMatchObject([{ name: 'Channel is failing' }]);
  expect(await heard(800)).toEqual([]);
  expect(await heard(100)).toEqual(['Major: Link down at Rome', 'Cleared: Link down at Rome']);
  expect(await api.get('/alarms/active')).toBeUndefined();
  expect(await heard()).toEqual([]);
  expect(await api.deliveries(channel)).toMatchObject([
    { state: 'SENT', attempts: 1 },
    { state: 'SENT', attempts: 4 },
  ]);
});

test('a refusal is final, and other channels hear of the failing one', async () => {
  const { api, heard } = await start({ text: 'failing' });
  const slack = await startReceiver('SLACK');
  const channel = await api.channel({ ...slack.fields, name: 'Chat' });
  slack.answers.push([410, 'channel_is_archived']);
  await api.raise('Rome');
  await heard();
  expect(await heard()).toEqual([expect.stringMatching(/^Major: Channel is failing at Channel .Chat.$/)]);
  await heard(3600);
  expect(slack.requests).toHaveLength(1);
  expect(await api.deliveries(channel)).toMatchObject([
    { state: 'FAILED', result: 'Sending failed: it answered 410, channel_is_archived.' },
  ]);
  await api.delete(`/ext/channel/${channel.id}`);
  expect(await heard()).toEqual([expect.stringMatching(/^Cleared: Channel is failing/)]);
});

test('a message is given up after a day, and the log keeps the last hundred', async () => {
  const { api, hook, channel, heard } = await start({ reminderMinutes: 1 });
  hook.answers.push([500, ''], [500, '']);
  await api.raise('Rome');
  await heard();
  await heard(86_400);
  expect(await api.deliveries(channel)).toMatchObject([{ state: 'FAILED', attempts: 2 }]);
  for (let minute = 0; minute < 101; minute++) await heard(60);
  expect(await api.services.db.selectFrom('channelMessage').select('id').execute()).toHaveLength(100);
});
