import {
  Alert,
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  Stack,
  Typography,
} from '@mui/material';
import { useMemo, useState, type ReactElement } from 'react';
import {
  connections,
  createMesh,
  createStar,
  MOST_BUILT_CONNECTIONS,
} from '../../../../contract/topology/connection.ts';
import { nodes, type Node } from '../../../../contract/topology/node.ts';
import { routingInterfaces } from '../../../../contract/topology/routing-interface.ts';
import { counted, quoted } from '../../../../contract/wording.ts';
import { atMost, planMesh, planStar } from '../../../../engine/connection-plan.ts';
import { useAction } from '../../../api/actions.ts';
import { useHasAdditions } from '../../../api/capabilities.ts';
import { useRequest } from '../../../api/mutations.ts';
import { useList } from '../../../api/queries.ts';
import { Picker, useChoices } from '../../../domain/inputs/picker.tsx';
import { ActionProgress } from '../../../ui/feedback/action-progress.tsx';

const NODES = ['node'] as const;
const INTERFACES = ['routingInterface'] as const;

interface BuildDialogProps {
  /** The middle of a star. Without one it is a mesh. */
  readonly centre?: Node;
  /** None means all. */
  readonly nodeIds?: readonly number[];
  readonly onClose: () => void;
}

/** Says how many connections a star or a mesh would add, and then follows the work. */
export function BuildDialog({ centre, nodeIds: initial = [], onClose }: BuildDialogProps): ReactElement {
  const [nodeIds, setNodeIds] = useState([...initial]);
  const [routingInterfaceId, setInterfaceId] = useState<number | null>(null);
  const star = useMemo(
    () => centre && { nodeId: centre.id, routingInterfaceId, nodeIds },
    [centre, routingInterfaceId, nodeIds],
  );
  const starting = useRequest(createStar);
  const meshing = useRequest(createMesh);
  const request = star ? starting : meshing;
  const action = useAction(request.data?.id);
  const nodeChoices = useChoices(NODES).filter(({ id }) => id !== centre?.id);
  const interfaceChoices = useChoices(INTERFACES, (item) => item.nodeId === centre?.id);
  const canChooseNodes = useHasAdditions() || centre !== undefined;

  const all = useList(nodes).data;
  const interfaces = useList(routingInterfaces).data;
  const existing = useList(connections).data;
  const isAsking = !request.isSuccess;
  const count = useMemo(() => {
    if (!isAsking || !all || !interfaces || !existing) return undefined;
    const wiring = { nodes: all, routingInterfaces: interfaces, connections: existing };
    return atMost(MOST_BUILT_CONNECTIONS + 1, star ? planStar(wiring, star) : planMesh(wiring, nodeIds))
      .length;
  }, [isAsking, all, interfaces, existing, star, nodeIds]);
  const isPossible = count !== undefined && count > 0 && count <= MOST_BUILT_CONNECTIONS;

  return (
    <Dialog open onClose={onClose}>
      <DialogTitle>{centre ? `Star from ${quoted(centre.name)}` : 'Mesh'}</DialogTitle>
      <DialogContent>
        {isAsking ? (
          <Stack sx={{ gap: 2 }}>
            <Typography color="textSecondary">
              {centre ? 'Connects this node to each of the others.' : 'Connects each node to every other.'}
            </Typography>
            {canChooseNodes && (
              <Picker
                multiple
                choices={nodeChoices}
                chosen={nodeIds.map((id) => ({ kind: 'node', id }))}
                onChange={(chosen) => setNodeIds(chosen.map(({ id }) => id))}
                input={{ label: 'Nodes', helperText: 'Leave it empty for all nodes.' }}
              />
            )}
            {interfaceChoices.length > 1 && (
              <Picker
                choices={interfaceChoices}
                chosen={[{ kind: 'routingInterface', id: routingInterfaceId ?? 0 }]}
                onChange={([chosen]) => setInterfaceId(chosen?.id ?? null)}
                input={{ label: 'From its routing interface', helperText: 'Leave it empty for its first.' }}
              />
            )}
            {count !== undefined && (
              <Alert severity={count > MOST_BUILT_CONNECTIONS ? 'error' : 'info'}>{forecast(count)}</Alert>
            )}
            {request.error && <Alert severity="error">{request.error.message}</Alert>}
          </Stack>
        ) : (
          <ActionProgress action={action} />
        )}
      </DialogContent>
      <DialogActions>
        <Button variant="outlined" onClick={onClose}>
          {isAsking ? 'Cancel' : 'Close'}
        </Button>
        {isAsking && (
          <Button
            variant="contained"
            disabled={!isPossible}
            loading={request.isPending}
            onClick={() => (star ? starting.mutate({ body: star }) : meshing.mutate({ body: { nodeIds } }))}
          >
            Connect
          </Button>
        )}
      </DialogActions>
    </Dialog>
  );
}

function forecast(count: number): string {
  if (count > MOST_BUILT_CONNECTIONS)
    return `This would add more than ${counted(MOST_BUILT_CONNECTIONS, 'connection')}. Choose fewer nodes.`;
  return count === 0
    ? 'There is nothing to add: these are all connected.'
    : `This adds ${counted(count, 'connection')}.`;
}
