import type { Channel } from '../../../../contract/alarms/channel.ts';
import type { Mail } from '../../../platform/clients/smtp.ts';
import type { Message } from '../message.ts';
import { plainTextOf } from '../wording.ts';

/** Some mail programs keep a thread together only while its subject stays the same. */
export function mailOf(
  message: Message,
  { from, to }: Pick<Channel, 'from' | 'to'>,
  consoleUrl: string,
): Mail {
  const { id, thread } = message;
  const messageId = (unique: string): string => `<${unique}@trunkline.invalid>`;
  return {
    from: { name: 'Trunkline', address: from },
    to,
    subject: id === thread.id ? thread.title : `Re: ${thread.title}`,
    text: `${plainTextOf(message, consoleUrl)}\n`,
    messageId: messageId(id),
    ...(id !== thread.id && { inReplyTo: messageId(thread.id), references: messageId(thread.id) }),
    headers: { 'Auto-Submitted': 'auto-generated' },
  };
}
