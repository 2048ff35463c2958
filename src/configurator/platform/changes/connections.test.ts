import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';
import { callsOnceThereAre, startTestRouter } from '../../../testing/router.ts';
import { twoTrunks } from '../../../testing/sip.ts';
import { applyChange, OBSERVED } from './change.ts';

test('while a change is under way, reads are answered without it and calls are stored', async () => {
  const api = await startConfigurator();
  const { a } = await twoTrunks(api);
  const router = await startTestRouter(api);
  await applyChange(api.services, OBSERVED, async ({ db }) => {
    await db.updateTable('node').set({ name: 'Renamed' }).where('id', '=', a.id).execute();
    expect((await fetch(`${api.url}/healthz`)).status).toBe(200);
    expect((await api.get(`/topology/node/${a.id}`)).name).toBe('A');
    await a.ask(router.sipPort, { to: '+4420' });
    await callsOnceThereAre(api, 1);
  });
  expect((await api.get(`/topology/node/${a.id}`)).name).toBe('Renamed');
});
