import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { basicUserName, line, secret } from '../fields.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { added, derived, wire, withWireOnlyFields } from '../wire/notes.ts';

export const credentialType = enumeration({
  DEVICE: { code: 3, spellings: ['ROLE_DEVICE'] },
  ADMIN: { code: 1, label: 'Administrator', spellings: ['ROLE_ADMIN'] },
  SECURITY_ADMIN: { code: 2, label: 'Security administrator', spellings: ['ROLE_SECURITY_ADMIN'] },
  ROUTER: { code: 4, spellings: ['ROLE_ROUTER'] },
  MONITOR: { code: 5, spellings: ['ROLE_MONITOR'] },
  NONE: 100,
});

const fields = {
  userName: wire(basicUserName, 'username'),
  type: wire(credentialType.default('DEVICE'), 'type', 'role'),
  description: line(255).default(''),
};

/** A user name and a password with which Trunkline signs in to devices. */
export const deviceCredentials = resource('credential', {
  item: withWireOnlyFields(
    itemOf('credential', { ...fields, name: derived(added(z.string().default(''))) }),
    {
      userName: { schema: z.string(), of: ({ userName }) => userName },
    },
  ),
  draft: z.object({ ...fields, password: secret }),
  changes: changesTo({ ...fields, password: secret }),
  filters: { ...idFilter, type: credentialType },
});
export type DeviceCredential = z.output<typeof deviceCredentials.item>;

/** The guide prints the update under this path. */
export const updateCredentialAsOperator = { ...deviceCredentials.update, path: '/credentials/operator/{id}' };
