import { expect, test } from 'vitest';
import { endpoints } from '../../../contract/endpoints.ts';
import { layoutOf, objectShapeOf } from '../../../contract/wire/layout.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { seeded } from '../../../testing/random.ts';

const deep = (open, close) => `${open.repeat(20_000)}1${close.repeat(20_000)}`;
const ODD_VALUES = [
  ...[
    'null',
    'true',
    '[]',
    '{}',
    '[[]]',
    '[null]',
    '""',
    '" "',
    '-1',
    '0.5',
    '1e308',
    '1e999',
    '9007199254740993',
    '2147483648',
  ],
  ...[
    '"\\u0000"',
    '"\\ud800"',
    '"__proto__"',
    '"%s\'; --"',
    '"(a+)+$["',
    '"9999-99-99"',
    `"${'9'.repeat(70_000)}"`,
  ],
  ...['987654', '[987654]', deep('[', ']'), deep('{"id":', '}')],
];
const ODD_PARAMETERS = [
  '0',
  '-1',
  '987654',
  '99999999999999999999',
  '1.5',
  '%00',
  '%ff',
  'constructor',
  'x'.repeat(900),
];

/** A value of roughly the right shape, as JSON text, with some of its parts replaced by odd ones. */
function roughly(layout, random, oddness) {
  if (random.below(100) < oddness) return random.pick(ODD_VALUES);
  if (layout.type === 'listOrObject')
    return roughly(random.pick([layout.list, layout.object]), random, oddness);
  if (layout.type === 'list') return `[${roughly(layout.element, random, oddness)}]`;
  if (layout.type === 'enum')
    return JSON.stringify(random.pick(Object.keys(layout.notes.members ?? { A: 1 })));
  if (layout.type !== 'object')
    return { number: `${1 + random.below(3)}`, boolean: 'false' }[layout.type] ?? `"a${random.below(1000)}"`;
  const fields = layout.fields.filter(({ key }) => key === 'name' || random.below(3) === 0);
  return `{${fields.map((field) => `"${field.wireName}":${roughly(field.layout, random, 25)}`).join()}}`;
}

/** These never end, reach out to an address in the request or the data, or would lock the test out. */
const isLeftOut = ({ path, method }) =>
  /\/(ext\/events|ext\/router\/)/.test(path) ||
  (method !== 'GET' &&
    (/test$|sync|configure|export|\/security|password|\/credentials|ext\/backup|ext\/sample/i.test(path) ||
      mayReachOut(path)));
const mayReachOut = (path) =>
  /^\/(externals\/(syslog|snmp)|ntpServer|identity\/server|numberPortability|topology\/node(\/\{id\})?$)/.test(
    path,
  );

test('no bad request gives a 500 or hangs, and none that is refused changes anything', async () => {
  const api = await startConfigurator();
  const random = seeded(11);
  const a = await api.node('A');
  const b = await api.node('B');
  await api.connect(a, b);
  await api.trunk('Trunk', a, { voipPeerId: (await api.peer('Peer')).id });
  await api.rule('Rule', await api.group('Group'));
  let changes = 0;
  api.services.feed.subscribe(({ transitions }) => (changes += transitions.length));

  const faults = [];
  for (const operation of endpoints.toSorted(
    (one, other) => Number(one.method === 'DELETE') - Number(other.method === 'DELETE'),
  )) {
    const { method, filters, params, body } = operation;
    // What is left out is still sent requests that cannot be accepted.
    const mustFail = isLeftOut(operation);
    if (mustFail && !body && !params) continue;
    for (let round = 0; round < (body ? 16 : filters || params ? 6 : 1); round++) {
      const odd = () => random.pick(ODD_PARAMETERS);
      const path = operation.path.replace(/\{\w+\}/g, () =>
        mustFail ? random.pick(['987654', '-1']) : random.below(3) ? 1 : odd(),
      );
      const keys = [
        ...objectShapeOf(filters ?? {}).fields.map(({ wireName }) => wireName),
        'limit',
        'page',
        'after',
        'sort',
      ];
      const query = filters ? `?filter=(${random.pick(keys)}${random.pick(['=', '~'])}${odd()})` : '';
      const sent =
        body &&
        (mustFail
          ? random.pick(['true', '1e999', deep('[', ']'), '{'])
          : roughly(layoutOf(body), random, 10));
      if (mustFail && !body && path === operation.path) continue;
      const before = changes;
      const reply = await api.send(method, path + query, sent);
      if (reply.status >= 500 || (reply.status >= 400 && changes !== before))
        faults.push(`${reply.status} ${method} ${(path + query).slice(0, 100)} ${sent?.slice(0, 200)}`);
      if (reply.status === 202 && reply.body?.url) await api.finished(reply.body);
    }
  }
  expect(faults).toEqual([]);
}, 120_000);
