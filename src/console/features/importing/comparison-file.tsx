import { Box, Button, MenuItem, Stack, TextField, Typography } from '@mui/material';
import { FileSpreadsheet } from 'lucide-react';
import type { ReactElement } from 'react';
import { callColumn, dateOrder, type CallFileReading } from '../../../contract/calls/comparison.ts';
import { labelOf } from '../../../contract/enumeration.ts';
import { counted, listed, quoted } from '../../../contract/wording.ts';
import { compactInput } from '../../ui/controls/search-box.tsx';
import { Frame, Spacer } from '../../ui/layout/page.tsx';
import { Muted } from '../../ui/layout/panel.tsx';
import type { ChosenFile } from './comparison-chosen-file.ts';

interface ComparisonFileProps {
  readonly chosen: ChosenFile;
  readonly reading: CallFileReading | undefined;
  readonly timeZone: string;
  readonly onChange: (chosen: ChosenFile | undefined) => void;
}

function readingInWords({ format, columns }: CallFileReading, timeZone: string): string {
  const zone = `Times without an offset are read in ${timeZone}.`;
  if (format === 'MEDIANT_CDR') return `Read as a Mediant’s CDR log. ${zone}`;
  if (columns.length === 0) return '';
  const taken = columns.map(
    ({ use, heading }) => `${quoted(heading)} as the ${labelOf(callColumn, use).toLowerCase()}`,
  );
  const hasTimes = columns.some(({ use }) => use === 'TIME' || use === 'DATE');
  return `Took ${listed(taken)}. ${hasTimes ? zone : 'It has no times, so its calls are routed as of now.'}`;
}

/** The file that is being compared, and how it was read. */
export function ComparisonFile({ chosen, reading, timeZone, onChange }: ComparisonFileProps): ReactElement {
  return (
    <Frame role="region" aria-label="File" sx={{ flex: 'none', gap: 0.75, px: 2, py: 1.25, fontSize: 13 }}>
      <Stack direction="row" sx={{ alignItems: 'center', flexWrap: 'wrap', gap: 1 }}>
        <FileSpreadsheet size={18} />
        <Typography variant="h2" sx={{ overflowWrap: 'anywhere' }}>
          {chosen.file.name}
        </Typography>
        <Spacer />
        {reading && reading.sheets.length > 1 && (
          <TextField
            select
            label="Sheet"
            value={reading.sheet}
            onChange={({ target }) => onChange({ ...chosen, sheet: target.value })}
            sx={{ ...compactInput, width: 180 }}
          >
            {reading.sheets.map((sheet) => (
              <MenuItem key={sheet} value={sheet}>
                {sheet}
              </MenuItem>
            ))}
          </TextField>
        )}
        {(chosen.dateOrder ?? reading?.needsDateOrder) && (
          <TextField
            select
            label="Order of dates"
            value={chosen.dateOrder ?? ''}
            error={!chosen.dateOrder}
            onChange={({ target }) => onChange({ ...chosen, dateOrder: dateOrder.parse(target.value) })}
            sx={{ ...compactInput, width: 180 }}
          >
            {dateOrder.options.map((order) => (
              <MenuItem key={order} value={order}>
                {labelOf(dateOrder, order)}
              </MenuItem>
            ))}
          </TextField>
        )}
        <Button variant="outlined" onClick={() => onChange(undefined)}>
          Close the file
        </Button>
      </Stack>
      {reading && <Muted>{readingInWords(reading, timeZone)}</Muted>}
      {reading && reading.unusedLineCount > 0 && (
        <details open={reading.unusedLineCount <= 3}>
          <summary>{counted(reading.unusedLineCount, 'line')} could not be used</summary>
          <Box component="ul" tabIndex={0} sx={{ maxHeight: 120, my: 0.5, overflowY: 'auto' }}>
            {reading.unusedLines.map(({ line, reason }) => (
              <li key={line}>
                Line {line}: {reason}
              </li>
            ))}
          </Box>
        </details>
      )}
    </Frame>
  );
}
