/** Graph's delta query of users: a round of pages, whose last has the link for the next round. */
import { z } from 'zod';
import type { EntraSettings } from '../../../../contract/identity/entra-tenant.ts';
import { counted } from '../../../../contract/wording.ts';
import type { LoadingNeeds } from '../needs.ts';
import { accountReader, graphUser, selectOf, type Account, type AccountReader } from './accounts.ts';
import { faultAt, GraphClient, GraphFault, READING_STEP } from './graph-client.ts';

/** Graph may give an empty page, or repeat users, but not without end. */
const MOST_PAGES_WITHOUT_NEWS = 1000;

const link = z
  .string()
  .regex(/^\P{Cc}+$/u)
  .optional();
const page = z.object({ value: z.array(graphUser), '@odata.nextLink': link, '@odata.deltaLink': link });

export interface Round {
  /** By the user's id in Entra ID. */
  readonly accounts: Map<string, Account>;
  /** Empty until the last page. */
  readonly deltaLink: string;
}

export function isExpiredLink(error: unknown): boolean {
  return (
    error instanceof GraphFault &&
    (error.status === 410 || /^(syncStateNotFound|resyncRequired)$/i.test(error.code ?? ''))
  );
}

export class DeltaQuery {
  readonly #graph: GraphClient;
  readonly #select: string;
  readonly #accountOf: AccountReader;

  private constructor(graph: GraphClient, select: string, accountOf: AccountReader) {
    this.#graph = graph;
    this.#select = select;
    this.#accountOf = accountOf;
  }

  static async open(needs: LoadingNeeds, settings: EntraSettings, retries?: number): Promise<DeltaQuery> {
    const accountOf = accountReader(await needs.network.latest(), settings);
    return new DeltaQuery(new GraphClient(needs, settings, retries), selectOf(settings), accountOf);
  }

  /** The changes since a delta link, or else everyone. After each page, `goesOn` may end the round early. */
  async round(
    since: string | undefined,
    goesOn: (accounts: Round['accounts']) => Promise<boolean> | boolean,
  ): Promise<Round> {
    const accounts = new Map<string, Account>();
    let next = since ?? `/v1.0/users/delta?${this.#select}`;
    for (let withoutNews = 0; withoutNews < MOST_PAGES_WITHOUT_NEWS;) {
      const {
        value,
        '@odata.nextLink': nextLink,
        '@odata.deltaLink': deltaLink,
      } = await this.#graph.get(next, page);
      const known = accounts.size;
      for (const user of value) accounts.set(user.id, this.#accountOf(user, accounts.get(user.id)));
      withoutNews = accounts.size > known ? 0 : withoutNews + 1;
      if (!(await goesOn(accounts))) return { accounts, deltaLink: '' };
      if (nextLink !== undefined) next = nextLink;
      else if (deltaLink !== undefined) return { accounts, deltaLink: this.#graph.urlOf(deltaLink).href };
      else throw faultAt(READING_STEP, 'a page has neither a next link nor a delta link');
    }
    throw faultAt(READING_STEP, `${counted(MOST_PAGES_WITHOUT_NEWS, 'page')} in a row had no further user`);
  }

  /** Undefined if Graph has no such user. */
  async wholeAccount(id: string): Promise<Account | undefined> {
    try {
      return this.#accountOf(await this.#graph.get(`/v1.0/users/${id}?${this.#select}`, graphUser));
    } catch (error) {
      if (error instanceof GraphFault && error.status === 404) return undefined;
      throw error;
    }
  }
}
