import { Link } from '@mui/material';
import { CircleCheck } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { Link as RouterLink } from 'react-router';
import {
  comparisonResult,
  type Comparison,
  type ExitPoint,
  type RoutingDifference,
} from '../../../contract/calls/comparison.ts';
import { labelOf } from '../../../contract/enumeration.ts';
import type { Kind, NameOf } from '../../../contract/kinds.ts';
import { useNames } from '../../api/names.ts';
import { testAddressOf } from '../../domain/routes/call-in-url.ts';
import { ItemLink } from '../../ui/display/item-link.tsx';
import { numberColumn, timeColumn, type Column } from '../../ui/grid/column.tsx';
import { Grid } from '../../ui/grid/grid.tsx';
import { Muted } from '../../ui/layout/panel.tsx';
import { joined, type Loadable } from '../../ui/layout/query-view.tsx';

type Row = RoutingDifference & { readonly id: number };

const namedKinds: Kind[] = ['node', 'peerConnection'];

function placeName(nodeId: number, peerConnectionId: number | null, nameOf: NameOf): string {
  return peerConnectionId === null ? nameOf('node', nodeId) : nameOf('peerConnection', peerConnectionId);
}

function exitInWords(
  { nodeId, peerConnectionId, number }: ExitPoint,
  { result }: Row,
  nameOf: NameOf,
): string {
  return placeName(nodeId, peerConnectionId, nameOf) + (result === 'OTHER_NUMBER' ? `, as ${number}` : '');
}

function columnsWith(nameOf: NameOf): Column<Row>[] {
  return [
    numberColumn('Calls', ({ calls }) => calls),
    { header: 'Difference', text: ({ result }) => labelOf(comparisonResult, result) },
    {
      header: 'Rule',
      text: ({ ruleName }) => ruleName,
      cell: ({ ruleId, ruleName }) =>
        ruleId === null ? <Muted>None</Muted> : <ItemLink kind="routingRule" id={ruleId} name={ruleName} />,
    },
    { header: 'Prefix', text: ({ prefix }) => prefix, neverShrinks: true },
    {
      header: 'Went to',
      isProse: true,
      text: (row) => (row.went ? exitInWords(row.went, row, nameOf) : 'The node refused it.'),
    },
    {
      header: 'Would go to',
      isProse: true,
      text: (row) => (row.wouldGo ? exitInWords(row.wouldGo, row, nameOf) : row.description),
    },
    {
      header: 'Example',
      neverShrinks: true,
      text: ({ example }) => example.destinationUser,
      cell: ({ example }) => (
        <Link component={RouterLink} to={testAddressOf(example)} title="Open in test route">
          {example.destinationUser}
        </Link>
      ),
    },
    {
      header: 'Example from',
      isHidden: true,
      text: ({ example }) => placeName(example.sourceNodeId ?? 0, example.sourcePeerConnectionId, nameOf),
    },
    { ...timeColumn('Example at', ({ example }) => example.at ?? null), isHidden: true },
  ];
}

export function ComparisonDifferences({ query }: { readonly query: Loadable<Comparison> }): ReactElement {
  const nameOf = useNames(namedKinds);
  const columns = useMemo(() => columnsWith(nameOf), [nameOf]);
  const rows = useMemo(
    () => query.data?.differences.map((one, index): Row => ({ ...one, id: index + 1 })),
    [query.data],
  );
  return (
    <Grid
      name="differences"
      query={joined(rows, [query])}
      columns={columns}
      empty={{
        icon: CircleCheck,
        title: 'No differences',
        text: 'Each compared call would go where it went.',
      }}
    />
  );
}
