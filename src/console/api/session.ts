import { z } from 'zod';
import { mayCall, type Operation } from '../../contract/operation.ts';
import { role } from '../../contract/role.ts';
import { useScope } from './scope.ts';
import { Signal, useSignal } from './signal.ts';
import { readStored, writeStored } from './stored.ts';

/** Only who is signed in. The proof is a cookie that scripts cannot read. */
const sessionSchema = z.object({
  userName: z.string(),
  role,
  endsAt: z.number(),
  isSingleSignOn: z.boolean().optional(),
  /** The server no longer accepts it. The page stays as it is while the user signs in again. */
  hasLapsed: z.boolean(),
});
export type Session = z.output<typeof sessionSchema>;

const remembered = readStored('session', sessionSchema);

export const session = new Signal(
  remembered && !remembered.hasLapsed && remembered.endsAt > Date.now() ? remembered : undefined,
);

export function setSession(next: Session | undefined): void {
  writeStored('session', next);
  session.set(next);
}

/** Identifies the browser's newest sign-in, which may have been made in another tab. */
export function latestSignIn(): number | undefined {
  return readStored('session', sessionSchema)?.endsAt;
}

/** Takes up a sign-in that another tab makes. Gives the function that stops this. */
export function followOtherTabs(): () => void {
  function follow(): void {
    const stored = readStored('session', sessionSchema);
    if (!stored || stored.hasLapsed || stored.endsAt === session.get()?.endsAt) return;
    // What one person read and typed is not left to another.
    if (stored.userName === session.get()?.userName) session.set(stored);
    else location.reload();
  }
  addEventListener('storage', follow);
  return () => removeEventListener('storage', follow);
}

export function markSessionExpired(): void {
  const current = session.get();
  if (current && !current.hasLapsed) setSession({ ...current, hasLapsed: true });
}

export function useSession(): Session | undefined {
  return useSignal(session);
}

/** Tells whether the user's role may call an operation here. */
export function useRights(): (operation: Operation) => boolean {
  const current = useSession();
  const { counterpartOf } = useScope();
  return (operation) => {
    const here = counterpartOf(operation);
    return current !== undefined && here !== undefined && mayCall(current.role, here);
  };
}

export function useMay(operation: Operation): boolean {
  return useRights()(operation);
}

export interface OwnEntry {
  readonly id: number;
  /** Of the operation that made it. */
  readonly path: string;
  /** The entry that it took back, if it is an undo. */
  readonly undoes: number | undefined;
}

/** The journal entry of the last change that this page made. */
export const lastOwnEntry = new Signal<OwnEntry | undefined>(undefined);
