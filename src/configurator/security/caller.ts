import type { CallerRole } from '../../contract/security/role.ts';

export interface Caller {
  readonly name: string;
  readonly role: CallerRole;
  /** A part of this very process. */
  readonly isOwn?: boolean;
}
