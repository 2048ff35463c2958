/** Stand-ins for the hosted services, which refuse what their documentation refuses, and a real mail server. */
import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';
import { startWebServer } from './web-server.ts';

export const KEY = '0123456789abcdef0123456789abcdef';
export const SECRET_PATH = '/services/T000/s3cr3t-t0ken?sig=s1gnature%2B1';

const services = {
  SLACK(body) {
    return typeof body.text === 'string' && body.text !== '' ? [200, 'ok'] : [400, 'no_text'];
  },
  TEAMS(body, raw) {
    const [card] = body.attachments ?? [];
    const isCard =
      body.type === 'message' &&
      card?.contentType === 'application/vnd.microsoft.card.adaptive' &&
      card.content.type === 'AdaptiveCard';
    if (Buffer.byteLength(raw) > 28_000) return [413, 'Too large'];
    return isCard ? [202, ''] : [400, 'Not a card'];
  },
  PAGERDUTY({ routing_key, event_action, dedup_key, payload }, raw) {
    const isPayload =
      payload?.summary?.length <= 1024 &&
      payload.source &&
      ['critical', 'error', 'warning', 'info'].includes(payload.severity);
    const isValid =
      routing_key === KEY &&
      dedup_key?.length <= 255 &&
      Buffer.byteLength(raw) <= 512_000 &&
      (event_action === 'trigger' ? isPayload : ['acknowledge', 'resolve'].includes(event_action));
    return isValid ? [202, { status: 'success', dedup_key }] : [400, { status: 'invalid event' }];
  },
  WEBHOOK(_body, raw, headers) {
    const signed = `${headers['x-trunkline-timestamp']}.${raw}`;
    const expected = `sha256=${createHmac('sha256', KEY).update(signed).digest('hex')}`;
    return headers['x-trunkline-signature'] === expected ? [204, ''] : [401, 'Bad signature'];
  },
};

/** `taken` has the bodies that it accepted. An entry of `answers` is given, once, in place of its own. */
export async function startReceiver(type, cleanUp = onTestFinished) {
  const taken = [];
  const answers = [];
  const { url, requests } = await startWebServer(async ({ pathname, search }, request) => {
    const raw = await text(request);
    if (answers.length > 0) return answers.shift();
    if (pathname + search !== SECRET_PATH) return [404, 'no_service'];
    if (request.method !== 'POST' || request.headers['content-type'] !== 'application/json')
      return [400, 'invalid_payload'];
    const answer = services[type](JSON.parse(raw), raw, request.headers);
    if (answer[0] < 300) taken.push(JSON.parse(raw));
    return answer;
  }, cleanUp);
  const hasKey = type === 'PAGERDUTY' || type === 'WEBHOOK';
  return { taken, answers, requests, fields: { type, url: url + SECRET_PATH, ...(hasKey && { key: KEY }) } };
}

function parsedMail(raw) {
  const [head, ...body] = raw.split('\r\n\r\n');
  const lines = head.replace(/\r\n[ \t]+/g, ' ').split('\r\n');
  return {
    headers: Object.fromEntries(lines.map((line) => /^(.*?): *(.*)$/.exec(line).slice(1))),
    text: body.join('\n\n').replaceAll('=\r\n', '').replaceAll('=3D', '='),
  };
}

export async function startMailServer(options = {}) {
  const mails = [];
  const server = new SMTPServer({
    disableReverseLookup: true,
    closeTimeout: 100,
    async onData(stream, { envelope, secure, user }, done) {
      const to = envelope.rcptTo.map(({ address }) => address);
      mails.push({ ...parsedMail(await text(stream)), to, secure, user });
      done();
    },
    ...options,
  });
  // A client that refuses the certificate hangs up.
  server.on('error', () => undefined);
  const listening = server.listen(0, '127.0.0.1');
  await once(listening, 'listening');
  onTestFinished(() => new Promise<void>((resolve) => server.close(resolve)));
  return { mails, url: `${options['secure'] ? 'smtps' : 'smtp'}://127.0.0.1:${listening.address().port}` };
}
