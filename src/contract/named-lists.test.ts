import { expect, test } from 'vitest';
import { kindsWith } from './kinds.ts';
import { namedListOf } from './named-lists.ts';
import { nodes } from './topology/node.ts';

test('every kind that a form can edit has a list of names', () => {
  expect(kindsWith({ editable: 'item' }).filter((kind) => !namedListOf(kind))).toEqual([]);
});

test('the list is the contract’s own operation, by which a plan finds its counterpart', () => {
  expect(namedListOf('node')?.list).toBe(nodes.list);
  expect(namedListOf('node')?.item).toBe(nodes.item);
});

test('settings, and users, who come in pages, have none', () => {
  expect(namedListOf('monitoring')).toBeUndefined();
  expect(namedListOf('user')).toBeUndefined();
});
