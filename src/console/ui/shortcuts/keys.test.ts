import { expect, test } from 'vitest';
import { isPressed, keysIn } from './keys.ts';

const none = { ctrlKey: false, metaKey: false, shiftKey: false, altKey: false };

test('a letter needs just the modifiers that are named, and Command counts as Ctrl', () => {
  expect(isPressed('Ctrl+Z', { ...none, key: 'z', ctrlKey: true })).toBe(true);
  expect(isPressed('Ctrl+Z', { ...none, key: 'z', metaKey: true })).toBe(true);
  expect(isPressed('Ctrl+Z', { ...none, key: 'z' })).toBe(false);
  expect(isPressed('Ctrl+Z', { ...none, key: 'z', ctrlKey: true, altKey: true })).toBe(false);
  expect(isPressed('Ctrl+Z', { ...none, key: 'Z', ctrlKey: true, shiftKey: true })).toBe(false);
  expect(isPressed('Ctrl+Shift+Z', { ...none, key: 'Z', ctrlKey: true, shiftKey: true })).toBe(true);
});

test('a sign is pressed with or without Shift', () => {
  expect(isPressed('?', { ...none, key: '?', shiftKey: true })).toBe(true);
  expect(isPressed('?', { ...none, key: '?' })).toBe(true);
});

test('a plus sign can be the key', () => {
  expect(keysIn('+')).toEqual(['+']);
  expect(keysIn('Ctrl++')).toEqual(['Ctrl', '+']);
});
