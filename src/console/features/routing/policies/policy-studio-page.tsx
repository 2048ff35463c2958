import { Button } from '@mui/material';
import { Plus, WandSparkles } from 'lucide-react';
import type { ReactElement } from 'react';
import { policyRules } from '../../../../contract/policies/policy-rule.ts';
import { useList } from '../../../api/queries.ts';
import { useMay } from '../../../api/session.ts';
import { useJournalUndo } from '../../../domain/impact/use-undo.ts';
import { ResourceDrawer } from '../../../domain/resources/resource-drawer.tsx';
import { useEditor } from '../../../ui/drawer/editing.ts';
import { AddFirstButton, EmptyState } from '../../../ui/layout/empty-state.tsx';
import { Frame, Page } from '../../../ui/layout/page.tsx';
import { QueryView } from '../../../ui/layout/query-view.tsx';
import { PolicyForm } from './policy-form.tsx';
import { PolicyTable } from './policy-table.tsx';

export function PolicyStudioPage(): ReactElement {
  const editor = useEditor();
  useJournalUndo();
  const create = useMay(policyRules.create) && (
    <Button variant="contained" startIcon={<Plus />} onClick={() => editor.create('policyRule')}>
      New policy rule
    </Button>
  );
  return (
    <Page
      title="Policy Studio"
      lead="Prepares a call before the routing rules see it. Read from the top."
      actions={create}
    >
      <Frame>
        <QueryView query={useList(policyRules)}>
          {(policies) =>
            policies.length > 0 ? (
              <PolicyTable saved={policies} />
            ) : (
              <EmptyState
                icon={WandSparkles}
                title="No policy rules yet"
                text="A policy rule turns an extension into a full number, tags a call by who makes it, or asks a web service."
              >
                {create && <AddFirstButton onClick={() => editor.create('policyRule')} />}
              </EmptyState>
            )
          }
        </QueryView>
      </Frame>
      <ResourceDrawer resource={policyRules} form={PolicyForm} width={720} />
    </Page>
  );
}
