import { Link } from '@mui/material';
import { LockOpen, ShieldCheck, ShieldOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link as RouterLink } from 'react-router';
import { idsOf } from '../../../contract/collections.ts';
import {
  listBlockedCallers,
  releaseCallers,
  type BlockedCaller,
} from '../../../contract/limits/guard-callers.ts';
import { counted } from '../../../contract/wording.ts';
import { useWrite } from '../../api/mutations.ts';
import { useAnswer } from '../../api/queries.ts';
import { useMay } from '../../api/session.ts';
import { severityStyles } from '../../domain/status/severity-styles.ts';
import { CommandButtons, MoreButton, type Command } from '../../ui/controls/command-menu.tsx';
import { ItemLink } from '../../ui/display/item-link.tsx';
import { toast, toastError } from '../../ui/feedback/toasts.tsx';
import { numberColumn, statusColumn, timeColumn, type Column } from '../../ui/grid/column.tsx';
import { Grid } from '../../ui/grid/grid.tsx';
import { Page } from '../../ui/layout/page.tsx';

const REFRESH_MS = 3000;
const DAY_MS = 86_400_000;

/** Calls are listed by the number as it came in. Its national and international spellings end alike. */
const COMMON_DIGITS = /\d{8}$/;

function callsAddressOf({ caller, sentAs, since }: BlockedCaller): string {
  const number = sentAs || caller;
  const source = COMMON_DIGITS.exec(number)?.[0] ?? number;
  const from = new Date(Date.parse(since) - DAY_MS).toISOString();
  return `/calls?${new URLSearchParams({ source, from }).toString()}`;
}

const columns: Column<BlockedCaller>[] = [
  { header: 'Caller', text: ({ caller }) => caller },
  statusColumn('State', ({ action }) =>
    action === 'BLOCK'
      ? { ...severityStyles.MAJOR, word: 'Blocked' }
      : { ...severityStyles.WARNING, word: 'Reported' },
  ),
  {
    header: 'Guard',
    text: ({ guardName }) => guardName,
    cell: ({ guardId, guardName }) => <ItemLink kind="guard" id={guardId} name={guardName} />,
  },
  timeColumn('Since', ({ since }) => since),
  timeColumn('Until', ({ until }) => until),
  {
    ...numberColumn<BlockedCaller>('Calls', ({ calls }) => calls),
    width: 110,
    cell: (row) => (
      <Link component={RouterLink} to={callsAddressOf(row)}>
        {counted(row.calls, 'call')}
      </Link>
    ),
  },
];

export function BlockedCallersPage(): ReactElement {
  const query = useAnswer('guard', listBlockedCallers, {}, { refetchInterval: REFRESH_MS });
  const release = useWrite(releaseCallers);
  const mayRelease = useMay(releaseCallers);

  function commandsFor(rows: readonly BlockedCaller[]): Command[] {
    const run = (exempt: boolean) => () =>
      void release
        .mutateAsync({ body: { ids: idsOf(rows), exempt } })
        .then(
          ({ released }) => toast(`Released ${counted(released, 'caller')}${exempt ? ', now exempt' : ''}.`),
          toastError,
        );
    return [
      { label: 'Release', icon: LockOpen, run: run(false), isBulk: true },
      { label: 'Make exempt', icon: ShieldOff, run: run(true), isBulk: true },
    ];
  }

  const rowActions = {
    width: 76,
    render: (row: BlockedCaller) => (
      <MoreButton label={`More for ${row.caller}`} commands={() => commandsFor([row])} />
    ),
  };
  return (
    <Page title="Blocked callers" lead="The callers that a guard blocks or reports now.">
      <Grid
        name="blocked callers"
        query={query}
        columns={columns}
        empty={{
          icon: ShieldCheck,
          title: 'No caller is blocked',
          text: 'A caller who trips a guard is listed here until the guard’s time is over.',
        }}
        {...(mayRelease && { rowActions })}
        bulk={mayRelease ? (rows) => <CommandButtons commands={commandsFor(rows)} /> : undefined}
      />
    </Page>
  );
}
