import { Box, Stack, Typography } from '@mui/material';
import { CircleAlert, CircleCheck, Clock } from 'lucide-react';
import type { ReactElement } from 'react';
import { listDeliveries, type Delivery } from '../../../contract/alarms/channel.ts';
import type { Identified } from '../../../contract/collections.ts';
import { useAnswer } from '../../api/queries.ts';
import { StatusIcon, type StatusStyle } from '../../ui/display/status-icon.tsx';
import { inShortLocalTime, Time } from '../../ui/display/time.tsx';
import { FormSection } from '../../ui/form/fields.tsx';
import { QueryView } from '../../ui/layout/query-view.tsx';

const styles: Record<Delivery['state'], StatusStyle> = {
  WAITING: { icon: Clock, colour: 'muted', word: 'Waiting' },
  SENT: { icon: CircleCheck, colour: 'good', word: 'Sent' },
  FAILED: { icon: CircleAlert, colour: 'critical', word: 'Failed' },
};

function DeliveryRow({ title, state, createdAt, attempts, nextAttemptAt, result }: Delivery): ReactElement {
  return (
    <Box component="li" sx={{ display: 'grid', gridTemplateColumns: '76px minmax(0, 1fr)', columnGap: 1 }}>
      <div>
        <StatusIcon {...styles[state]} />
      </div>
      <Box sx={{ overflowWrap: 'anywhere' }}>
        {title}
        <Typography component="div" variant="caption" color="textSecondary">
          <Time value={createdAt} />. {result}
          {attempts > 1 && ` Tried ${attempts} times.`}
          {attempts > 0 && nextAttemptAt !== null && ` Next try: ${inShortLocalTime(nextAttemptAt)}.`}
        </Typography>
      </Box>
    </Box>
  );
}

export function ChannelDeliveries({ id }: Identified): ReactElement {
  const query = useAnswer('channel', listDeliveries, { params: { id } });
  return (
    <FormSection title="Deliveries" lead={query.data?.length === 0 ? 'None yet.' : 'The newest first.'}>
      <QueryView query={query}>
        {(deliveries) => (
          <Stack component="ul" sx={{ gap: 1.25, m: 0, p: 0, fontSize: 13 }}>
            {deliveries.map((delivery) => (
              <DeliveryRow key={delivery.id} {...delivery} />
            ))}
          </Stack>
        )}
      </QueryView>
    </FormSection>
  );
}
