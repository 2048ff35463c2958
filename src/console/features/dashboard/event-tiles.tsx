import type { ReactElement } from 'react';
import { useItems } from '../../api/queries.ts';
import { activeAlarms } from '../../api/resources.ts';
import { extentInWords, groupAlarms } from '../../domain/alarms/alarm-groups.ts';
import { wholeNumber } from '../../domain/figures/figure-facts.ts';
import { useChanges } from '../../domain/figures/use-marks.ts';
import { severityStyles } from '../../domain/status/severity-styles.ts';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import { ageInWords, useNow } from '../../ui/display/time.tsx';
import type { Period } from '../../ui/time-range/time-range.ts';
import { MOST_ROWS } from './attention.ts';
import { Tile, TileRow } from './tile.tsx';

export function AlarmCauses(): ReactElement | null {
  const now = useNow(10_000);
  const causes = groupAlarms(useItems(activeAlarms).filter(({ isShelved }) => !isShelved));
  if (causes.length === 0) return null;
  return (
    <Tile
      title="Causes of alarms"
      to="/alarms"
      aside={causes.length > MOST_ROWS && `${MOST_ROWS} of ${wholeNumber(causes.length)}`}
    >
      {causes.slice(0, MOST_ROWS).map((group) => {
        const { id, name, severity, raisedAt, impact } = group.lead;
        const extent = impact || extentInWords(group) || ageInWords(now - Date.parse(raisedAt));
        return (
          <TileRow key={id} to={`/alarms?alarm=${id}`} label={name} detail={`${group.source} · ${extent}`}>
            <StatusIcon {...severityStyles[severity]} />
          </TileRow>
        );
      })}
    </Tile>
  );
}

/** A change from before the period may well be the cause of what it shows. */
const CHANGES_BEFORE_MS = 30 * 86_400_000;

export function LatestChanges({ period: { from, until } }: { readonly period: Period }): ReactElement | null {
  const now = useNow(10_000);
  const entries = useChanges(
    { from: new Date(Math.max(0, Date.parse(from) - CHANGES_BEFORE_MS)).toISOString(), until },
    MOST_ROWS,
  );
  if (entries.length === 0) return null;
  return (
    <Tile title="Latest changes" to="/journal">
      {entries.map(({ id, description, operator, createdAt }) => (
        <TileRow
          key={id}
          to={`/journal?entry=${id}`}
          label={description}
          detail={`${operator} · ${ageInWords(now - Date.parse(createdAt), ' ago')}`}
        />
      ))}
    </Tile>
  );
}
