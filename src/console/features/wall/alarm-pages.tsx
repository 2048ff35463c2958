import { Activity, Check } from 'lucide-react';
import { useEffect, useState, type CSSProperties, type ReactElement } from 'react';
import { UNNAMED } from '../../../contract/alarms/alarm.ts';
import { counted } from '../../../contract/wording.ts';
import { extentInWords, type AlarmGroup } from '../../domain/alarms/alarm-groups.ts';
import { severityStyles } from '../../domain/status/severity-styles.ts';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import { ageInWords, useNow } from '../../ui/display/time.tsx';
import { colour } from '../../ui/tokens.ts';
import './alarm-pages.css';

/** The style sheet shares the list's height out among this many. */
const ROWS = 6;
/** With no more rows than this, each has the room to say more than a line. */
const ROOMY_ROWS = 5;
const PAGE_MS = 8000;
const MOST_SOURCES = 6;

/** An alarm storm must not keep the worst alarms off the screen for minutes, so only the first pages take turns. */
const MOST_PAGES = 5;

export function AlarmPages({ groups }: { readonly groups: readonly AlarmGroup[] }): ReactElement {
  const pageCount = Math.min(MOST_PAGES, Math.ceil(groups.length / ROWS));
  // Something new at the top brings the first page back.
  const lead = groups
    .slice(0, ROWS)
    .map((group) => group.lead.id)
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
  const isRoomy = groups.length <= ROOMY_ROWS;
  const rest = groups.length - pageCount * ROWS;
  return (
    <>
      <ol
        aria-label="Alarms"
        className={`wall-alarms ${isRoomy ? 'roomy' : ''}`}
        style={{ '--rows': isRoomy ? ROOMY_ROWS : ROWS } as CSSProperties}
      >
        {groups.slice(page * ROWS, (page + 1) * ROWS).map((group) => (
          <Row key={group.lead.id} group={group} now={now} />
        ))}
      </ol>
      <div className="wall-pages">
        {pageCount > 1 && `Page ${page + 1} of ${pageCount}`}
        {rest > 0 && `, and ${counted(rest, 'less urgent cause')}`}
      </div>
    </>
  );
}

function Row({ group, now }: { readonly group: AlarmGroup; readonly now: number }): ReactElement {
  const { severity, impact, raisedAt, isAcknowledged, isFlapping, count } = group.lead;
  const extent = [extentInWords(group), impact].filter(Boolean).join(' · ');
  return (
    <li
      className={isAcknowledged ? 'acknowledged' : undefined}
      style={{ '--state': colour(severityStyles[severity].colour) } as CSSProperties}
    >
      <b>{group.source}</b>
      <span className="wall-state">
        {isFlapping && <StatusIcon icon={Activity} colour="text" word="Flapping" />}
        <StatusIcon {...severityStyles[severity]} />
      </span>
      <span className="wall-what">{summaryOf(group)}</span>
      <span className="wall-when">
        {isAcknowledged && <Check aria-label="Acknowledged" size="1em" />} {count > 1 && `${count}× · `}
        {ageInWords(now - Date.parse(raisedAt))}
      </span>
      {extent !== '' && <strong>{extent}</strong>}
    </li>
  );
}

/** Across a room, an outage's impact says more than its description, and so do a storm's sources. */
function summaryOf({ lead, others, source }: AlarmGroup): string {
  const { name, description, impact } = lead;
  const isNamed = name !== UNNAMED || description === '';
  const title = isNamed ? name : description;
  if (source !== lead.source) {
    const sources = [...new Set([lead, ...others].map((alarm) => alarm.source))];
    return `${title}: ${sources.slice(0, MOST_SOURCES).join(', ')}${sources.length > MOST_SOURCES ? ', …' : ''}`;
  }
  return isNamed && description !== '' && impact === '' ? `${name}: ${description}` : title;
}
