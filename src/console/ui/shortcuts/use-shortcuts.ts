import { useEffect, useEffectEvent, useId } from 'react';
import { isPressed } from './keys.ts';

const places = {
  fields: 'input:not([type="checkbox"], [type="radio"]), textarea, [contenteditable="true"]',
  dialogs: '.MuiModal-root',
};
type Place = keyof typeof places;

export interface Shortcut {
  /** Any one of these, such as `['Ctrl+Shift+Z', 'Ctrl+Y']`. A key has the name that `KeyboardEvent.key` gives it. */
  readonly keys: readonly string[];
  /** What it does, in the list that `?` opens. */
  readonly label: string;
  /** Without it the keys are only listed, and a component handles them itself. */
  readonly run?: (() => void) | undefined;
  /** Otherwise it does nothing while the focus is there. Menus and drawers count as dialogs. */
  readonly worksIn?: readonly Place[];
}

export interface ShortcutGroup {
  readonly title: string;
  readonly shortcuts: readonly Shortcut[];
}

function worksAt({ worksIn = [] }: Shortcut, target: EventTarget | null): boolean {
  const isIn = (place: Place): boolean => target instanceof Element && target.closest(places[place]) !== null;
  return (['fields', 'dialogs'] as const).every((place) => worksIn.includes(place) || !isIn(place));
}

const mounted = new Map<string, ShortcutGroup>();

/** Handles and lists shortcuts while the component is shown. Give `false` for one that this user may not use. */
export function useShortcuts(title: string, given: readonly (Shortcut | false)[]): void {
  const shortcuts = given.filter((shortcut) => shortcut !== false);
  const id = useId();
  const onKeyDown = useEffectEvent((event: Event) => {
    // The browser's autofill sends a keydown that has no key.
    if (!(event instanceof KeyboardEvent) || event.defaultPrevented) return;
    const shortcut = shortcuts.find(({ keys, run }) => run && keys.some((one) => isPressed(one, event)));
    if (!shortcut || !worksAt(shortcut, event.target)) return;
    event.preventDefault();
    shortcut.run?.();
  });
  useEffect(() => void mounted.set(id, { title, shortcuts }));
  useEffect(() => {
    addEventListener('keydown', onKeyDown);
    return () => {
      mounted.delete(id);
      removeEventListener('keydown', onKeyDown);
    };
  }, [id]);
}

/** One for each use of `useShortcuts` on the screen, so a title can come more than once. */
export function mountedShortcuts(): ShortcutGroup[] {
  return [...mounted.values()];
}
