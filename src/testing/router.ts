import { randomUUID } from 'node:crypto';
import { expect, onTestFinished } from 'vitest';
import { routeRequest } from '../contract/routers/route-request.ts';
import { logTo, NO_LOG } from '../log/log.ts';
import { startRouter } from '../router/router.ts';
import { basic, PASSWORD } from './client.ts';
import { temporaryFolder } from './configurator.ts';
import { startWebServer } from './web-server.ts';

/** A router in the test's own thread, which reaches the configurator over HTTP as any other does. */
export async function startTestRouter(api, options = {}) {
  if ((await api.get('/security/operator?filter=(userName=ROUTER)')).length === 0)
    await api.signedInAs('ROUTER');
  const configurator = { url: api.url, authorization: basic('ROUTER', PASSWORD) };
  const warnings: string[] = [];
  const router = await startRouter(
    {
      name: 'Test',
      configurator,
      folder: temporaryFolder(),
      host: '127.0.0.1',
      sipPort: 0,
      port: 0,
      ...options,
    },
    logTo(
      ({ level, fields, message }) => level === 'error' && warnings.push(`${message} ${fields.err ?? ''}`),
    ),
  );
  let stopping;
  const stop = () => (stopping ??= router.stop());
  onTestFinished(stop);
  await expect.poll(router.isInSync).toBe(true);

  /** Waits until the router has every change made so far. They arrive in order, so the last stands for all. */
  async function caughtUp() {
    const { id } = await api.node(randomUUID());
    const probe = () =>
      router.route(
        routeRequest.parse({ sourceNodeId: id, sessionId: randomUUID(), sourcePeerConnectionId: 2 ** 30 }),
      );
    await expect.poll(async () => (await probe()).description, { interval: 5 }).toMatch(/no peer connection/);
  }
  return { ...router, stop, warnings, caughtUp };
}

/** A router that has only its folder: its configurator answers 503. */
export async function startCutOffRouter(folder, name = 'Test') {
  const { url } = await startWebServer(() => [503, {}]);
  const configurator = { url, authorization: '' };
  const router = await startRouter(
    { name, configurator, folder, host: '127.0.0.1', sipPort: 0, port: 0 },
    NO_LOG,
  );
  onTestFinished(router.stop);
  return router;
}

export async function callsOnceThereAre(api, count, filter = '') {
  const read = async () => (await api.get(`/calls?limit=1000${filter && `&filter=(${filter})`}`)).calls;
  await expect.poll(async () => (await read()).length).toBe(count);
  return read();
}
