import { expect, test } from 'vitest';
import { editableKinds } from '../../contract/kinds.ts';
import { roleToChange } from '../../contract/safety/rights.ts';
import { editableStores, itemStoreOf } from './editable-stores.ts';

test('a step of a batch or an undo takes the role that its own operation takes', () => {
  for (const kind of editableKinds) {
    const operations = [editableStores[kind].update, itemStoreOf(kind)?.create, itemStoreOf(kind)?.remove];
    for (const { role } of operations.filter(Boolean)) expect(roleToChange(kind), kind).toBe(role);
  }
});
