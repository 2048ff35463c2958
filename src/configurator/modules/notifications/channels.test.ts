import { expect, test } from 'vitest';
import { makeCertificate } from '../../../testing/certificates.ts';
import { freePort } from '../../../testing/free-port.ts';
import { startNotifying } from '../../../testing/notifications.ts';
import { KEY, SECRET_PATH, startMailServer, startReceiver } from '../../../testing/receivers.ts';

const mailFields = { type: 'EMAIL', from: 'trunkline@example.com', to: ['noc@example.com'] };
const tried = (api, { id }) => api.post(`/ext/channel/${id}/test`);

test('each hosted service takes a test, and the longest alarms, alone or as a storm', async () => {
  const api = await startNotifying();
  const receivers = [];
  for (const type of ['SLACK', 'TEAMS', 'PAGERDUTY', 'WEBHOOK']) {
    const receiver = await startReceiver(type);
    expect(await tried(api, await api.channel({ ...receiver.fields, name: type }))).toMatchObject({
      isSent: true,
    });
    receivers.push(receiver);
  }
  expect(receivers[2].taken.map((one) => one.event_action)).toEqual(['trigger', 'resolve']);
  for (const { taken } of receivers) taken.length = 0;
  const long = { name: '😀'.repeat(127), description: '電'.repeat(2000), severity: 'MAJOR' };
  await api.raise('&'.repeat(255), long);
  await api.pass();
  await api.post(
    '/externals/alarms',
    Array.from({ length: 200 }, (_, index) => ({ ...long, source: '電'.repeat(250) + index })),
  );
  await api.pass();
  expect(receivers.map(({ taken }) => taken.length)).toEqual([2, 2, 2, 2]);
  expect(JSON.stringify(receivers.map(({ taken }) => taken))).not.toMatch(/\\ud[89a-f]/);
});

test('text stays text in Slack and in Teams', async () => {
  const api = await startNotifying();
  const slack = await startReceiver('SLACK');
  const teams = await startReceiver('TEAMS');
  await api.channel(slack.fields);
  await api.channel({ ...teams.fields, name: 'Teams' });
  await api.raise('R&D <!channel>', { description: '[a](b) **c** {{DATE(x)}}\nImpact: none' });
  await api.pass();
  expect(slack.taken[0].mrkdwn).toBe(false);
  expect(slack.taken[0].text).toContain('Major: Link down at R&amp;D &lt;!channel&gt;\n');
  const { body, actions } = teams.taken[0].attachments[0].content;
  expect(new Set(body.map(({ type }) => type))).toEqual(new Set(['RichTextBlock']));
  expect(body[1].inlines).toEqual([
    { type: 'TextRun', text: 'What: [a](b) **c** { {DATE(x)}} Impact: none' },
  ]);
  expect(actions[0].url).toMatch(/\/alarms\?alarm=\d+$/);
});

test('mail goes over STARTTLS with a password, in one thread, and text stays out of its headers', async () => {
  const api = await startNotifying();
  const { cert, key } = makeCertificate();
  const { mails, url } = await startMailServer({
    cert,
    key,
    onAuth: ({ username, password }, _session, done) =>
      password === 'right password' ? done(null, { user: username }) : done(new Error('Wrong password')),
  });
  const channel = await api.channel({ ...mailFields, url, userName: 'noc', password: 'another' });
  expect((await tried(api, channel)).description).toMatch(/^Starting TLS failed: .*certificate/);
  await api.post('/ext/certificate', { alias: 'Mail', value: cert });
  expect((await tried(api, channel)).description).toBe('Signing in failed: it answered 535 Wrong password.');
  await api.put(`/ext/channel/${channel.id}`, { password: 'right password' });
  await api.put('/ext/notificationSettings', { consoleUrl: 'https://noc.example.com/' });

  const source = 'Rome\r\nBcc: other@example.com';
  const alarm = await api.raise(source);
  await api.pass();
  await api.clear(source);
  await api.pass();
  const [first, second] = mails;
  expect(first).toMatchObject({ to: ['noc@example.com'], secure: true, user: 'noc' });
  expect(first.headers.Subject).toBe('Major: Link down at Rome Bcc: other@example.com');
  expect(first.headers.Bcc).toBeUndefined();
  expect(first.text).toContain(`https://noc.example.com/alarms?alarm=${alarm.id}`);
  expect(second.headers).toMatchObject({
    Subject: `Re: ${first.headers.Subject}`,
    'In-Reply-To': first.headers['Message-ID'],
    References: first.headers['Message-ID'],
  });
  expect(second.text).toMatch(/^Cleared: /);
});

