/**
 * A browser allows six connections to one server, so a shared worker holds the event stream for all its tabs. Unlike
 * Web Locks, that needs no HTTPS, and no tab depends on another that may be closed or frozen.
 */
import { readEventStream, type StreamListener } from './event-stream.ts';
import type { Subscription, TabMessage, WorkerMessage } from './stream-sharing.ts';

/** As `readEventStream`, which it falls back on where the browser cannot start the worker. */
export async function followSharedStream(
  subscription: Subscription,
  stop: AbortSignal,
  onEvents: StreamListener,
): Promise<void> {
  stop.throwIfAborted();
  const worker = startWorker();
  const outcome = worker ? await listenTo(worker, subscription, stop, onEvents) : 'noWorker';
  if (outcome === 'noWorker') await readEventStream(subscription, stop, onEvents);
  else if (outcome === 'failed') throw new Error('The event stream failed.');
}

function startWorker(): SharedWorker | undefined {
  try {
    return new SharedWorker(new URL('./stream-worker.ts', import.meta.url), { type: 'module' });
  } catch {
    return undefined;
  }
}

function listenTo(
  worker: SharedWorker,
  subscription: Subscription,
  stop: AbortSignal,
  onEvents: StreamListener,
): Promise<'ended' | 'failed' | 'noWorker'> {
  const { port } = worker;
  const post = (message: TabMessage): void => port.postMessage(message);
  return new Promise((resolve) => {
    // The worker watches the server. This watches the worker, which the browser may have ended.
    const watch = (): ReturnType<typeof setTimeout> => setTimeout(fail, 2 * subscription.silenceMs);
    let watchdog = watch();
    function finish(outcome: Parameters<typeof resolve>[0]): void {
      clearTimeout(watchdog);
      stop.removeEventListener('abort', fail);
      post('leave');
      port.onmessage = null;
      port.close();
      resolve(outcome);
    }
    function fail(): void {
      finish('failed');
    }
    stop.addEventListener('abort', fail);
    worker.onerror = () => finish('noWorker');
    port.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
      if (typeof data === 'string') {
        finish(data);
        return;
      }
      clearTimeout(watchdog);
      watchdog = watch();
      post('received');
      try {
        onEvents(data);
      } catch {
        fail();
      }
    };
    post(subscription);
  });
}
