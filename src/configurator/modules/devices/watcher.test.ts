import { expect, onTestFinished, test, vi } from 'vitest';
import { basic } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { startTestMediant } from '../../../testing/mediant.ts';
import { DeviceWatcher } from './watcher.ts';

async function setUp() {
  const api = await startConfigurator();
  const device = await startTestMediant();
  await api.node('SBC', device.draft);
  const watcher = new DeviceWatcher(api.services);
  const refused = [];
  device.script.intercept = ({ headers: { authorization } }) => {
    if (authorization && authorization !== device.script.authorization) refused.push(authorization);
  };
  const now = Date.now;
  let ahead = 0;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => now() + ahead);
  onTestFinished(() => clock.mockRestore());
  async function pollForMinutes(minutes) {
    for (let round = 0; round < minutes; round++) {
      ahead += 61_000;
      await watcher.run();
    }
  }
  const active = async () => (await api.get('/alarms/active')) ?? [];
  return { api, watcher, refused, pollForMinutes, active, ...device };
}

const fan = { id: '1', description: 'Fan failed', severity: 'Minor', source: 'Chassis#0/Fan#1' };

test.each([
  ['description', { description: 'No proxy answers' }],
  ['source', { source: 'Chassis#0/Fan#2' }],
])(
  'an id that comes back with another %s is a new alarm, which nobody has acknowledged',
  async (_, other) => {
    const { api, script, watcher, active } = await setUp();
    script.alarms = [fan];
    await watcher.run();
    const [before] = await active();
    await api.put(`/alarms/active/${before.id}`, { isAcknowledged: true });
    const reused = { ...fan, ...other };
    script.alarms = [reused];
    await watcher.run();
    expect(await active()).toMatchObject([
      { alarmTextualDescription: reused.description, alarmAddInfo1: reused.source, isAcknowledged: false },
    ]);
    expect((await api.get(`/alarms/history/${before.id}`)).clearedBy).not.toBeNull();
  },
);

test('an alarm that has another id after a restart stays the same alarm, and follows its severity', async () => {
  const { script, watcher, active } = await setUp();
  script.alarms = [fan];
  await watcher.run();
  const [{ id }] = await active();
  script.alarms = [{ ...fan, id: '2', severity: 'Major' }];
  await watcher.run();
  expect(await active()).toMatchObject([{ id, alarmSeverity: 4 }]);
});

test('of many alarms, a poll reads those that are new or changed, and twenty of the rest in turn', async () => {
  const { script, watcher, active } = await setUp();
  script.alarms = Array.from({ length: 45 }, (_, id) => ({ ...fan, id: String(id), source: `Fan#${id}` }));
  await watcher.run();
  let reads = 0;
  script.intercept = ({ url }) => void (reads += Number(url.includes('alarms/active/')));
  script.alarms[44] = { ...script.alarms[44], description: 'Too hot' };
  script.alarms[43] = { ...script.alarms[43], severity: 'Critical' };
  await watcher.run();
  expect([reads, (await active())[0].name]).toEqual([21, 'Too hot']);
  await watcher.run();
  await watcher.run();
  expect((await active()).filter(({ alarmSeverity }) => alarmSeverity === 5)).toHaveLength(1);
});

test('a refused password is sent once, whatever time passes, else changes or restarts, and the alarm says so', async () => {
  const { api, script, refused, pollForMinutes, active } = await setUp();
  script.authorization = basic('Admin', 'new');
  await pollForMinutes(3);
  await api.post('/security/credential', { userName: 'unrelated', password: 'other' });
  await pollForMinutes(1);
  await new DeviceWatcher(api.services).run();
  expect(refused).toHaveLength(1);
  expect(await active()).toMatchObject([
    { alarmTextualDescription: expect.stringMatching(/refuses the password of “Admin”.*not sent again/) },
  ]);
});

test('polling goes on when the credentials change, or after a sync', async () => {
  const { api, script, watcher, refused, active } = await setUp();
  script.authorization = basic('Admin', 'new');
  await watcher.run();
  await api.put('/configuration/security', { Password: 'new' });
  await watcher.run();
  expect(await active()).toEqual([]);

  script.authorization = 'locked out';
  await watcher.run();
  Object.assign(script, { authorization: basic('Admin', 'new'), alarms: [fan] });
  await api.get('/topology/node/1/sync');
  await watcher.run();
  expect([refused.length, await active()]).toMatchObject([2, [{ name: 'Fan failed' }]]);
});

test('a refused password of the archive is not sent before the general one at every poll', async () => {
  const { api, refused, pollForMinutes, active } = await setUp();
  await api.post('/topology/nodeArchive', { serialId: '4711', userName: 'Admin', password: 'old' });
  await pollForMinutes(3);
  expect([refused, await active()]).toEqual([[basic('Admin', 'old')], []]);
});

test('a device that has refused the password is still found to be down', async () => {
  const { api, script, stop, pollForMinutes } = await setUp();
  script.authorization = 'other';
  await pollForMinutes(1);
  stop();
  await pollForMinutes(3);
  expect((await api.get('/topology/node/1')).operState.status).toBe(4);
});
