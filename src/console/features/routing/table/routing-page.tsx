import { Button } from '@mui/material';
import { Plus, Route } from 'lucide-react';
import type { ReactElement } from 'react';
import { routingGroups } from '../../../../contract/routing/routing-group.ts';
import { useList } from '../../../api/queries.ts';
import { useMay } from '../../../api/session.ts';
import { useJournalUndo } from '../../../domain/impact/use-undo.ts';
import { LockInput } from '../../../domain/inputs/lock-input.tsx';
import { ReferenceInput } from '../../../domain/inputs/picker.tsx';
import { ResourceDrawer } from '../../../domain/resources/resource-drawer.tsx';
import { useEditor } from '../../../ui/drawer/editing.ts';
import { TextInput } from '../../../ui/form/fields.tsx';
import { EmptyState } from '../../../ui/layout/empty-state.tsx';
import { Frame, Page, SideBySide } from '../../../ui/layout/page.tsx';
import { QueryView } from '../../../ui/layout/query-view.tsx';
import { RuleDrawer } from '../editor/rule-drawer.tsx';
import { DestinationsProvider } from './destination-marks.tsx';
import { FindingsPanel } from './findings.tsx';
import { RoutingTable } from './routing-table.tsx';

function GroupForm(): ReactElement {
  return (
    <>
      <TextInput name="name" label="Name" autoFocus />
      <ReferenceInput
        name="timeConditions"
        label="Only during"
        kind="timeCondition"
        multiple
        hint="Leave it empty for all times."
        whenEmpty="All times"
      />
      <LockInput hint="Calls skip every rule of a locked group." />
    </>
  );
}

export function RoutingPage(): ReactElement {
  const query = useList(routingGroups);
  const editor = useEditor();
  useJournalUndo();
  const mayCreate = useMay(routingGroups.create);
  const lastGroup = query.data?.at(-1);
  const newGroup = mayCreate && (
    <Button
      variant={lastGroup ? 'outlined' : 'contained'}
      startIcon={<Plus />}
      onClick={() => editor.create('routingGroup')}
    >
      New group
    </Button>
  );
  const actions = lastGroup && mayCreate && (
    <>
      {newGroup}
      <Button
        variant="contained"
        startIcon={<Plus />}
        onClick={() => editor.create('routingRule', { groupId: lastGroup.id })}
      >
        New rule
      </Button>
    </>
  );
  return (
    <Page
      title="Routing rules"
      lead="Read from the top. The first rule that matches a call routes it; later matches are its fallback."
      actions={actions}
    >
      <SideBySide>
        <Frame>
          <QueryView query={query}>
            {(groups) =>
              groups.length > 0 ? (
                <DestinationsProvider>
                  <RoutingTable saved={groups} />
                </DestinationsProvider>
              ) : (
                <EmptyState
                  icon={Route}
                  title="No rules yet"
                  text="Rules say where calls go, and live in groups. Start with a group, such as Emergency or Outbound."
                >
                  {newGroup}
                </EmptyState>
              )
            }
          </QueryView>
        </Frame>
        <FindingsPanel />
      </SideBySide>
      <ResourceDrawer resource={routingGroups} form={GroupForm} />
      <RuleDrawer />
    </Page>
  );
}
