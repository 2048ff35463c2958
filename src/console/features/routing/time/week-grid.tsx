import { Box } from '@mui/material';
import { Fragment, type ReactElement } from 'react';
import { weekday, type Schedule } from '../../../../contract/routing/time-condition.ts';
import { timeOfWeek } from '../../../../engine/time/in-force.ts';
import { DAY_MS, weekOf } from '../../../../engine/time/week.ts';
import { useNow } from '../../../ui/display/time.tsx';
import { colour } from '../../../ui/tokens.ts';
import { shortDay } from './schedule-wording.ts';

const percent = (milliseconds: number): string =>
  `${(100 * Math.max(0, Math.min(DAY_MS, milliseconds))) / DAY_MS}%`;

const hourLines = `repeating-linear-gradient(90deg, transparent 0 calc(100% / 24 - 1px), ${colour('surface')} 0 calc(100% / 24))`;

/** The week as the engine will read it, with the present moment marked. */
export function WeekGrid({
  schedule,
  label,
}: {
  readonly schedule: Schedule;
  readonly label: string;
}): ReactElement {
  const intervals = weekOf(schedule);
  const now = timeOfWeek(schedule.timeZone, new Date(useNow(60_000)));
  return (
    <Box
      role="img"
      aria-label={label}
      sx={{
        display: 'grid',
        gridTemplateColumns: '32px 1fr',
        gap: '3px 6px',
        alignItems: 'center',
        fontSize: 12,
        color: 'text.secondary',
      }}
    >
      <span />
      <Box sx={{ display: 'grid', gridAutoFlow: 'column', gridAutoColumns: '1fr' }}>
        {['00', '03', '06', '09', '12', '15', '18', '21'].map((hour) => (
          <span key={hour}>{hour}</span>
        ))}
      </Box>
      {weekday.options.map((day, index) => {
        const dayStart = index * DAY_MS;
        return (
          <Fragment key={day}>
            <span>{shortDay(day)}</span>
            <Box
              sx={{
                position: 'relative',
                height: 20,
                overflow: 'hidden',
                borderRadius: 0.5,
                bgcolor: colour('raised'),
                '& > *': { position: 'absolute', insetBlock: 0 },
              }}
            >
              {intervals
                .filter(({ start, end }) => start < dayStart + DAY_MS && end > dayStart)
                .map(({ start, end }, order) => (
                  <div
                    key={order}
                    data-day={day}
                    style={{
                      left: percent(start - dayStart),
                      right: percent(dayStart + DAY_MS - end),
                      background: colour('accent'),
                    }}
                  />
                ))}
              <div style={{ insetInline: 0, background: hourLines }} />
              {now >= dayStart && now < dayStart + DAY_MS && (
                <div
                  title="Now"
                  style={{ left: percent(now - dayStart), width: 2, background: colour('critical') }}
                />
              )}
            </Box>
          </Fragment>
        );
      })}
    </Box>
  );
}
