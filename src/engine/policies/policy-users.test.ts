import { expect, test } from 'vitest';
import { make } from '../../testing/configuration.ts';
import { UserIndex } from '../users/directory.ts';
import { assignedValue, userFor } from './policy-users.ts';

const [PHONE, ROOM] = [1, 2];

const index = new UserIndex();
const people = [
  ['+1 425 555-0100', '1-23'],
  ['+14255550100'],
  ['+1 425 555-0100 x12'],
  ['tel:+1-425-555-0101'],
];
for (const [at, [phone, room]] of people.entries())
  index.put({ id: at + 1, name: '', values: { [PHONE]: phone, [ROOM]: room } });
const known = {
  users: new Map([['local', index]]),
  properties: [
    { id: PHONE, isDialable: true },
    { id: ROOM, isDialable: false },
  ],
};

const called = { field: 'DEST_URI_USER', propertyIds: [PHONE] };
const idFor = (fields, ...searches) => userFor(known, searches, make.call(fields))?.id;

test('a policy finds a number in any spelling, and prefers the call’s own spelling and extension', () => {
  expect(idFor({ destinationUser: '+14255550101' }, called)).toBe(4);
  expect(idFor({ destinationUser: '+14255550100' }, called)).toBe(2);
  expect(idFor({ destinationUser: '+14255550100', numberParameters: ';ext=12' }, called)).toBe(3);
  expect(idFor({ destinationUser: '+14255550100', numberParameters: ';ext=9' }, called)).toBe(2);
});

test('every search ignores the spelling, but only of a dialable property', () => {
  const room = { field: 'SOURCE_URI_USER', propertyIds: [ROOM] };
  expect(idFor({ sourceUser: '1-23', destinationUser: '+14255550100' }, room, called)).toBe(1);
  expect(idFor({ sourceUser: '123' }, room)).toBeUndefined();
});

test('a dialable property goes into a number as dialled, and into a tag as typed', () => {
  const valueOf = (field, id) => assignedValue(known, { field, propertyIds: [id], value: '' }, index.get(1));
  expect(valueOf('SOURCE_URI_USER', PHONE)).toBe('+14255550100');
  expect(valueOf('TAG_1', PHONE)).toBe('+1 425 555-0100');
  expect(valueOf('SOURCE_URI_USER', ROOM)).toBe('1-23');
});
