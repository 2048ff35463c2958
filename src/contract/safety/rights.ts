/** A batch, a preview and an undo can hold any change, so each of their steps is checked against these. */
import { kindFacts, type Kind } from '../kinds.ts';
import type { LeastRole } from '../operation.ts';

/** Those that have operations of their own for locking. */
const LOCKED_BY_OPERATORS: readonly Kind[] = ['node', 'peerConnection', 'router'];

export function roleToChange(kind: Kind, changesOnlyLock = false): LeastRole {
  if (changesOnlyLock && LOCKED_BY_OPERATORS.includes(kind)) return 'OPERATOR';
  const { role, writerRole } = kindFacts(kind);
  return writerRole ?? role ?? 'ADMIN';
}
