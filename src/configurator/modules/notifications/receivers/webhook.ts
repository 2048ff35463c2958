import { createHmac } from 'node:crypto';
import { alarmLink, linesOf, linkOf, titleOf } from '../wording.ts';
import type { Format } from './receiver.ts';

export const webhook: Format = (message, { consoleUrl, key, now }) => {
  const { id, event, thread, count, active, alarms } = message;
  const body = JSON.stringify({
    version: 1,
    id,
    event,
    thread: thread.id,
    title: titleOf(message),
    text: linesOf(message).join('\n'),
    url: linkOf(message, consoleUrl),
    count,
    stillActive: active.count,
    alarms: alarms.map(({ before, ...alarm }) => ({
      ...alarm,
      previousSeverity: before?.severity,
      url: alarmLink(alarm, consoleUrl),
    })),
  });
  const timestamp = String(Math.floor(now.getTime() / 1000));
  const signature = createHmac('sha256', key).update(`${timestamp}.${body}`).digest('hex');
  return [
    { body, headers: { 'x-trunkline-timestamp': timestamp, 'x-trunkline-signature': `sha256=${signature}` } },
  ];
};
