import { Box, Button, Typography } from '@mui/material';
import { FlaskConical } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { getSample, removeSample } from '../../../contract/system.ts';
import { useOffers } from '../../api/capabilities.ts';
import { useWrite } from '../../api/mutations.ts';
import { useAnswer } from '../../api/queries.ts';
import { useMay } from '../../api/session.ts';
import { ConfirmDialog } from '../../ui/feedback/confirm-dialog.tsx';
import { toast } from '../../ui/feedback/toasts.tsx';

export function SampleBanner(): ReactElement | null {
  const sample = useAnswer('network', getSample, {}, { enabled: useOffers(getSample) });
  const remove = useWrite(removeSample);
  const mayRemove = useMay(removeSample);
  const [isAsking, setAsking] = useState(false);
  if (!sample.data?.loaded) return null;

  async function confirm(): Promise<void> {
    await remove.mutateAsync({});
    toast('Removed the sample network.');
  }
  return (
    <Box sx={{ display: { xs: 'none', md: 'flex' }, alignItems: 'center', gap: 1, color: 'text.secondary' }}>
      <FlaskConical />
      <Typography variant="body2" noWrap>
        This is a sample network.
      </Typography>
      {mayRemove && <Button onClick={() => setAsking(true)}>Remove the sample</Button>}
      {isAsking && (
        <ConfirmDialog
          title="Remove the sample network?"
          confirm="Remove"
          isDangerous
          onConfirm={confirm}
          onClose={() => setAsking(false)}
        >
          Its nodes, peers, rules and alarms go, with any connections to its nodes. All else that you made
          stays.
        </ConfirmDialog>
      )}
    </Box>
  );
}
