import { Stack } from '@mui/material';
import type { ReactElement } from 'react';
import { percentUsed, type Quota, type QuotaUse } from '../../../contract/limits/quota.ts';
import { LevelBar } from '../../ui/display/level-bar.tsx';
import { usedInWords } from './quota-wording.ts';

interface QuotaBarProps {
  readonly quota: Quota;
  readonly use: QuotaUse;
  readonly width?: number | string;
}

export function QuotaBar({ quota, use, width = '100%' }: QuotaBarProps): ReactElement {
  const percent = percentUsed(quota, use);
  const fill = percent >= 100 ? 'critical' : percent >= quota.warnAtPercent ? 'minor' : 'info';
  const filled = Math.min(100, percent);
  const words = usedInWords(quota, use);
  return (
    <Stack
      role="meter"
      aria-label={`Used of ${quota.name}`}
      aria-valuenow={filled}
      aria-valuetext={words}
      sx={{ width, gap: 0.25, lineHeight: 1.3, fontVariantNumeric: 'tabular-nums' }}
    >
      {words}
      <LevelBar percent={filled} fill={fill} style={{ height: 5 }} />
    </Stack>
  );
}
