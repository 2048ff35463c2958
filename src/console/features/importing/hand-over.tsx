import { Alert, Button, FormControlLabel, Radio, RadioGroup, Stack } from '@mui/material';
import { useState, type ReactElement } from 'react';
import { useNavigate } from 'react-router';
import { labelOf } from '../../../contract/enumeration.ts';
import { fileKind, type FileKind } from '../../../contract/importing/import.ts';
import { quoted } from '../../../contract/wording.ts';
import { SettingsFrame } from '../../domain/resources/settings-card.tsx';
import { handOver } from '../../ui/files/handed-file.ts';

/** These files have an import of their own, on the page of what they hold. */
const destinations = {
  PREFIXES: { path: '/prefix-groups', action: 'Preview the prefixes' },
  USERS: { path: '/users', action: 'Preview the users' },
  CALLS: { path: '/compare', action: 'Compare the calls' },
  CONFIGURATION: { path: '/settings/backup', action: 'Preview the changes' },
} satisfies Partial<Record<FileKind, unknown>>;

type HandedKind = keyof typeof destinations;

interface HandOverProps {
  readonly file: File;
  readonly kind: HandedKind | null;
  /** How many more files were dropped with it. */
  readonly others: number;
}

export function HandOver({ file, kind, others }: HandOverProps): ReactElement {
  const [chosen, choose] = useState(kind);
  const navigate = useNavigate();
  const destination = chosen && destinations[chosen];
  return (
    <SettingsFrame
      title={kind ? labelOf(fileKind, kind) : 'What is in this file?'}
      lead={
        kind
          ? `That is what ${quoted(file.name)} looks like. If it is something else, choose that.`
          : `${quoted(file.name)} is not from a Mediant or from Teams, and its start does not say what it holds.`
      }
    >
      <Stack sx={{ gap: 1.5, alignItems: 'flex-start' }}>
        <RadioGroup
          aria-label="Read it as"
          value={chosen ?? ''}
          onChange={(_, value) => choose(value as HandedKind)}
        >
          {(Object.keys(destinations) as HandedKind[]).map((one) => (
            <FormControlLabel key={one} value={one} control={<Radio />} label={labelOf(fileKind, one)} />
          ))}
        </RadioGroup>
        {others > 0 && <Alert severity="info">Such files go one at a time, so only the first is read.</Alert>}
        <Button
          variant="contained"
          disabled={!destination}
          onClick={() => {
            handOver(file);
            if (destination) void navigate(destination.path);
          }}
        >
          {destination?.action ?? 'Preview'}
        </Button>
      </Stack>
    </SettingsFrame>
  );
}
