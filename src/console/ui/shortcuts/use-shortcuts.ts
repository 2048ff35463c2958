import { useEffect, useEffectEvent } from 'react';
import { isPressed } from './keys.ts';

export interface Shortcut {
  /** Any one of these, such as `['Ctrl+Shift+Z', 'Ctrl+Y']`. A key has the name that `KeyboardEvent.key` gives it. */
  readonly keys: readonly string[];
  /** What it does, in the list that `?` opens. */
  readonly label: string;
  /** Without it the keys are only listed, and a component handles them itself. */
  readonly run?: (() => void) | undefined;
  /** It also works in a text field, a menu or a dialog. */
  readonly worksAnywhere?: boolean;
}

export interface ShortcutGroup {
  readonly title: string;
  readonly shortcuts: readonly Shortcut[];
}

const FIELD_OR_OVERLAY =
  'input:not([type="checkbox"], [type="radio"]), textarea, [contenteditable="true"], .MuiModal-root';

const mounted = new Set<() => ShortcutGroup>();

/** Handles and lists shortcuts while the component is shown. Give `false` for one that this user may not use. */
export function useShortcuts(title: string, given: readonly (Shortcut | false)[]): void {
  const shortcuts = given.filter((shortcut) => shortcut !== false);
  const group = useEffectEvent(() => ({ title, shortcuts }));
  const onKeyDown = useEffectEvent((event: Event) => {
    // The browser's autofill sends a keydown that has no key.
    if (!(event instanceof KeyboardEvent) || event.defaultPrevented) return;
    const shortcut = shortcuts.find(({ keys, run }) => run && keys.some((one) => isPressed(one, event)));
    const isBusy = event.target instanceof Element && event.target.closest(FIELD_OR_OVERLAY) !== null;
    if (!shortcut || (isBusy && !shortcut.worksAnywhere)) return;
    event.preventDefault();
    shortcut.run?.();
  });
  useEffect(() => {
    const read = (): ShortcutGroup => group();
    mounted.add(read);
    addEventListener('keydown', onKeyDown);
    return () => {
      mounted.delete(read);
      removeEventListener('keydown', onKeyDown);
    };
  }, []);
}

/** One for each use of `useShortcuts` on the screen, so a title can come more than once. */
export function mountedShortcuts(): ShortcutGroup[] {
  return [...mounted].map((read) => read());
}
