import { Check } from 'lucide-react';
import { useEffect, useState, type CSSProperties, type ReactElement } from 'react';
import type { ActiveAlarm } from '../../../contract/alarms/alarm.ts';
import { severityStyles } from '../../domain/status/severity-styles.ts';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import { ageInWords, useNow } from '../../ui/display/time.tsx';
import { colour } from '../../ui/tokens.ts';

/** The style sheet shares the list's height out among this many. */
const ROWS = 8;
/** With no more alarms than this, each has the room to say more than a line. */
const ROOMY_ROWS = 5;
const PAGE_MS = 8000;

/** An alarm storm must not keep the worst alarms off the screen for minutes, so only the first pages take turns. */
const MOST_PAGES = 5;

export function AlarmPages({ alarms }: { readonly alarms: readonly ActiveAlarm[] }): ReactElement {
  const pageCount = Math.min(MOST_PAGES, Math.ceil(alarms.length / ROWS));
  // Something new at the top brings the first page back.
  const lead = alarms
    .slice(0, ROWS)
    .map(({ id }) => id)
    .join();
  const [turned, setTurned] = useState({ lead, pages: 0 });
  useEffect(() => {
    const timer = setInterval(
      () => setTurned((last) => ({ lead, pages: last.lead === lead ? last.pages + 1 : 1 })),
      PAGE_MS,
    );
    return () => clearInterval(timer);
  }, [lead]);
  const page = turned.lead === lead ? turned.pages % pageCount : 0;
  const now = useNow(5000);
  const isRoomy = alarms.length <= ROOMY_ROWS;
  const rest = alarms.length - pageCount * ROWS;
  return (
    <>
      <ol
        aria-label="Alarms"
        className={`wall-alarms ${isRoomy ? 'roomy' : ''}`}
        style={{ '--rows': isRoomy ? ROOMY_ROWS : ROWS } as CSSProperties}
      >
        {alarms
          .slice(page * ROWS, (page + 1) * ROWS)
          .map(({ id, severity, source, name, description, raisedAt, isAcknowledged, count }) => {
            const age = now - Date.parse(raisedAt);
            return (
              <li
                key={id}
                className={isAcknowledged ? 'acknowledged' : undefined}
                style={{ '--state': colour(severityStyles[severity].colour) } as CSSProperties}
              >
                <b>{source}</b>
                <StatusIcon {...severityStyles[severity]} />
                <span>
                  {name}
                  {description && `: ${description}`}
                </span>
                <span>
                  {isAcknowledged && <Check aria-label="Acknowledged" size="1em" />}{' '}
                  {count > 1 && `${count}× · `}
                  {ageInWords(age)}
                </span>
              </li>
            );
          })}
      </ol>
      <div className="wall-pages">
        {pageCount > 1 && `Page ${page + 1} of ${pageCount}`}
        {rest > 0 && `, and ${rest.toLocaleString('en')} older or lesser alarms`}
      </div>
    </>
  );
}
