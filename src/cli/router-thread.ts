/** The built-in router's thread. */
import { parentPort, workerData } from 'node:worker_threads';
import type { RouteAnswer, RouteRequest } from '../contract/routers/route-request.ts';
import { logTo, type LogEntry } from '../log/log.ts';
import { startRouter, type RouterOptions } from '../router/router.ts';

export type ToRouter =
  { readonly type: 'stop' } | { readonly type: 'route'; readonly id: number; readonly request: RouteRequest };

export type FromRouter =
  | { readonly type: 'listening'; readonly sipPort: number; readonly tlsPort: number | undefined }
  | { readonly type: 'inStep' }
  | ({ readonly type: 'log' } & LogEntry)
  | { readonly type: 'routed'; readonly id: number; readonly answer: RouteAnswer };

const post = (message: FromRouter): void => parentPort?.postMessage(message);

const router = await startRouter(
  workerData as RouterOptions,
  logTo((entry) => post({ type: 'log', ...entry })),
);
post({ type: 'listening', sipPort: router.sipPort, tlsPort: router.tlsPort });

const watching = setInterval(() => {
  if (!router.isInSync()) return;
  clearInterval(watching);
  post({ type: 'inStep' });
}, 10);

parentPort?.on('message', (message: ToRouter) => {
  if (message.type === 'stop') void router.stop().then(() => process.exit());
  else void router.route(message.request).then((answer) => post({ type: 'routed', id: message.id, answer }));
});
