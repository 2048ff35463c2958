import { Stack, Typography } from '@mui/material';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconAction } from '../controls/command-menu.tsx';
import { BORDER } from '../tokens.ts';
import { useSetUrl } from '../url-state.ts';
import { PAGE_SIZE } from './grid-state.ts';

interface StepsProps {
  readonly text: string;
  /** Undefined where there is no such page. */
  readonly onPrevious: (() => void) | undefined;
  readonly onNext: (() => void) | undefined;
}

export function PageSteps({ text, onPrevious, onNext }: StepsProps): ReactElement {
  return (
    <Stack
      direction="row"
      sx={{
        alignItems: 'center',
        justifyContent: 'flex-end',
        gap: 0.5,
        px: 1.25,
        py: 0.5,
        borderTop: BORDER,
      }}
    >
      <Typography variant="body2" color="textSecondary" sx={{ mr: 1 }}>
        {text}
      </Typography>
      <IconAction label="Previous page" icon={ChevronLeft} disabled={!onPrevious} onClick={onPrevious} />
      <IconAction label="Next page" icon={ChevronRight} disabled={!onNext} onClick={onNext} />
    </Stack>
  );
}

export function Pager({
  page,
  total,
}: {
  readonly page: number;
  readonly total: number;
}): ReactElement | null {
  const setUrl = useSetUrl();
  if (total === 0) return null;
  const [first, last, all] = [(page - 1) * PAGE_SIZE + 1, Math.min(page * PAGE_SIZE, total), total].map(
    (count) => count.toLocaleString('en'),
  );
  const goTo = (target: number) => () => setUrl({ page: target > 1 ? target : undefined }, 'push');
  return (
    <PageSteps
      text={`${first ?? ''}–${last ?? ''} of ${all ?? ''}`}
      onPrevious={page > 1 ? goTo(page - 1) : undefined}
      onNext={page * PAGE_SIZE < total ? goTo(page + 1) : undefined}
    />
  );
}
