import { layOut, type LayoutInput } from './graph/layout.ts';

const STEPS_OF_PROGRESS = 20;

addEventListener('message', ({ data }: MessageEvent<LayoutInput>) => {
  let reported = 0;
  const positions = layOut(data, (share) => {
    if (share - reported < 1 / STEPS_OF_PROGRESS) return;
    reported = share;
    postMessage(share);
  });
  postMessage(positions);
});
