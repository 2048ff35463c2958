import { useEffect, useEffectEvent } from 'react';

export type Shortcuts = Record<'undo' | 'redo' | 'selectAll' | 'remove', (() => void) | undefined>;

function nameOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): keyof Shortcuts | undefined {
  if (!ctrlKey && !metaKey) return key === 'Delete' ? 'remove' : undefined;
  const names: Record<string, keyof Shortcuts> = { z: shiftKey ? 'redo' : 'undo', y: 'redo', a: 'selectAll' };
  return names[key.toLowerCase()];
}

/** They work anywhere on the page, but for a field, a menu or a dialog. */
export function useShortcuts(shortcuts: Shortcuts): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const name = nameOf(event);
    if (!name || (event.target as HTMLElement).closest('input, textarea, [role="presentation"]')) return;
    event.preventDefault();
    shortcuts[name]?.();
  });
  useEffect(() => {
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
}
