type KeyPress = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

/** `Ctrl+Shift+Z` as its three keys. A plus sign at the end is a key itself. */
export function keysIn(combination: string): string[] {
  return combination.split(/\+(?!$)/);
}

/** `Ctrl` stands for Command too. */
export function isPressed(combination: string, event: KeyPress): boolean {
  const keys = keysIn(combination);
  const key = keys.at(-1) ?? '';
  // Whether a sign such as ? takes Shift depends on the keyboard's layout.
  const isSign = /^[^a-z]$/i.test(key);
  return (
    event.key.toLowerCase() === key.toLowerCase() &&
    (event.ctrlKey || event.metaKey) === keys.includes('Ctrl') &&
    event.altKey === keys.includes('Alt') &&
    (isSign || event.shiftKey === keys.includes('Shift'))
  );
}
