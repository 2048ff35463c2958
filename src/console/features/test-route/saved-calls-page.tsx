import { BookmarkCheck, Route } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { useNavigate } from 'react-router';
import type { Kind, NamedReference, NameOf } from '../../../contract/kinds.ts';
import { blankTest } from '../../../contract/routing/test-route.ts';
import { savedCalls, type SavedCall } from '../../../contract/safety/saved-call.ts';
import { useNames } from '../../api/names.ts';
import { MixedReferenceInput } from '../../domain/inputs/mixed-reference-input.tsx';
import type { FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { testAddressOf } from '../../domain/routes/call-in-url.ts';
import { AVAILABLE, UNAVAILABLE } from '../../domain/status/status-styles.ts';
import type { Command } from '../../ui/controls/command-menu.tsx';
import { ItemLinks } from '../../ui/display/item-link.tsx';
import { DateTimeInput } from '../../ui/form/date-time-input.tsx';
import { FieldRow, TextInput } from '../../ui/form/fields.tsx';
import { Fold } from '../../ui/form/fold.tsx';
import { nameColumn, statusColumn, type Column } from '../../ui/grid/column.tsx';
import { Muted } from '../../ui/layout/panel.tsx';
import { origins } from './call-form.tsx';

const exits = {
  voipPeer: 'expectedVoipPeerId',
  peerConnection: 'expectedPeerConnectionId',
  node: 'expectedNodeId',
};
const namedKinds: Kind[] = ['node', 'peerConnection', 'voipPeer'];

function SavedCallForm({ item }: FieldsProps<SavedCall>): ReactElement {
  return (
    <>
      <TextInput name="name" label="Name" autoFocus />
      <MixedReferenceInput fields={origins} label="Coming from" />
      <FieldRow>
        <TextInput name="destinationUser" label="Called number" />
        <TextInput name="sourceUser" label="Calling number" />
      </FieldRow>
      <MixedReferenceInput
        fields={exits}
        label="Must leave by"
        whenEmpty="No route"
        hint="Leave it empty for a call that must get no route."
      />
      <Fold
        title="Hosts and time"
        isInUse={Boolean(item && (item.at ?? item.sourceHost + item.destinationHost))}
      >
        <FieldRow>
          <TextInput name="destinationHost" label="Called host" />
          <TextInput name="sourceHost" label="Calling host" />
        </FieldRow>
        <DateTimeInput name="at" label="Always try it as of" />
      </Fold>
    </>
  );
}

function referenceColumn(
  header: string,
  fields: Record<string, string>,
  nameOf: NameOf,
  otherwise = '',
): Column<SavedCall> {
  const itemsOf = (saved: SavedCall): NamedReference[] =>
    (Object.entries(fields) as [Kind, 'sourceNodeId'][]).flatMap(([kind, field]) =>
      saved[field] === null ? [] : { kind, id: saved[field], name: nameOf(kind, saved[field]) },
    );
  return {
    header,
    flex: 1.2,
    text: (saved) => itemsOf(saved).at(-1)?.name ?? otherwise,
    cell: (saved) =>
      itemsOf(saved).length > 0 ? <ItemLinks items={itemsOf(saved).slice(-1)} /> : <Muted>{otherwise}</Muted>,
  };
}

export function SavedCallsPage(): ReactElement {
  const nameOf = useNames(namedKinds);
  const navigate = useNavigate();
  const columns = useMemo(
    (): Column<SavedCall>[] => [
      { ...nameColumn(), flex: 2.6 },
      statusColumn('State', ({ problem }) =>
        problem === '' ? { ...AVAILABLE, word: 'As expected' } : { ...UNAVAILABLE, word: 'Goes wrong' },
      ),
      referenceColumn('From', origins, nameOf),
      { header: 'To', text: ({ destinationUser }) => destinationUser },
      referenceColumn('Must leave by', exits, nameOf, 'No route'),
      { header: 'Problem', text: ({ problem }) => problem, flex: 2 },
    ],
    [nameOf],
  );
  const test = ({ at, ...saved }: SavedCall): Command[] => [
    {
      label: 'Test it',
      icon: Route,
      run: () =>
        void navigate(
          testAddressOf({ ...blankTest, ...saved, at: at ?? undefined, callId: `saved-${saved.id}` }),
        ),
    },
  ];
  return (
    <ResourcePage
      resource={savedCalls}
      icon={BookmarkCheck}
      lead="Calls that must keep going where they go. A preview says which would break, and one that does raises an alarm."
      columns={columns}
      form={SavedCallForm}
      moreCommands={test}
    />
  );
}
