import { Box, Link } from '@mui/material';
import type { ReactElement } from 'react';
import { Link as RouterLink } from 'react-router';
import { activeSeverities } from '../../../contract/alarms/classification.ts';
import { counted } from '../../../contract/wording.ts';
import { useAlarmCounts } from '../../api/alarm-counts.ts';
import { severityStyles } from '../../domain/status/severity-styles.ts';
import { StatusIcon } from '../../ui/display/status-icon.tsx';

/** For the top bar. Each count leads to its alarms. */
export function AlarmCounts(): ReactElement | null {
  const { data } = useAlarmCounts();
  if (!data) return null;
  const counts = activeSeverities.flatMap(
    (name) => data.find(({ severity, count }) => severity === name && count > 0) ?? [],
  );
  return (
    <Box
      role="group"
      aria-label="Active alarms"
      sx={{ display: 'flex', gap: { xs: 0.5, md: 1.25 }, fontSize: 13, '& a': { display: 'flex', p: 0.375 } }}
    >
      {counts.length === 0 && (
        <Link component={RouterLink} to="/alarms" underline="none">
          <StatusIcon {...severityStyles.CLEARED} word="No alarms" />
        </Link>
      )}
      {counts.map(({ severity, count }) => {
        const statusStyle = severityStyles[severity];
        const label = counted(count, `${statusStyle.word.toLowerCase()} alarm`);
        return (
          <Link
            key={severity}
            component={RouterLink}
            to={`/alarms?severity=${severity}`}
            underline="none"
            aria-label={label}
            title={label}
          >
            <StatusIcon {...statusStyle} word={count.toLocaleString('en')} />
            <Box
              component="span"
              sx={{ display: { xs: 'none', lg: 'inline' }, ml: 0.5, color: 'text.secondary' }}
            >
              {statusStyle.word.toLowerCase()}
            </Box>
          </Link>
        );
      })}
    </Box>
  );
}
