import { expect, test } from 'vitest';
import { entraTenants } from './entra-tenant.ts';

test.each([
  ['https://graph.invalid', true],
  ['https://graph.invalid:8443/', true],
  ['http://127.0.0.1:8080', true],
  ['http://[::1]:8080', true],
  ['http://graph.invalid', false],
  ['http://127.0.0.1.invalid', false],
  ['https://graph.invalid/v1.0', false],
  ['https://user@graph.invalid', false],
  ['graph.invalid', false],
])('%s is taken as a base address: %s', (address, isTaken) => {
  for (const field of ['loginUrl', 'graphUrl'])
    expect(entraTenants.changes.safeParse({ [field]: address }).success).toBe(isTaken);
});
