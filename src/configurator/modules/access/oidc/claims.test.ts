import { expect, test } from 'vitest';
import { nameIn, roleIn, whyNoRole } from './claims.ts';

const roles = [
  { value: 'a', role: 'ADMIN' },
  { value: 'o', role: 'OPERATOR' },
  { value: 'm', role: 'MONITOR' },
];

test.each([
  ['roles', { roles: 'o' }, 'OPERATOR'],
  ['roles', { roles: ['m', 'a', 'o'] }, 'ADMIN'],
  ['realm.roles', { realm: { roles: ['m', 'o'] } }, 'OPERATOR'],
  ['https://example.com/roles', { 'https://example.com/roles': ['m'] }, 'MONITOR'],
  ['access.voice.app.roles', { access: { 'voice.app': { roles: ['a'] } } }, 'ADMIN'],
  ['roles', { roles: ['A', { value: 'a' }, null] }, undefined],
  ['constructor.name', {}, undefined],
])('the claim %s in %j gives %s', (roleClaim, claims, role) => {
  expect(roleIn(claims, { roleClaim, roles })).toBe(role);
});

test('a groups overage is told from a claim that is missing', () => {
  expect(whyNoRole({ _claim_names: { groups: 'src1' } }, 'groups')).toMatch(/too many groups/);
  expect(whyNoRole({ hasgroups: true }, 'groups')).toMatch(/too many groups/);
  expect(whyNoRole({ _claim_names: { groups: 'src1' } }, 'roles')).toMatch(/sent no value/);
});

test('a name is the first that the provider has, on one line', () => {
  expect(nameIn({ sub: '7', preferred_username: ' ', email: 'a\n@example.com' })).toBe('a\uFFFD@example.com');
});
