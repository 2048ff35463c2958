import { expect, test } from 'vitest';
import { identityIn } from './identity-headers.ts';

test.each([
  ['"Ada" <sip:+4420@example.com>', 'Ada', '+4420', 'example.com', ''],
  ['Ada L <sips:20;tgrp=a@[2001:db8::1]:5061;lr>', 'Ada L', '20', '[2001:db8::1]', '5061'],
  ['sip:20@example.com;tag=1', '', '20', 'example.com', ''],
  ['<tel:+4420;ext=1>, <sip:20@example.com>', '', '+4420', '', ''],
  ['<sip:192.0.2.1:5070;transport=tcp>', '', '', '192.0.2.1', '5070'],
  ['<sip:example.com>, <sip:20@example.org>', '', '', 'example.com', ''],
  ['"Ada \\"Al\\" L" <sip:20@example.com>', 'Ada "Al" L', '20', 'example.com', ''],
])('the parts of %s are read', (value, displayName, user, host, port) => {
  expect(identityIn([{ name: 'm', value }], 'contact')).toEqual({ displayName, user, host, port });
});

test('a header that is missing, or holds no address, has no identity', () => {
  expect(identityIn([], 'contact')).toBeUndefined();
  expect(identityIn([{ name: 'Contact', value: '*' }], 'contact')).toBeUndefined();
});
