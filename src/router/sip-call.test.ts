import { expect, test } from 'vitest';
import { identityIn } from '../engine/identity-headers.ts';
import { uriIn } from '../sip/address.ts';

test.each([
  ['<tel:+44-20-(7946).0000>', '+442079460000'],
  ['<sip:%2B44-20@example.com;user=phone>', '+4420'],
  ['<sip:44-20@example.com>, <sip:1@example.com;user=phone>', '44-20'],
  ['"Zoe" <sip:zo%C3%AB@example.com>', 'zoë'],
  ['<sip:100%@example.com>', '100%'],
])('a test and a real call read the same user in %s', (value, user) => {
  expect([identityIn([{ name: 'From', value }], 'from').user, uriIn(value).user]).toEqual([user, user]);
});
