import { expect, test } from 'vitest';
import { prefixes } from '../../../../testing/client.ts';
import { make } from '../../../../testing/configuration.ts';
import { indexRules, matchesOf, numberIn } from './number-matches.ts';

test.each([
  [' +1 (425) 555-0100 ', '+14255550100'],
  ['+44 (0)1632 960906', '+441632960906'],
  ['\u202a+1 425\u2011555\u202c', '+1425555'],
  ['*31#', '*31#'],
  ['+44', undefined],
  ['192.0.2.1', undefined],
  ['Rule 100', undefined],
])('%j is the number %j', (text, number) => expect(numberIn(text)).toBe(number));

test('a number finds the prefixes and groups that match it, and the rules that take any number', () => {
  const rules = [
    { destination: prefixes('+33', '+44') },
    { destination: prefixes('+44[15-17]xxxxxxxx#') },
    { destination: prefixes('+441632#', '+447') },
    { destination: prefixes('9'), source: prefixes('+(906)') },
    { destination: { attributeGroups: [1, 2] } },
    { destination: { attributeGroups: [2] } },
    { destination: { attributeGroups: [3] } },
    { destinationUserGroups: [1] },
  ].map((fields, index) => make.rule(index + 1, fields));
  const unreadable = { ...make.rule(9, {}), destination: { ...prefixes('+44['), attributeGroups: [] } };
  const matches = matchesOf(indexRules([...rules, unreadable]), '+441632960906', new Set([1]), new Set([3]));
  expect(Object.fromEntries(matches)).toEqual({
    1: { destination: { prefixes: ['+44'], groupIds: [] } },
    2: { destination: { prefixes: ['+44[15-17]xxxxxxxx#'], groupIds: [] } },
    4: { source: { prefixes: ['+(906)'], groupIds: [] } },
    5: { destination: { prefixes: [], groupIds: [1] } },
    7: { destination: { prefixes: [], groupIds: [] } },
  });
});

test('a number finds the patterns that match it', () => {
  const party = (value) => ({ attributes: [{ type: 'REGEX', value }] });
  const rules = [
    make.rule(1, { destination: party('^\\+1(425|206)\\d{7}$') }),
    make.rule(2, { destination: party('^\\+1425\\d$'), source: party('0100$') }),
  ];
  expect(Object.fromEntries(matchesOf(indexRules(rules), '+14255550100', new Set(), new Set()))).toEqual({
    1: { destination: { prefixes: ['/^\\+1(425|206)\\d{7}$/'], groupIds: [] } },
    2: { source: { prefixes: ['/0100$/'], groupIds: [] } },
  });
});
