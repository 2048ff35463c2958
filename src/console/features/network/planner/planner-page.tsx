import { Button } from '@mui/material';
import type { UseQueryResult } from '@tanstack/react-query';
import { Diff, Eraser, Import, Route, Upload } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Link as RouterLink } from 'react-router';
import { z } from 'zod';
import { references } from '../../../../contract/fields.ts';
import type { ChangedItem } from '../../../../contract/journal.ts';
import { keyOf } from '../../../../contract/kinds.ts';
import {
  clearPlan,
  exportPlan,
  importAll,
  importNodes,
  listDifferences,
} from '../../../../contract/planning.ts';
import { counted } from '../../../../contract/wording.ts';
import { useCan } from '../../../api/capabilities.ts';
import { useWrite } from '../../../api/mutations.ts';
import { InPlan, LiveAgain } from '../../../api/plan-scope.tsx';
import { useAnswer } from '../../../api/queries.ts';
import { useMay } from '../../../api/session.ts';
import { MapProvider } from '../../../canvas/map-canvas.tsx';
import { useTopology } from '../../../canvas/use-graph.ts';
import { ReferenceInput } from '../../../domain/inputs/picker.tsx';
import { PlanNotice } from '../../../domain/status/plan-notice.tsx';
import { ConfirmDialog } from '../../../ui/feedback/confirm-dialog.tsx';
import { ItemChanges } from '../../../ui/feedback/item-changes.tsx';
import { FormDialog } from '../../../ui/form/form-dialog.tsx';
import { Muted, Panel } from '../../../ui/layout/panel.tsx';
import { QueryView } from '../../../ui/layout/query-view.tsx';
import { useSetUrl, useUrlText } from '../../../ui/url-state.ts';
import { TopologyDrawers } from '../forms/drawers.tsx';
import { NetworkMap } from '../map/network-map.tsx';
import { ExportDialog } from './export-dialog.tsx';

const NO_CLUSTERS: never[] = [];

export function PlannerPage(): ReactElement {
  return (
    <InPlan>
      <Planner />
    </InPlan>
  );
}

function Planner(): ReactElement {
  const topology = useTopology();
  const showsDifferences = useUrlText('differences') !== '';
  return (
    <MapProvider>
      <QueryView query={topology}>
        {(data) => (
          <NetworkMap
            topology={data}
            clusters={NO_CLUSTERS}
            notice={<PlanBar isEmpty={data.nodes.length + data.voipPeers.length === 0} />}
            panel={showsDifferences && <Differences />}
          />
        )}
      </QueryView>
      <TopologyDrawers />
    </MapProvider>
  );
}

function useDifferences(): UseQueryResult<ChangedItem[]> {
  return useAnswer('network', listDifferences, {}, { enabled: useCan(listDifferences) });
}

const importing = z.object({ nodeIds: references('node') });

function PlanBar({ isEmpty }: { readonly isEmpty: boolean }): ReactElement {
  const all = useWrite(importAll);
  const some = useWrite(importNodes);
  const clear = useWrite(clearPlan);
  const mayWrite = useMay(importAll);
  const canExport = useCan(exportPlan);
  const setUrl = useSetUrl();
  const differences = useDifferences().data;
  const [asking, ask] = useState<'import' | 'export' | 'clear'>();
  const close = (): void => ask(undefined);
  const actions = (
    <>
      {mayWrite && (
        <Button variant={isEmpty ? 'contained' : 'text'} startIcon={<Import />} onClick={() => ask('import')}>
          Import from live…
        </Button>
      )}
      {differences && (!isEmpty || differences.length > 0) && (
        <>
          <Button
            startIcon={<Diff />}
            onClick={() => setUrl({ differences: 'open', selected: undefined }, 'push')}
          >
            {counted(differences.length, 'difference')}
          </Button>
          <Button component={RouterLink} to="/planner/test-route" startIcon={<Route />}>
            Test a route
          </Button>
        </>
      )}
      {canExport && differences && differences.length > 0 && (
        <Button startIcon={<Upload />} onClick={() => ask('export')}>
          Export all…
        </Button>
      )}
      {mayWrite && (!isEmpty || Boolean(differences?.length)) && (
        <Button color="error" startIcon={<Eraser />} onClick={() => ask('clear')}>
          Clear
        </Button>
      )}
    </>
  );
  return (
    <>
      <PlanNotice actions={actions} />
      {asking === 'import' && (
        <LiveAgain>
          <FormDialog
            title="Import from the live network"
            submitLabel="Import"
            schema={importing}
            initial={{ nodeIds: [] }}
            onSubmit={({ nodeIds }) =>
              nodeIds.length > 0 ? some.mutateAsync({ body: nodeIds }) : all.mutateAsync({})
            }
            onClose={close}
          >
            <ReferenceInput
              name="nodeIds"
              label="Nodes"
              kind="node"
              multiple
              hint="Leave it empty for all. Each comes with its trunks, and replaces its copy in the plan."
            />
          </FormDialog>
        </LiveAgain>
      )}
      {asking === 'export' && (
        <LiveAgain>
          <ExportDialog onClose={close} />
        </LiveAgain>
      )}
      {asking === 'clear' && (
        <ConfirmDialog
          title="Clear the plan?"
          confirm="Clear"
          isDangerous
          onConfirm={() => clear.mutateAsync({}).then(close)}
          onClose={close}
        >
          What you added and changed in it is lost. The live network stays as it is.
        </ConfirmDialog>
      )}
    </>
  );
}

const verbs = { created: 'Only in the plan:', updated: 'Differs:', deleted: 'Only live:' };

function Differences(): ReactElement {
  const setUrl = useSetUrl();
  return (
    <Panel title="Differences from live" width={360} onClose={() => setUrl({ differences: undefined })}>
      <QueryView query={useDifferences()}>
        {(items) =>
          items.length === 0 ? (
            <Muted>The plan is the same as the live network.</Muted>
          ) : (
            items.map((item) => (
              <ItemChanges
                key={keyOf(item)}
                {...item}
                differences={item.outcome === 'updated' ? item.differences : []}
                verbs={verbs}
              />
            ))
          )
        }
      </QueryView>
    </Panel>
  );
}
