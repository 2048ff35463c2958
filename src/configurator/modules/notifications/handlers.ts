import { randomUUID } from 'node:crypto';
import { channels, consoleUrl, listDeliveries, testChannel } from '../../../contract/alarms/channel.ts';
import { quoted } from '../../../contract/wording.ts';
import { applyChange, OBSERVED, type Change } from '../../platform/changes/change.ts';
import { getItem } from '../../platform/changes/subject.ts';
import { rowsById } from '../../platform/database/rows.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import type { Platform } from '../../platform/platform.ts';
import { notFound } from '../../platform/refusal.ts';
import { resourceHandlers, withVersion } from '../../platform/resources/handlers.ts';
import { ONLY_ROW, readSettings, settingsHandlers } from '../../platform/resources/settings.ts';
import { createItem, updateItem } from '../../platform/resources/store.ts';
import { publishedUrl } from '../access/index.ts';
import type { AlarmFacts, Message } from './message.ts';
import { readDeliveries, retryAtOnce } from './queue.ts';
import { noteSuccess } from './retry.ts';
import { channelStore, notificationSettingsStore } from './stores.ts';
import { transmit } from './transmit.ts';
import { titleOf } from './wording.ts';

function testMessage(channelName: string, operator: string, now: Date): Message {
  const alarm: AlarmFacts = {
    id: 0,
    name: 'Test message',
    source: 'Trunkline',
    identifier: '',
    node: '',
    severity: 'INDETERMINATE',
    description: `${operator} is testing the channel ${quoted(channelName)}. Nothing is wrong.`,
    impact: '',
    raisedAt: now.toISOString(),
    clearedAt: null,
    acknowledgedBy: null,
    note: '',
  };
  const id = randomUUID();
  const content = { event: 'TEST', alarms: [alarm], count: 1 } as const;
  const thread = { id, title: titleOf(content), isStorm: false };
  return { ...content, id, thread, active: { count: 0, unacknowledged: 0, severity: alarm.severity } };
}

/** So that the first channel's messages have a link without anyone setting it. */
async function setConsoleUrlIfEmpty(change: Change, url: string): Promise<void> {
  const settings = await readSettings(change.db, notificationSettingsStore);
  if (settings.consoleUrl === '' && consoleUrl.safeParse(url).success)
    await updateItem(change, notificationSettingsStore, ONLY_ROW, { consoleUrl: url });
}

export function notificationHandlers(platform: Platform): Handler[] {
  const { list, get, update, remove } = resourceHandlers(channelStore);
  return [
    ...[list, get, update, remove],
    ...settingsHandlers(notificationSettingsStore),
    handle(channels.create, async (exchange) => {
      const { headers, protocol, host } = exchange.request;
      const url = (await publishedUrl(exchange)) ?? headers.origin ?? `${protocol}://${host}`;
      const created = await exchange.change(async (change) => {
        const channel = await createItem(change, channelStore, exchange.body);
        await setConsoleUrlIfEmpty(change, url);
        return channel;
      });
      return withVersion(exchange, channelStore, created);
    }),
    handle(listDeliveries, async ({ db, params }) =>
      readDeliveries(db, (await getItem(db, channelStore, params.id)).id),
    ),
    handle(testChannel, async ({ db, params: { id }, actor }) => {
      const [channel] = await rowsById(db, 'channel', [id]);
      if (!channel) throw notFound('channel', id);
      const now = new Date();
      const message = testMessage(channel.name, actor.name, now);
      const { result, description } = await transmit(platform, channel, message, now);
      if (result === 'sent')
        await applyChange(platform, OBSERVED, async (change) => {
          await noteSuccess(change, id);
          await retryAtOnce(change, id);
          change.outdates('channel');
        });
      return { isSent: result === 'sent', description };
    }),
  ];
}
