import { Box, Button, Link, Stack } from '@mui/material';
import { SearchX } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Link as RouterLink, useParams } from 'react-router';
import { kindFacts, nounOf, type Kind } from '../../../contract/kinds.ts';
import { capitalized, plural } from '../../../contract/wording.ts';
import { useHasFigures } from '../../api/figures.ts';
import { CommandButtons, MoreButton, type Command } from '../../ui/controls/command-menu.tsx';
import { inLocalTime } from '../../ui/display/time.tsx';
import { EmptyState } from '../../ui/layout/empty-state.tsx';
import { Frame, Page } from '../../ui/layout/page.tsx';
import { Loading, QueryView } from '../../ui/layout/query-view.tsx';
import { HidesEmptyLists } from '../../ui/layout/short-list.tsx';
import { TimeRangePicker } from '../../ui/time-range/time-range-picker.tsx';
import { FOR_FIGURES, usePeriod, type Period } from '../../ui/time-range/time-range.ts';
import { useAgainstLastWeek } from '../figures/use-against-last-week.ts';
import { changeIn, ChangesCard, useChangesOf } from './changes-card.tsx';
import { ElementFigureCards } from './element-figure-cards.tsx';
import { useChosenDirection, useUsualDirection, type Direction, type PagedElement } from './element.ts';
import { RecentCallsCard } from './recent-calls-card.tsx';

const BUTTONS = 3;

/** Undefined where the address does not end in one. */
export function useIdInPath(): number | undefined {
  const { id = '' } = useParams();
  return /^\d{1,9}$/.test(id) ? Number(id) : undefined;
}

const listAddressOf = (kind: Kind): string => kindFacts(kind).page?.itemPath ?? '/';

interface ElementPageProps extends Pick<PagedElement, 'kind' | 'id'> {
  readonly name: string;
  readonly maxCalls?: number | null;
  /** The first few are buttons. */
  readonly commands: readonly Command[];
  /** Beside the figures: its state, its settings and its alarms. */
  readonly details: ReactNode;
  /** Lists of what uses it, which may be long and so come last. */
  readonly uses?: ReactNode;
  /** Below the chart: what it is made of, with their figures. */
  readonly renderParts?: (period: Period, direction: Direction) => ReactNode;
}

/** All about one element. A section with nothing to show is left out. */
export function ElementPage({
  kind,
  id,
  name,
  maxCalls = null,
  commands,
  details,
  uses,
  renderParts,
}: ElementPageProps): ReactElement {
  const period = usePeriod();
  const hasFigures = useHasFigures();
  const usualDirection = useUsualDirection({ kind, id }, period);
  const direction = useChosenDirection() ?? usualDirection;
  const buttons = commands.slice(0, BUTTONS).filter(({ isDangerous }) => !isDangerous);
  const element = { kind, id, direction };
  const figures = useAgainstLastWeek({ ...element, ...period }, 100);
  return (
    <Page
      title={name}
      lead={
        <Link component={RouterLink} to={listAddressOf(kind)}>
          {capitalized(plural(nounOf(kind)))}
        </Link>
      }
      actions={
        <>
          <CommandButtons commands={buttons} />
          {commands.length > buttons.length && (
            <MoreButton
              label={`More for ${name}`}
              commands={() => commands.filter((one) => !buttons.includes(one))}
            />
          )}
          <TimeRangePicker {...FOR_FIGURES} />
        </>
      }
    >
      <Box
        sx={{
          display: 'grid',
          gridTemplateColumns: { xs: 'minmax(0, 1fr)', md: 'minmax(0, 1fr) clamp(320px, 26%, 420px)' },
          alignItems: 'start',
          gap: 1.5,
          // The scroll bar stands at the window's edge.
          mx: { xs: -1.5, md: -3 },
          px: { xs: 1.5, md: 3 },
          mb: -2,
          pb: 2,
          overflowY: 'auto',
          fontSize: 13,
        }}
      >
        <Stack sx={{ gap: 1.5 }}>
          {hasFigures && (
            <QueryView query={figures}>
              {(data) => (
                <ElementFigureCards element={element} figures={data} period={period} maxCalls={maxCalls} />
              )}
            </QueryView>
          )}
          {renderParts?.(period, direction)}
          <RecentCallsCard element={element} period={period} />
        </Stack>
        <Stack sx={{ gap: 1.5 }}>
          <Frame role="region" aria-label="Details" sx={{ flex: 'none', gap: 2.5, p: 2 }}>
            <HidesEmptyLists value>{details}</HidesEmptyLists>
          </Frame>
          <ChangesCard kind={kind} id={id} />
          <Frame
            role="region"
            aria-label="What uses it"
            sx={{ flex: 'none', gap: 2.5, p: 2, '&:empty': { display: 'none' } }}
          >
            <HidesEmptyLists value>{uses}</HidesEmptyLists>
          </Frame>
        </Stack>
      </Box>
    </Page>
  );
}

/** For an id that no item has. The journal knows whether one had it. */
export function MissingElementPage({
  kind,
  id = 0,
}: {
  readonly kind: Kind;
  readonly id: number | undefined;
}): ReactElement {
  const { data, isLoading } = useChangesOf({ kind, id });
  const [last] = data?.elements ?? [];
  const deleted = last && changeIn(last, { kind, id });
  const noun = nounOf(kind);
  const isDeleted = last !== undefined && deleted?.outcome === 'deleted';
  if (isLoading) return <Loading />;
  return (
    <Page title={isDeleted ? deleted.name : capitalized(noun)}>
      <EmptyState
        icon={SearchX}
        title={isDeleted ? `This ${noun} was deleted` : `There is no such ${noun}`}
        text={
          isDeleted
            ? `By ${last.operator}, on ${inLocalTime(last.createdAt)}.`
            : 'It may have been deleted, or the link may be mistyped.'
        }
      >
        <Stack direction="row" sx={{ gap: 1 }}>
          {isDeleted && (
            <Button variant="outlined" component={RouterLink} to={`/journal?entry=${last.id}`}>
              See the change
            </Button>
          )}
          <Button variant="outlined" component={RouterLink} to={listAddressOf(kind)}>
            All {plural(noun)}
          </Button>
        </Stack>
      </EmptyState>
    </Page>
  );
}
