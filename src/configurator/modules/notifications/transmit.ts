/** One attempt to send one message. Only this file opens a channel's secrets. */
import { unescape } from 'node:querystring';
import type { ChannelType } from '../../../contract/alarms/channel.ts';
import type { Credentials } from '../../../contract/security/sign-in.ts';
import { listed } from '../../../contract/wording.ts';
import { fetchFrom, HttpFault, type FetchOptions } from '../../platform/clients/http-client.ts';
import { sendMail, type Mail, type SmtpError } from '../../platform/clients/smtp.ts';
import type { Row } from '../../platform/database/rows.ts';
import type { Platform } from '../../platform/platform.ts';
import { readSettings } from '../../platform/resources/settings.ts';
import { LOST } from '../../platform/secrets/vault.ts';
import type { Message } from './message.ts';
import { failureAt, outcomeOfAnswer, outcomeOfSmtpError, unreachable, type Outcome } from './outcome.ts';
import { alertmanager, ALERTS_PATH } from './receivers/alertmanager.ts';
import { mailOf } from './receivers/mail.ts';
import { pagerDuty, PAGERDUTY_URL } from './receivers/pagerduty.ts';
import type { Format, Post } from './receivers/receiver.ts';
import { slack } from './receivers/slack.ts';
import { teams } from './receivers/teams.ts';
import { webhook } from './receivers/webhook.ts';
import { notificationSettingsStore } from './stores.ts';
import { oneLine } from './wording.ts';

const LIMITS = { timeoutMs: 10_000, mostBytes: 1_000_000 };

const formats: Record<Exclude<ChannelType, 'EMAIL'>, Format> = {
  SLACK: slack,
  TEAMS: teams,
  PAGERDUTY: pagerDuty,
  ALERTMANAGER: alertmanager,
  WEBHOOK: webhook,
};

async function post(url: URL, posts: readonly Post[], options: FetchOptions, now: Date): Promise<Outcome> {
  let outcome: Outcome = { result: 'sent', description: 'There was nothing to send' };
  try {
    for (const one of posts) {
      outcome = outcomeOfAnswer(await fetchFrom(url, { ...options, post: one }), now);
      if (outcome.result !== 'sent') break;
    }
    return outcome;
  } catch (error) {
    if (error instanceof HttpFault) return unreachable(error.message);
    throw error;
  }
}

function mail(url: URL, content: Mail, options: FetchOptions): Promise<Outcome> {
  return sendMail(url, content, options).then(
    (refused): Outcome => ({
      result: 'sent',
      description: `The mail server took it${refused.length > 0 ? `, but not for ${listed(refused)}` : ''}`,
    }),
    (error: unknown) => outcomeOfSmtpError(error as SmtpError),
  );
}

function credentialsOf(url: URL, userName: string, password: string): Credentials | undefined {
  if (userName !== '') return { userName, password };
  return url.username ? { userName: unescape(url.username), password: unescape(url.password) } : undefined;
}

/** A receiver's answer may quote the request. Short parts of a URL, such as `api`, are ordinary words. */
function withoutSecrets(text: string, url: URL, others: readonly string[]): string {
  const parts = [url.href, url.pathname, url.hostname, ...(url.pathname + url.search).split(/[/?&=]/)];
  const secrets = [...parts.filter((part) => part.length >= 6), ...others.filter(Boolean)];
  return secrets
    .flatMap((secret) => [secret, unescape(secret)])
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, '…'), text);
}

export async function transmit(
  { db, vault, trust }: Platform,
  channel: Row<'channel'>,
  message: Message,
  now: Date,
): Promise<Outcome> {
  const { type, userName, sealedUrl, sealedPassword, sealedKey } = channel;
  if ([sealedUrl, sealedPassword, sealedKey].includes(LOST))
    return failureAt('Reading its secrets', 'they were lost with secret.key, and must be entered again.');
  const url = new URL(vault.openIfSet(sealedUrl) ?? PAGERDUTY_URL);
  if (type === 'ALERTMANAGER' && !url.pathname.endsWith(ALERTS_PATH))
    url.pathname = url.pathname.replace(/\/$/, '') + ALERTS_PATH;
  const key = vault.openIfSet(sealedKey) ?? '';
  const credentials = credentialsOf(url, userName, vault.openIfSet(sealedPassword) ?? '');
  const options = { ...LIMITS, credentials, tls: await trust.options() };
  const consoleUrl = (await readSettings(db, notificationSettingsStore)).consoleUrl.replace(/\/+$/, '');
  const outcome = await (type === 'EMAIL'
    ? mail(url, mailOf(message, channel, consoleUrl), options)
    : post(url, formats[type](message, { consoleUrl, key, now }), options, now));
  const description = withoutSecrets(outcome.description, url, [key, credentials?.password ?? '']);
  return { ...outcome, description: oneLine(description, 300).replace(/\.?$/, '.') };
}
