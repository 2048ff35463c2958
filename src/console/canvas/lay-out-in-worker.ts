import type { LayoutInput } from './graph/layout.ts';
import type { Positions } from './graph/model.ts';

/** Runs `layOut` off the page's thread. Once `signal` aborts, the promise never settles. */
export function layOutInWorker(
  input: LayoutInput,
  onProgress: (share: number) => void,
  signal?: AbortSignal,
): Promise<Positions> {
  return new Promise((resolve, reject) => {
    const worker = new Worker(new URL('./layout-worker.ts', import.meta.url), { type: 'module' });
    signal?.addEventListener('abort', () => worker.terminate());
    worker.onmessage = ({ data }: MessageEvent<number | Positions>) => {
      if (typeof data === 'number') {
        onProgress(data);
        return;
      }
      worker.terminate();
      resolve(data);
    };
    worker.onerror = () => {
      worker.terminate();
      reject(new Error('The layout could not be worked out. Reload the page and try again.'));
    };
    worker.postMessage(input);
  });
}
