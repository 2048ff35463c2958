import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';

test('old actions are dropped, but never one that is running', async () => {
  const api = await startConfigurator();
  const { actions } = api.services;
  let finish;
  const ending = new Promise((resolve) => (finish = resolve));
  const started = [await actions.start('Slow', () => ending)];
  for (const name of ['Old', 'New']) {
    started.push(await actions.start(name, async () => name));
    await api.finished(started.at(-1));
  }
  await actions.dropOld(1);
  const replies = await Promise.all(started.map(({ id }) => api.send('GET', `/action/status/${id}`)));
  finish('Done');
  expect(replies.map(({ body }) => body.state ?? body.code)).toEqual(['RUNNING', 'notFound', 'DONE']);
});