test('a mail server’s 4xx is retried and its 5xx is not, and no password goes without TLS', async () => {
  const api = await startNotifying();
  const codes = [451, 550];
  const { mails, url } = await startMailServer({
    disabledCommands: ['STARTTLS'],
    authOptional: true,
    allowInsecureAuth: true,
    onRcptTo: (_address, _session, done) =>
      done(codes.length > 0 ? Object.assign(new Error('Not here'), { responseCode: codes.shift() }) : null),
  });
  const channel = await api.channel({ ...mailFields, url });
  await api.raise('Rome');
  for (const seconds of [3, 3, 60]) await api.pass(seconds);
  expect(await api.deliveries(channel)).toMatchObject([
    { state: 'FAILED', attempts: 2, result: 'Naming the recipients failed: it answered 550 Not here.' },
  ]);
  expect(await tried(api, channel)).toMatchObject({ isSent: true });
  expect(await api.get(`/ext/channel/${channel.id}`)).toMatchObject({ fault: '' });
  await api.put(`/ext/channel/${channel.id}`, { userName: 'noc', password: 'right password' });
  expect((await tried(api, channel)).description).toMatch(/^Starting TLS failed/);
  expect(mails).toHaveLength(1);
});

test('a test names the step that failed', async () => {
  const api = await startNotifying();
  const closed = `127.0.0.1:${await freePort()}`;
  const hook = await startReceiver('WEBHOOK');
  for (const [name, fields, description] of [
    ['A', { ...mailFields, url: `smtp://${closed}` }, 'Connecting failed: nothing listens on that port.'],
    ['B', { type: 'TEAMS', url: `http://${closed}` }, 'Connecting failed: nothing listens on that port.'],
    [
      'C',
      { ...hook.fields, url: hook.fields.url.replace('http', 'https') },
      'Starting TLS failed: the TLS handshake failed.',
    ],
    [
      'D',
      { ...hook.fields, key: 'another signing key' },
      'Signing in failed: it answered 401, Bad signature.',
    ],
  ] as const)
    expect(await tried(api, await api.channel({ ...fields, name }))).toEqual({ isSent: false, description });
});

test('the URL and the key are shown nowhere, even when the receiver quotes them', async () => {
  const api = await startNotifying();
  const hook = await startReceiver('WEBHOOK');
  const channel = await api.channel(hook.fields);
  hook.answers.push([404, `Cannot POST ${SECRET_PATH} with ${KEY}`]);
  await api.raise('Rome');
  await api.pass();
  await api.put(`/ext/channel/${channel.id}`, { url: hook.fields.url });
  const entries = await Promise.all((await api.journal()).map(({ id }) => api.get(`/journal/${id}`)));
  const shown = JSON.stringify([
    entries,
    await api.get('/ext/channel'),
    await api.deliveries(channel),
    await api.get('/alarms/history'),
    await api.get('/ext/configuration'),
    await api.services.db.selectFrom('channel').selectAll().execute(),
    await api.services.db.selectFrom('journalItem').selectAll().execute(),
  ]);
  expect(shown).toContain('Cannot POST');
  expect(shown).not.toMatch(new RegExp(`s3cr3t|s1gnature|${KEY}`));
});

test('a channel that could not work is refused, and an edit is undone', async () => {
  const api = await startNotifying();
  const url = 'http://127.0.0.1:9/s3cr3t';
  for (const [fields, words] of [
    [{ type: 'SLACK' }, 'Required'],
    [{ type: 'SLACK', url: 'ftp://127.0.0.1/s3cr3t' }, 'starts with https://'],
    [{ ...mailFields, url }, 'starts with smtp://'],
    [{ ...mailFields, url: 'smtp://127.0.0.1', to: [] }, 'at least one recipient'],
    [{ ...mailFields, url: 'smtp://127.0.0.1', to: ['a@example.com, b@example.com'] }, 'a mail address'],
    [{ type: 'PAGERDUTY', url, key: 'short' }, '32 characters'],
    [{ type: 'WEBHOOK', url }, 'Required'],
    [{ type: 'ALERTMANAGER', url, reminderMinutes: 5 }, 'repeat_interval'],
  ] as const) {
    const { status, body } = await api.send('POST', '/ext/channel', { name: 'NOC', ...fields });
    expect(status, words).toBe(409);
    expect(JSON.stringify(body)).toContain(words);
    expect(JSON.stringify(body)).not.toContain('s3cr3t');
  }
  const path = `/ext/channel/${(await api.channel({ type: 'SLACK', url })).id}`;
  expect((await api.send('PUT', path, { type: 'TEAMS' })).status).toBe(409);
  await api.put(path, { minSeverity: 'MINOR' });
  await api.post(`/ext/journal/${(await api.journal())[0].id}/undo`);
  expect(await api.get(path)).toMatchObject({ minSeverity: 'MAJOR' });
  expect(await api.get('/ext/notificationSettings')).toEqual({ consoleUrl: api.url });
});
