import type { Generated } from 'kysely';
import type { Channel, Delivery } from '../../../contract/alarms/channel.ts';
import type { Named } from '../../../contract/collections.ts';
import type { RowOf } from './row-types.ts';

export interface NotificationTables {
  notificationSettings: RowOf<Named & { consoleUrl: string }>;
  channel: RowOf<Channel, 'nodes' | 'waiting', 'fault' | 'lastSentAt'> & {
    sealedUrl: string | null;
    sealedPassword: string | null;
    sealedKey: string | null;
    /** How far it has read the alarm history. */
    lastRecordId: Generated<number>;
  };
  /** What a channel knows of an alarm, and has said of it. */
  channelAlarm: { channelId: number; alarmId: number; tracked: object };
  /** The queue and the log. A message's content is kept only while it waits. */
  channelMessage: RowOf<Delivery> & { channelId: number; message: object | null };
}
