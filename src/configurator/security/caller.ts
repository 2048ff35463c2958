import type { CallerRole } from '../../contract/security/role.ts';

export interface Caller {
  readonly name: string;
  readonly role: CallerRole;
  /** Only a local operator has one. */
  readonly operatorId?: number | undefined;
  /** A part of this very process. */
  readonly isOwn?: boolean;
}
