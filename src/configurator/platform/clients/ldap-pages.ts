/**
 * A paged search, as RFC 2696 has it: only an empty cookie ends it. ldapts's own also ends at an empty page, which a
 * directory may give at any point, and does not show the cookie. So the pages are asked for here.
 */
import {
  FilterParser,
  PagedResultsControl,
  SearchRequest,
  SearchResponse,
  StatusCodeParser,
  type Client,
  type Entry,
  type SearchOptions,
} from 'ldapts';
import { counted } from '../../../contract/wording.ts';
import { LdapFault } from './ldap.ts';

const SUCCESS = 0;
const MOST_EMPTY_PAGES = 1000;

export interface PagedSearch extends Pick<
  SearchOptions,
  'attributes' | 'explicitBufferAttributes' | 'timeLimit'
> {
  readonly baseDN: string;
  readonly filter: string;
  readonly pageSize: number;
}

/** No public method of ldapts gives a response's controls. If these private ones go, every search fails. */
function callPrivate(client: Client, name: '_send' | '_nextMessageId', ...given: unknown[]): unknown {
  const method: unknown = Reflect.get(client, name);
  if (typeof method !== 'function') throw new Error(`this version of ldapts has no ${name}`);
  return Reflect.apply(method, client, given);
}

/** The entries of each page, which may be none. */
export async function* pagesOf(
  client: Client,
  { filter, pageSize, ...search }: PagedSearch,
): AsyncGenerator<Entry[]> {
  let cookie: Buffer | undefined;
  let emptyPages = 0;
  do {
    if (emptyPages === MOST_EMPTY_PAGES)
      throw new LdapFault(
        `The directory gave ${counted(emptyPages, 'empty page')} in a row, and no last one.`,
      );
    const request = new SearchRequest({
      ...search,
      messageId: Number(callPrivate(client, '_nextMessageId')),
      filter: FilterParser.parseString(filter),
      controls: [new PagedResultsControl({ value: { size: pageSize, cookie } })],
    });
    const response = await callPrivate(client, '_send', request);
    if (!(response instanceof SearchResponse)) throw new Error('the answer is not that of a search');
    if (response.status !== SUCCESS) throw StatusCodeParser.parse(response);
    cookie = response.controls?.find((control) => control instanceof PagedResultsControl)?.value?.cookie;
    emptyPages = response.searchEntries.length === 0 ? emptyPages + 1 : 0;
    yield response.searchEntries.map((entry) =>
      entry.toObject(request.attributes, request.explicitBufferAttributes),
    );
  } while (cookie?.length);
}
