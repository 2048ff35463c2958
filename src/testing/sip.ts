import { randomUUID } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { on, once } from 'node:events';
import { prefixes } from './client.ts';

/** The headers of a message, by their names in lower case. It knows nothing of the product's parser. */
export function readResponse(text) {
  const [startLine, ...lines] = text.split('\r\n\r\n')[0].split('\r\n');
  const all = (name) =>
    lines
      .filter((line) => line.toLowerCase().startsWith(`${name}:`))
      .map((line) => line.slice(name.length + 1).trim());
  return {
    text,
    status: Number(startLine.split(' ')[1]),
    all,
    contacts: all('contact').map((value) => /<([^>]*)>/.exec(value)[1]),
  };
}

/** A request's text. A header given as undefined is left out. */
export function sipRequest({
  method = 'INVITE',
  to = '100',
  uri = `sip:${to}@example.com`,
  from = '200',
  id = randomUUID(),
  port,
  transport = 'UDP',
  headers = {},
}) {
  const all = {
    Via: `SIP/2.0/${transport} 127.0.0.1:${port};branch=z9hG4bK${id}`,
    From: `<sip:${from}@example.com>;tag=1`,
    To: `<sip:${to}@example.com>`,
    'Call-ID': id,
    CSeq: `1 ${method}`,
    ...headers,
    'Content-Length': 0,
  };
  return [
    `${method} ${uri} SIP/2.0`,
    ...Object.entries(all)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}: ${value}`),
    '',
    '',
  ].join('\r\n');
}

/** A UDP socket on loopback that sends requests to routers. */
export async function startPhone(address = '127.0.0.1') {
  const socket = createSocket(address.includes(':') ? 'udp6' : 'udp4').bind(0, address);
  await once(socket, 'listening');
  socket.unref();
  const { port } = socket.address();
  /** The next final response. */
  async function next() {
    for await (const [bytes] of on(socket, 'message', { signal: AbortSignal.timeout(10_000) })) {
      const response = readResponse(bytes.toString());
      if (response.status !== 100) return response;
    }
  }
  const send = (sipPort, request) =>
    socket.send(
      typeof request === 'string' || Buffer.isBuffer(request) ? request : sipRequest({ port, ...request }),
      sipPort,
      address,
    );
  function ask(sipPort, request) {
    const response = next();
    send(sipPort, request);
    return response;
  }
  return { port, address, socket, next, send, ask };
}

/** A node whose routing interface is a phone's socket. */
export async function nodeWithPhone(api, name, address = '127.0.0.1', fields = {}) {
  const phone = await startPhone(address);
  return {
    ...phone,
    ...(await api.node(name, {
      routingInterfaces: [{ name: 'Core', controlIpAddr: address, udpPort: phone.port }],
      ...fields,
    })),
  };
}

/** Node A, joined to node B, which has two trunks. One rule sends +44 to the first and then the second. */
export async function twoTrunks(api, ports = [7001, 7002], fieldsOfB = {}) {
  const a = await nodeWithPhone(api, 'A');
  const b = await nodeWithPhone(api, 'B', undefined, fieldsOfB);
  const connection = await api.connect(a, b);
  const phones = await api.trunk('Phones', a);
  const first = await api.trunk('First', b, { address: '127.0.0.1', port: ports[0] });
  const second = await api.trunk('Second', b, { address: '127.0.0.1', port: ports[1] });
  const group = await api.group('Calls');
  const rule = await api.rule('UK', group, {
    destRRAttr: prefixes('+44'),
    actions: [first, second].map(({ id }) => ({ peerConnectionId: id })),
  });
  return { a, b, connection, phones, first, second, group, rule };
}

/** Calls to 7 hide the caller, to 911 reveal it, to 8 add +1 to it, and to 6 mask it as +15550100. */
export async function callerRules(api, trunk) {
  const group = await api.group('Callers');
  const rule = (to, fields = {}, action = {}) =>
    api.rule(`To ${to}`, group, {
      destRRAttr: prefixes(to),
      actions: [{ peerConnectionId: trunk.id, ...action }],
      ...fields,
    });
  const plus = await api.post('/normalization/group', {
    name: 'Plus',
    normalizationAttrs: [{ regExp: '^(\\d{10})$', replacement: '+1$1' }],
  });
  await rule('7', { privacy: 'ANONYMOUS_CALLER' });
  await rule('911', { privacy: 'IDENTIFY_CALLER', isEmergency: true });
  await rule('8', {}, { srcNormalizationGroupId: plus.id });
  await rule('6');
  const pool = await api.post('/routing/attributeGroup', { name: 'Pool', values: ['+15550100#'] });
  const masking = await api.post('/numberPortability/implementation', {
    name: 'Masking',
    numberPortabilityAgentType: 'DID_MASKING',
  });
  await api.post('/callSetupRule', {
    name: 'Mask',
    type: 'NUMBER_PORTABILITY',
    numberPortabilityId: masking.id,
    poolId: pool.id,
    destAttr: prefixes('6'),
  });
  return group;
}
