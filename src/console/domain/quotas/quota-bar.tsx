import { LinearProgress, Stack } from '@mui/material';
import type { ReactElement } from 'react';
import { percentUsed, type Quota, type QuotaUse } from '../../../contract/limits/quota.ts';
import { colour, tint } from '../../ui/tokens.ts';
import { usedInWords } from './quota-wording.ts';

interface QuotaBarProps {
  readonly quota: Quota;
  readonly use: QuotaUse;
  readonly width?: number | string;
}

export function QuotaBar({ quota, use, width = '100%' }: QuotaBarProps): ReactElement {
  const percent = percentUsed(quota, use);
  const fill = percent >= 100 ? 'critical' : percent >= quota.warnAtPercent ? 'minor' : 'info';
  return (
    <Stack sx={{ width, gap: 0.25, lineHeight: 1.3, fontVariantNumeric: 'tabular-nums' }}>
      {usedInWords(quota, use)}
      <LinearProgress
        variant="determinate"
        value={Math.min(100, percent)}
        aria-label={`Used of ${quota.name}`}
        sx={{
          height: 5,
          borderRadius: 3,
          bgcolor: tint('muted', 20),
          '& .MuiLinearProgress-bar': { bgcolor: colour(fill) },
        }}
      />
    </Stack>
  );
}
