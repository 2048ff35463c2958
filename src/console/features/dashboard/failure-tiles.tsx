import { PhoneOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { countryCodeInWords } from '../../../contract/calls/country-code.ts';
import { byId, idsOf } from '../../../contract/collections.ts';
import type { Figures } from '../../../contract/statistics/figures.ts';
import { useFigures, useFigureSeries } from '../../api/figures.ts';
import { callsAddress, NETWORK } from '../../domain/figures/calls-address.ts';
import { failedWith, figureFacts, POOR_NER, wholeNumber } from '../../domain/figures/figure-facts.ts';
import { FigureChange } from '../../domain/figures/figure-value.tsx';
import type { AgainstLastWeek } from '../../domain/figures/use-against-last-week.ts';
import { resultStyle } from '../../domain/status/call-styles.ts';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import { useNow } from '../../ui/display/time.tsx';
import { useRangeForLinks, type Period } from '../../ui/time-range/time-range.ts';
import { failingDestinations, isFailing, lostOf, MOST_ROWS, RECENT_MS, startOfFailure } from './attention.ts';
import { FigureCell } from './figure-cell.tsx';
import { Cells, Tile, TileRow } from './tile.tsx';

/** How far back the start of a failure is looked for, minute by minute. */
const LOOK_BACK_MINUTES = 360;
const clock = new Intl.DateTimeFormat(undefined, { hour: 'numeric', minute: '2-digit' });

/** The code that most of its lost calls ended with. */
function commonFault({ failures }: Figures): string | undefined {
  const styles = failures.map(({ sipCode }) => resultStyle(String(sipCode)));
  return (styles.find(({ colour }) => colour === 'critical') ?? styles[0])?.word;
}

export function FailingDestinations({ period }: { readonly period: Period }): ReactElement | null {
  const range = useRangeForLinks();
  const now = useNow(15_000);
  const before = (milliseconds: number): Period => ({
    from: new Date(now - (now % 60_000) - milliseconds).toISOString(),
    until: undefined,
  });
  const kind = 'destination';
  const isLive = period.until === undefined;
  const { data: lately = [] } = useFigures({ kind, ...before(RECENT_MS) }, isLive);
  const failing = byId(isLive ? lately.filter(isFailing) : []);
  const totals = useFigures({ kind, ...period });
  const rows = failingDestinations(totals.data ?? [], [...failing.values()]);
  const ids = idsOf(rows).filter((id) => failing.has(id));
  const { data: past } = useFigureSeries(
    { kind, ids, ...before(LOOK_BACK_MINUTES * 60_000) },
    LOOK_BACK_MINUTES + 10,
  );
  // It keeps its place while it loads, or the chart beside it would jump.
  if (rows.length === 0 && !totals.isPending) return null;

  function sinceOf(id: number): { from: string; words: string } {
    const index = startOfFailure(past?.series.find((one) => one.id === id)?.points ?? []);
    if (!past || index === undefined) return { from: before(RECENT_MS).from, words: 'Failing now' };
    const time = new Date(Date.parse(past.start) + 1000 * index * past.intervalSeconds);
    const mayBeEarlier = time.getTime() - Date.parse(past.start) < RECENT_MS;
    return {
      from: time.toISOString(),
      words: `Failing since ${clock.format(time)}${mayBeEarlier ? ' or earlier' : ''}`,
    };
  }

  return (
    <Tile
      title="Failing destinations"
      to="/statistics?by=destination&figure=ner"
      width={340}
      aside={
        <Cells>
          <span title="Calls that did not reach the called party">Lost</span>
          <span title={figureFacts.ner.meaning}>NER</span>
        </Cells>
      }
    >
      {rows.map((figures) => {
        const { id } = figures;
        const since = failing.has(id) ? sinceOf(id) : undefined;
        return (
          <TileRow
            key={id}
            to={callsAddress({ kind, id }, { outcome: 'failed', ...(since ? { from: since.from } : range) })}
            label={
              <>
                <span style={{ marginRight: 4 }}>{countryCodeInWords(id)}</span>{' '}
                {since && <StatusIcon icon={PhoneOff} colour="critical" word={since.words} />}
              </>
            }
            detail={`Mostly ${commonFault(failing.get(id) ?? figures) ?? 'unknown'}`}
          >
            <Cells>
              <span>{wholeNumber(lostOf(figures))}</span>{' '}
              <FigureCell name="ner" figures={figures} poorBelow={POOR_NER} />
            </Cells>
          </TileRow>
        );
      })}
    </Tile>
  );
}

export function FailuresByCode({ figures }: { readonly figures: AgainstLastWeek }): ReactElement | null {
  const range = useRangeForLinks();
  const { totals, totalsBefore } = figures;
  if (totals.failures.length === 0) return null;
  return (
    <Tile
      title="Failures by SIP code"
      to="/statistics?by=sipCode"
      width={340}
      aside={
        <Cells>
          {totalsBefore?.attempts ? <span title="Against the same time last week">Change</span> : null}
          <span>Calls</span>
        </Cells>
      }
    >
      {totals.failures.slice(0, MOST_ROWS).map(({ sipCode, count }) => (
        <TileRow
          key={sipCode}
          to={callsAddress(NETWORK, { result: sipCode, ...range })}
          label={<StatusIcon {...resultStyle(String(sipCode))} />}
        >
          <Cells>
            <span>
              <FigureChange
                name="failed"
                figures={failedWith(sipCode, totals)}
                before={totalsBefore && failedWith(sipCode, totalsBefore)}
              />
            </span>{' '}
            <span>{wholeNumber(count)}</span>
          </Cells>
        </TileRow>
      ))}
    </Tile>
  );
}
