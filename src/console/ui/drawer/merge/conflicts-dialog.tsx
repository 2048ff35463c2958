import {
  Box,
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  FormControlLabel,
  Radio,
  RadioGroup,
  Stack,
  Typography,
} from '@mui/material';
import { useState, type ReactElement } from 'react';
import type { z } from 'zod';
import { bothInWords } from '../../../../contract/differences.ts';
import { counted } from '../../../../contract/wording.ts';
import { Muted } from '../../layout/panel.tsx';
import { BORDER, colour, tint } from '../../tokens.ts';
import type { Conflict, Values, Versions } from './three-way-merge.ts';
import { useNamesIn } from './use-names-in.ts';

type Side = 'theirs' | 'mine';

interface ConflictsDialogProps {
  readonly schema: z.ZodType;
  readonly versions: Versions<Values>;
  readonly conflicts: readonly Conflict[];
  /** Is given the conflicts in which their value was chosen. */
  readonly onChosen: (theirs: readonly Conflict[]) => void;
  readonly onClose: () => void;
}

/** Neither side is chosen at first, so that nobody's edit is dropped by a click that was not thought about. */
export function ConflictsDialog({
  schema,
  versions,
  conflicts,
  onChosen,
  onClose,
}: ConflictsDialogProps): ReactElement {
  const [choices, setChoices] = useState<ReadonlyMap<Conflict, Side>>(new Map());
  const nameOf = useNamesIn(schema, versions);
  const inWords = (
    conflict: Conflict,
    side: keyof Versions<unknown>,
    beside: keyof Versions<unknown>,
  ): string =>
    conflict.layout
      ? bothInWords(
          conflict.layout,
          [conflict[side], conflict[beside]],
          [versions[side], versions[beside]],
          nameOf,
        )[0]
      : JSON.stringify(conflict[side] ?? null);
  return (
    <Dialog open onClose={onClose}>
      <DialogTitle>
        You both changed {conflicts.length === 1 ? 'the same field' : counted(conflicts.length, 'field')}
      </DialogTitle>
      <DialogContent>
        <Stack sx={{ gap: 2 }}>
          <Muted>Choose which to keep. All other edits are merged.</Muted>
          {conflicts.map((conflict) => (
            <Stack key={conflict.path.join('.')} sx={{ gap: 0.75, overflowWrap: 'anywhere' }}>
              <div>
                <Typography variant="h3">{conflict.label}</Typography>
                <Typography variant="body2" color="textSecondary">
                  Was: {inWords(conflict, 'base', 'theirs') || 'none'}
                </Typography>
              </div>
              <RadioGroup
                aria-label={conflict.label}
                value={choices.get(conflict) ?? ''}
                onChange={(_, side) => setChoices(new Map(choices).set(conflict, side as Side))}
                sx={{ display: 'grid', gridTemplateColumns: '1fr 1fr', gap: 1 }}
              >
                <Choice side="theirs" title="Theirs" words={inWords(conflict, 'theirs', 'mine')} />
                <Choice side="mine" title="Yours" words={inWords(conflict, 'mine', 'theirs')} />
              </RadioGroup>
            </Stack>
          ))}
        </Stack>
      </DialogContent>
      <DialogActions>
        <Button variant="outlined" onClick={onClose}>
          Cancel
        </Button>
        <Button
          variant="contained"
          disabled={choices.size < conflicts.length}
          onClick={() => onChosen(conflicts.filter((conflict) => choices.get(conflict) === 'theirs'))}
        >
          Merge
        </Button>
      </DialogActions>
    </Dialog>
  );
}

function Choice({
  side,
  title,
  words,
}: {
  readonly side: Side;
  readonly title: string;
  readonly words: string;
}): ReactElement {
  return (
    <FormControlLabel
      value={side}
      control={<Radio size="small" sx={{ p: 0.5 }} />}
      label={
        <Box component="span" sx={{ display: 'grid', pt: 0.4, fontSize: 13 }}>
          <Muted>{title}</Muted> {words || 'none'}
        </Box>
      }
      sx={{
        alignItems: 'flex-start',
        gap: 0.5,
        m: 0,
        p: 1,
        border: BORDER,
        borderRadius: 1,
        '&:has(:checked)': { borderColor: colour('accent'), bgcolor: tint('accent', 8) },
      }}
    />
  );
}
