import { Box, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { Named } from '../../../contract/collections.ts';
import { nodes } from '../../../contract/topology/node.ts';
import { canBeSynced } from '../../../contract/topology/sync.ts';
import { useItems } from '../../api/queries.ts';
import { Picker } from '../../domain/inputs/picker.tsx';
import { SettingsFrame } from '../../domain/resources/settings-card.tsx';
import { StepNumber } from '../../ui/display/step-number.tsx';
import { FileDrop } from '../../ui/files/file-drop.tsx';
import { Facts } from '../../ui/layout/panel.tsx';

const steps = {
  Import: 'The rules arrive in a locked group, so no call takes them yet.',
  Compare: 'See where they would have sent your real calls, against where those went.',
  Unlock: 'Unlocking the group is the switch. Locking it again takes it back.',
};

const takenFiles = {
  'AudioCodes Mediant': 'An INI file or a CLI script: its trunks, routing tables and manipulations',
  'Microsoft Teams': 'Dial plans, voice routes and policies, saved by PowerShell as JSON or CSV',
  'Prefixes, users or past calls': 'A CSV file, a text file or a workbook (.xlsx)',
  'Another Trunkline': 'Its configuration file',
};

interface ImportStartProps {
  readonly onFiles: (files: readonly File[]) => void;
  readonly onDevice: (node: Named) => void;
}

export function ImportStart({ onFiles, onDevice }: ImportStartProps): ReactElement {
  const devices = useItems(nodes).filter((node) => canBeSynced(node) && node.syncedAt !== null);
  return (
    <Box
      sx={{
        display: 'grid',
        gridTemplateColumns: { lg: 'minmax(0, 760px) minmax(280px, 400px)' },
        gap: 1.5,
        alignItems: 'start',
        overflowY: 'auto',
      }}
    >
      <Stack sx={{ gap: 1.5 }}>
        <SettingsFrame
          title="From files"
          lead="Nothing that a file names is contacted, and the file is not kept."
        >
          <Stack sx={{ gap: 2 }}>
            <FileDrop
              label="Drop any of these files here"
              hint="Several files from Teams can go together."
              onFiles={onFiles}
            />
            <Facts facts={takenFiles} />
          </Stack>
        </SettingsFrame>
        {devices.length > 0 && (
          <SettingsFrame
            title="From a synced Mediant"
            lead="Its configuration is read now. Nothing is written to it."
          >
            <Picker
              choices={devices.map(({ id, name, address }) => ({ kind: 'node', id, name, detail: address }))}
              chosen={[]}
              input={{ label: 'Device' }}
              onChange={([chosen]) => {
                const device = devices.find(({ id }) => id === chosen?.id);
                if (device) onDevice(device);
              }}
            />
          </SettingsFrame>
        )}
      </Stack>
      <SettingsFrame title="From there to live calls" lead="The import and the switch can each be undone.">
        <Stack component="ol" sx={{ gap: 2.5, m: 0, p: 0 }}>
          {Object.entries(steps).map(([title, text], index) => (
            <Stack key={title} component="li" direction="row" sx={{ gap: 1.25 }}>
              <StepNumber number={index + 1} />
              <Box>
                <Typography variant="h3" sx={{ lineHeight: '24px' }}>
                  {title}
                </Typography>
                <Typography variant="body2" color="textSecondary">
                  {text}
                </Typography>
              </Box>
            </Stack>
          ))}
        </Stack>
      </SettingsFrame>
    </Box>
  );
}
