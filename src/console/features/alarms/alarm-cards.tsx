/** The active alarms on a phone. */
import { Box, Button, Link, Paper, Stack, Typography } from '@mui/material';
import { useState, type ReactElement } from 'react';
import { extentInWords } from '../../domain/alarms/alarm-groups.ts';
import { severityStyles } from '../../domain/status/severity-styles.ts';
import type { Command } from '../../ui/controls/command-menu.tsx';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import { Time } from '../../ui/display/time.tsx';
import { Muted } from '../../ui/layout/panel.tsx';
import { BORDER, colour } from '../../ui/tokens.ts';
import { handlingInWords, type AlarmRow } from './alarm-rows.ts';

const CARDS_AT_ONCE = 50;

interface AlarmCardsProps {
  readonly rows: readonly AlarmRow[];
  readonly firstCommandFor: (row: AlarmRow) => Command | undefined;
  readonly onOpen: (row: AlarmRow) => void;
}

export function AlarmCards({ rows, firstCommandFor, onOpen }: AlarmCardsProps): ReactElement {
  const [most, setMost] = useState(CARDS_AT_ONCE);
  return (
    <Stack sx={{ flex: 1, minWidth: 0, gap: 1, overflowY: 'auto' }}>
      {rows.slice(0, most).map((row) => {
        const style = severityStyles[row.severity];
        const command = firstCommandFor(row);
        const extent = [row.isFlapping && 'Flapping', extentInWords(row.group), row.impact]
          .filter(Boolean)
          .join(' · ');
        return (
          <Paper
            key={row.id}
            component="article"
            aria-label={`${row.source}: ${row.name}`}
            sx={{
              display: 'grid',
              gap: 0.75,
              p: 1.5,
              border: BORDER,
              borderLeft: `4px solid ${colour(style.colour)}`,
              overflowWrap: 'anywhere',
            }}
          >
            <Box sx={{ display: 'flex', justifyContent: 'space-between', fontSize: 13 }}>
              <StatusIcon {...style} />
              <Muted>
                <Time value={row.raisedAt} />
              </Muted>
            </Box>
            <Link
              component="button"
              color="inherit"
              onClick={() => onOpen(row)}
              sx={{ font: 'inherit', fontSize: 16, fontWeight: 560, textAlign: 'left' }}
            >
              {row.source}: {row.name}
            </Link>
            {(extent || row.description) !== '' && (
              <Typography variant="body2" color="textSecondary">
                {extent || row.description}
              </Typography>
            )}
            <Box
              sx={{
                display: 'flex',
                alignItems: 'center',
                justifyContent: 'space-between',
                gap: 1,
                fontSize: 13,
              }}
            >
              <Muted>{handlingInWords(row) || 'Not acknowledged'}</Muted>
              {command && (
                <Button
                  variant={row.isAcknowledged ? 'outlined' : 'contained'}
                  onClick={command.run}
                  sx={{ minHeight: 40 }}
                >
                  {command.label}
                </Button>
              )}
            </Box>
          </Paper>
        );
      })}
      {rows.length > most && <Button onClick={() => setMost(most + CARDS_AT_ONCE)}>Show more</Button>}
    </Stack>
  );
}
