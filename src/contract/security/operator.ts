import { z } from 'zod';
import { basicUserName, secret } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { role } from '../role.ts';
import { wire } from '../wire/notes.ts';

const fields = {
  name: wire(basicUserName, 'userName'),
  role: role.default('ADMIN'),
};

const password = wire(secret, 'password', 'passsword');

export const operators = resource('operator', {
  item: itemOf('operator', fields),
  draft: z.object({ ...fields, password }),
  changes: changesTo({ ...fields, password }),
  filters: { ...idFilter, role: wire(role, 'roles', 'role'), name: wire(textFilter, 'userName', 'name') },
});
export type Operator = z.output<typeof operators.item>;
