import { expect, test } from 'vitest';
import { AnswerHistogram } from '../../../router/answer-histogram.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { startTestRouter } from '../../../testing/router.ts';
import { twoTrunks } from '../../../testing/sip.ts';

const NAME = 'trunkline_invite_duration_seconds';
const checkIn = { name: 'Far "A"', protocol: 'HTTP', port: 1, sipPort: 1, state: 'AVAILABLE', memory: 1 };

test('a router times each INVITE once, and no other request', async () => {
  const api = await startConfigurator();
  const { a } = await twoTrunks(api);
  const { sipPort } = await startTestRouter(api);
  for (const request of [{ id: 'same' }, { id: 'same' }, { method: 'OPTIONS' }, { method: 'REGISTER' }, {}])
    await a.ask(sipPort, { to: '+44', ...request });
  await expect.poll(() => api.get('/ext/metrics')).toContain(`${NAME}_count{router="Test"} 2\n`);
  expect(await api.get('/ext/metrics')).toMatch(/_sum{router="Test"} 0\.\d*[1-9]/);
});

test('the metrics have the figures of the process, and the answer times of each router that reports them', async () => {
  const api = await startConfigurator();
  await api.post('/ext/router/checkIn', checkIn);
  const without = await api.get('/ext/metrics');
  expect(without).toMatch(/^process_cpu_seconds_total \d/m);
  expect(without).toMatch(/^nodejs_eventloop_lag_p99_seconds \d/m);
  expect(without).not.toContain(`${NAME}_count`);

  const histogram = new AnswerHistogram();
  for (const ms of [0.5, 1, 1.5, 19_997]) histogram.add(ms);
  const answerTimes = histogram.read();
  await api.post('/ext/router/checkIn', { ...checkIn, answerTimes });
  const label = 'router="Far \\"A\\""';
  expect((await api.get('/ext/metrics')).split('\n')).toEqual(
    expect.arrayContaining([
      `${NAME}_bucket{le="0.00025",${label}} 0`,
      `${NAME}_bucket{le="0.001",${label}} 2`,
      `${NAME}_bucket{le="10",${label}} 3`,
      `${NAME}_bucket{le="+Inf",${label}} 4`,
      `${NAME}_sum{${label}} 20`,
    ]),
  );
  answerTimes.buckets.reverse();
  expect((await api.send('POST', '/ext/router/checkIn', { ...checkIn, answerTimes })).status).toBe(409);
});
