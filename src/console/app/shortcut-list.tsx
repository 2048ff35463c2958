import { lazy, Suspense, type ReactElement } from 'react';
import { Signal, useSignal } from '../api/signal.ts';
import { useShortcuts } from '../ui/shortcuts/use-shortcuts.ts';

const ShortcutsDialog = lazy(async () => ({
  default: (await import('../ui/shortcuts/shortcuts-dialog.tsx')).ShortcutsDialog,
}));

/** The title of the shortcuts that every page has. */
export const EVERYWHERE = 'Everywhere';

const isOpen = new Signal(false);

export function showShortcuts(): void {
  isOpen.set(true);
}

export function ShortcutList(): ReactElement {
  useShortcuts(EVERYWHERE, [
    { keys: ['?'], label: 'List the shortcuts', run: showShortcuts, worksIn: ['dialogs'] },
    { keys: ['Escape'], label: 'Close a menu, a dialog or a form' },
  ]);
  return (
    <Suspense>
      {useSignal(isOpen) && <ShortcutsDialog first={EVERYWHERE} onClose={() => isOpen.set(false)} />}
    </Suspense>
  );
}
