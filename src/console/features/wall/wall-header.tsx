import type { CSSProperties, ReactElement } from 'react';
import { activeSeverities, type Severity } from '../../../contract/alarms/classification.ts';
import { severityStyles } from '../../domain/status/severity-styles.ts';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import { useNow } from '../../ui/display/time.tsx';
import { colour } from '../../ui/tokens.ts';
import { useSetUrl } from '../../ui/url-state.ts';

interface WallHeaderProps {
  /** Undefined until the alarms have been read. */
  readonly counts: ReadonlyMap<Severity, number> | undefined;
  readonly severities: readonly string[];
}

export function WallHeader({ counts, severities }: WallHeaderProps): ReactElement {
  const setUrl = useSetUrl();
  const toggle = (severity: string): void =>
    setUrl({
      severity: severities.includes(severity)
        ? severities.filter((other) => other !== severity)
        : [...severities, severity],
    });
  return (
    <header>
      {activeSeverities
        .filter((severity) => severity !== 'INDETERMINATE' || counts?.has(severity))
        .map((severity) => {
          const count = counts?.get(severity) ?? 0;
          const statusStyle = severityStyles[severity];
          return (
            <button
              key={severity}
              className={`wall-count ${count > 0 ? 'raised' : ''}`}
              aria-pressed={severities.includes(severity)}
              style={{ '--state': colour(statusStyle.colour) } as CSSProperties}
              onClick={() => toggle(severity)}
            >
              <b>{counts ? count.toLocaleString('en') : '–'}</b>{' '}
              <StatusIcon {...statusStyle} colour={count > 0 ? statusStyle.colour : 'muted'} />
            </button>
          );
        })}
      <Clock />
    </header>
  );
}

const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium', hourCycle: 'h23' });
const calendar = new Intl.DateTimeFormat(undefined, {
  weekday: 'long',
  day: 'numeric',
  month: 'long',
});

function Clock(): ReactElement {
  const now = useNow();
  return (
    <div className="wall-clock">
      <b>{clock.format(now)}</b>
      {calendar.format(now)}
    </div>
  );
}
