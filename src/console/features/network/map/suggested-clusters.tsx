import {
  Alert,
  Box,
  Button,
  Checkbox,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  FormControlLabel,
  Stack,
  Typography,
} from '@mui/material';
import { useMemo, useState, type ReactElement } from 'react';
import type { Cluster } from '../../../../contract/topology/cluster.ts';
import { counted } from '../../../../contract/wording.ts';
import { clustered } from '../../../canvas/graph/clusters.ts';
import type { Graph } from '../../../canvas/graph/model.ts';
import { suggestedClusters } from '../../../canvas/graph/suggested-clusters.ts';
import { MapCanvas, MapProvider } from '../../../canvas/map-canvas.tsx';
import { Reason, reasonOf } from '../../../ui/feedback/reason.tsx';
import { BORDER } from '../../../ui/tokens.ts';

interface SuggestedClustersProps {
  /** With no cluster collapsed. */
  readonly whole: Graph;
  readonly existing: readonly Cluster[];
  readonly onMake: (clusters: readonly Cluster[]) => Promise<unknown>;
  readonly onClose: () => void;
}

/** Shows the clusters that the network's shape suggests, on a map and as a list to choose from. */
export function SuggestedClusters({
  whole,
  existing,
  onMake,
  onClose,
}: SuggestedClustersProps): ReactElement {
  const [suggestions] = useState(() => suggestedClusters(whole, existing));
  const [declined, setDeclined] = useState<readonly string[]>([]);
  const [collapsed, setCollapsed] = useState(true);
  const [attempt, setAttempt] = useState<{ readonly failure?: unknown }>();
  const chosen = useMemo(
    () => suggestions.map(({ cluster }) => cluster).filter(({ key }) => !declined.includes(key)),
    [suggestions, declined],
  );
  const preview = useMemo(() => clustered(whole, chosen), [whole, chosen]);

  function make(): void {
    setAttempt({});
    onMake(chosen.map((cluster) => ({ ...cluster, collapsed }))).then(onClose, (failure: unknown) =>
      setAttempt({ failure }),
    );
  }

  const isEmpty = suggestions.length === 0;
  return (
    <Dialog open onClose={onClose} maxWidth={isEmpty ? 'xs' : 'lg'} fullWidth>
      <DialogTitle>Suggested clusters</DialogTitle>
      <DialogContent>
        <Typography color="textSecondary" sx={{ mb: 1.5 }}>
          {isEmpty
            ? 'There is nothing to suggest. The nodes that are in no cluster do not fall into groups of three or more.'
            : 'Each is a group of nodes that are connected mostly to each other, with the VoIP peers that only they use.'}
        </Typography>
        {!isEmpty && (
          <Stack direction="row" sx={{ gap: 2, height: 'min(540px, 58vh)' }}>
            <Stack sx={{ flex: '0 0 290px', overflowY: 'auto' }}>
              {suggestions.map(({ cluster: { key, name }, nodes, peers }) => (
                <FormControlLabel
                  key={key}
                  sx={{ m: 0 }}
                  checked={!declined.includes(key)}
                  onChange={(_, isOn) =>
                    setDeclined(isOn ? declined.filter((one) => one !== key) : [...declined, key])
                  }
                  control={<Checkbox />}
                  label={
                    <>
                      {name}{' '}
                      <Typography component="span" color="textSecondary">
                        · {counted(nodes, 'node')}, {counted(peers, 'peer')}
                      </Typography>
                    </>
                  }
                />
              ))}
            </Stack>
            <Box sx={{ display: 'flex', flex: 1, border: BORDER, borderRadius: '8px', overflow: 'hidden' }}>
              <MapProvider>
                <MapCanvas label="The suggested clusters on the map" graph={preview} />
              </MapProvider>
            </Box>
          </Stack>
        )}
        {attempt?.failure !== undefined && (
          <Alert severity="error" sx={{ mt: 1.5 }}>
            <Reason {...reasonOf(attempt.failure)} />
          </Alert>
        )}
      </DialogContent>
      <DialogActions>
        {!isEmpty && (
          <FormControlLabel
            sx={{ ml: 0, mr: 'auto' }}
            label="Collapse them"
            checked={collapsed}
            onChange={(_, isOn) => setCollapsed(isOn)}
            control={<Checkbox />}
          />
        )}
        <Button variant="outlined" onClick={onClose}>
          {isEmpty ? 'Close' : 'Cancel'}
        </Button>
        {!isEmpty && (
          <Button
            variant="contained"
            disabled={chosen.length === 0}
            loading={attempt !== undefined && attempt.failure === undefined}
            onClick={make}
          >
            Make {counted(chosen.length, 'cluster')}
          </Button>
        )}
      </DialogActions>
    </Dialog>
  );
}
