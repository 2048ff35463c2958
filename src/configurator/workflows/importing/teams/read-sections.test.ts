import { describe, expect, test } from 'vitest';
import { tenant, voiceRoute } from '../../../../testing/teams.ts';
import { teamsSource } from './index.ts';
import { readSections } from './read-sections.ts';

const { dialPlans, routes, policies } = tenant;
const fileOf = (content, name = '') => ({ name, bytes: Buffer.from(content) });
const read = (...contents) => readSections(contents.map((content) => fileOf(content)));
const json = (value) => JSON.stringify(value, null, 4);
const ruleText = (rule) =>
  Object.entries({ ...rule, Description: 'a;Name=b;Pattern=c', IsInternalExtension: 'False' })
    .map((field) => field.join('='))
    .join(';');

function csv(objects, separator = ',', between = ';') {
  const cell = (value) => `"${[value ?? ''].flat().join(between).replaceAll('"', '""')}"`;
  return [Object.keys(objects[0]), ...objects.map(Object.values)]
    .map((row) => `${row.map(cell).join(separator)}\n`)
    .join('');
}

const withRuleTexts = dialPlans.map((plan) => ({
  ...plan,
  NormalizationRules: plan.NormalizationRules.map(ruleText),
}));
const ruleRows = dialPlans.flatMap(({ Identity, NormalizationRules }) =>
  NormalizationRules.map((rule) => ({ DialPlan: Identity, ...rule })),
);
const expected = read(json(tenant));

test('the objects are read with their lists, and without Tag:', () => {
  expect(expected.policies[1]).toEqual({ name: 'US only', usages: ['US and Canada'] });
  expect(expected.routes[1]).toEqual({
    name: 'National',
    priority: 1,
    pattern: '^\\+1\\d{10}$|^911$',
    usages: ['US and Canada', 'Lobby'],
    gateways: ['c.example.com'],
  });
  expect(expected.dialPlans[0].rules[1]).toEqual({
    name: 'Extensions',
    pattern: '^(\\d{3})$',
    translation: '+12025550$1;ext=$1',
  });
});

describe.each<[string, string[]]>([
  ['one array', [json([...policies, ...dialPlans, ...routes])]],
  [
    'lists under any keys',
    [json({ a: { value: routes, Count: 3 }, OnlinePstnUsages: policies, b: { c: dialPlans } })],
  ],
  ['one object, not a list', [json(dialPlans[0]), json(routes), json(policies)]],
  ['appended JSON', [[dialPlans[0], routes, policies].map(json).join('\n')]],
  ['rules as texts', [json([...withRuleTexts, ...routes, ...policies])]],
  ['CSV', [csv(withRuleTexts, ',', ' '), csv(routes), csv(policies)]],
  ['CSV with a rule in each row', [csv(ruleRows, ';'), csv(routes, ';', ', '), csv(policies, '\t', '|')]],
  ['CSV with lines in a cell', [withRuleTexts, routes, policies].map((list) => csv(list, ',', '\n'))],
  [
    'CSV of 5.1, appended',
    [[ruleRows, routes, policies].map((list) => `#TYPE Selected.Object\n${csv(list)}`).join('')],
  ],
  ['CSV under a title', [ruleRows, routes, policies].map((list) => `Teams, December\n\n${csv(list, ';')}\n`)],
  ['a file given twice', [json(tenant), csv(routes)]],
])('%s', (_, texts) => {
  test.each<[string, (text: string) => Buffer | string]>([
    ['UTF-8', (text) => text],
    ['UTF-8 with a BOM and CRLF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ])('in %s', (_, saved) => {
    expect(read(...texts.map(saved))).toEqual(expected);
    for (const text of texts)
      expect(teamsSource.recognize(fileOf(saved(text)))).toMatch(
        /^Teams (dial plans|voice rout(es|ing policies))/,
      );
  });
});

const LIST = 'System.Collections.Generic.List`1[System.String]';

test.each([
  [
    csv([voiceRoute('A', 1, '.*', LIST, LIST)]),
    /Line 2: OnlinePstnUsages holds the name of a \.NET type.*Get-CsOnlineVoiceRoute \| ConvertTo-Json/,
  ],
  [
    csv([{ ...policies[0], OnlinePstnUsages: 'System.Object[]' }]),
    /Get-CsOnlineVoiceRoutingPolicy \| ConvertTo-Json/,
  ],
  [csv([{ ...dialPlans[0], NormalizationRules: LIST }]), /Get-CsTenantDialPlan \| ConvertTo-Json/],
  [csv([voiceRoute('A', 'first', '.*', [], [])]), /Priority, “first”, is not a whole number/],
  ['Identity,NumberPattern,OnlinePstnGatewayList\nA,^\\d{3,4}$,a.example.com', /Line 2: It has more cells/],
  ['Identity,NumberPattern,OnlinePstnUsages\nA,.*,Local', /It has no OnlinePstnGatewayList/],
  [
    json([routes[0], { ...routes[1], Identity: 'seattle' }]),
    /Two different voice routes are named “seattle”/,
  ],
  [json({ routes, policies: [{ OnlinePstnUsages: ['Local'] }] }), /Object 4: It has no Identity/],
  [json(routes).slice(0, -20), /The JSON is not valid/],
  ['Identity : A\nNumberPattern : .*\nOnlinePstnUsages : {Local}', /has no Teams dial plans.*ConvertTo-Json/],
  [json(Array(5001).fill(policies[0])), /at most 5,000 objects/],
])('a Teams file that cannot be read says why: %#', (text, message) => {
  expect(teamsSource.recognize(fileOf(text))).toBe('Teams voice routing');
  expect(() => read(text)).toThrow(message);
});

test.each([
  'Prefix,Translation\n+44,UK',
  '{"nodes": []}',
  '\0\0\0\0',
  json({ Identity: 'AddPlus', Name: 'AddPlus', Pattern: '^(\\d+)$', Translation: '+$1' }),
])('%j is not taken for a Teams file', (text) => {
  expect(teamsSource.recognize(fileOf(text))).toBeUndefined();
});
