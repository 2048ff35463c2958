import { Lock, LockOpen } from 'lucide-react';
import type { AdminState } from '../../../contract/fields.ts';
import type { Command } from '../../ui/controls/command-menu.tsx';
import { toastError } from '../../ui/feedback/toasts.tsx';

export function lockCommand(state: AdminState, set: (next: AdminState) => Promise<unknown>): Command {
  const isLocked = state === 'LOCKED';
  return {
    label: isLocked ? 'Unlock' : 'Lock',
    icon: isLocked ? LockOpen : Lock,
    run: () => void set(isLocked ? 'UNLOCKED' : 'LOCKED').catch(toastError),
  };
}
