/** The engine does no I/O. It says what it needs to know, and is asked again with the answer in the call. */
import type { Header } from '../../contract/routing/call-traits.ts';

export interface Lookup {
  readonly policyId: number;
  readonly sourceUser: string;
  readonly destinationUser: string;
}

/** What is left out stays as it is. */
export interface LookupAnswer {
  readonly sourceUser?: string | undefined;
  readonly destinationUser?: string | undefined;
  readonly score?: number | undefined;
  readonly header?: Header | undefined;
  /** Why there is no answer. */
  readonly failure?: string | undefined;
}

/** By the id of the policy that asked. */
export type Answers = Readonly<Record<number, LookupAnswer | undefined>>;
