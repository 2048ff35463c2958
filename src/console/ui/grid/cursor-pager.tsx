/** For a list that runs from the newest. A page is named by the id beside it, so rows that arrive later do not shift it. */
import { useMemo, type ReactElement } from 'react';
import type { Identified } from '../../../contract/collections.ts';
import type { Paging } from '../../../contract/list-query.ts';
import { useSetUrl, useUrlText } from '../url-state.ts';
import { PAGE_SIZE } from './grid-state.ts';
import { PageSteps } from './pager.tsx';

/** It asks for one row more than a page, to learn whether another follows. */
export function useCursor(): Paging {
  const [, side, id] = /^(older|newer)(\d+)$/.exec(useUrlText('page')) ?? [];
  const limit = PAGE_SIZE + 1;
  return side === 'newer'
    ? { limit, before: Number(id), sort: 'ASC' }
    : { limit, after: side ? Number(id) : undefined };
}

export function usePageRows<Row extends Identified>(read: readonly Row[] | undefined): Row[] | undefined {
  return useMemo(() => read?.slice(0, PAGE_SIZE).sort((a, b) => b.id - a.id), [read]);
}

export function CursorPager({ read }: { readonly read: readonly Identified[] | undefined }): ReactElement {
  const setUrl = useSetUrl();
  const { before, after } = useCursor();
  const rows = usePageRows(read);
  const isBackwards = before !== undefined;
  const hasMore = (read?.length ?? 0) > PAGE_SIZE;
  const step = (towards: string, row: Identified | undefined) => () =>
    setUrl({ page: row && `${towards}${row.id}` }, 'push');
  return (
    <PageSteps
      text="Newest first"
      onPrevious={(isBackwards ? hasMore : after !== undefined) ? step('newer', rows?.[0]) : undefined}
      onNext={isBackwards || hasMore ? step('older', rows?.at(-1)) : undefined}
    />
  );
}
