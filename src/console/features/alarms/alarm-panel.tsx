import { Box, Link, Stack } from '@mui/material';
import type { ReactElement } from 'react';
import type { ActiveAlarm } from '../../../contract/alarms/alarm.ts';
import { extentInWords } from '../../domain/alarms/alarm-groups.ts';
import { severityStyles } from '../../domain/status/severity-styles.ts';
import { CommandButtons, type Command } from '../../ui/controls/command-menu.tsx';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import { Time } from '../../ui/display/time.tsx';
import { Muted, Panel, PanelSection } from '../../ui/layout/panel.tsx';
import { useSetUrl } from '../../ui/url-state.ts';
import { AlarmFacts } from './alarm-facts.tsx';
import type { AlarmRow } from './alarm-rows.ts';

const MOST_LISTED = 50;

interface AlarmPanelProps {
  /** Undefined once it has cleared. */
  readonly row: AlarmRow | undefined;
  readonly cause: ActiveAlarm | undefined;
  readonly commands: readonly Command[];
}

export function AlarmPanel({ row, cause, commands }: AlarmPanelProps): ReactElement {
  const setUrl = useSetUrl();
  return (
    <Panel
      title={row?.name ?? 'This alarm has cleared'}
      caption="Active alarm"
      width={370}
      onClose={() => setUrl({ alarm: undefined })}
    >
      {row ? <Details {...{ row, cause, commands }} /> : <Muted>It is in the history now.</Muted>}
    </Panel>
  );
}

function AlarmLink({ alarm: { id, name, source } }: { readonly alarm: ActiveAlarm }): ReactElement {
  const setUrl = useSetUrl();
  return (
    <Link
      component="button"
      onClick={() => setUrl({ alarm: id }, 'push')}
      sx={{ font: 'inherit', textAlign: 'left', minHeight: 24 }}
    >
      {source}: {name}
    </Link>
  );
}

function Details({
  row: { group },
  cause,
  commands,
}: AlarmPanelProps & { readonly row: AlarmRow }): ReactElement {
  const { lead, others } = group;
  const {
    count,
    lastSeenAt,
    acknowledgedBy,
    acknowledgedAt,
    shelvedUntil,
    note,
    impact,
    isFlapping,
    isQuiet,
  } = lead;
  return (
    <>
      {commands.length > 0 && (
        <Stack direction="row" sx={{ flexWrap: 'wrap', gap: 0.75, '& button': { px: 1 } }}>
          <CommandButtons commands={commands} />
        </Stack>
      )}
      <AlarmFacts
        alarm={lead}
        more={{
          Impact: impact,
          'Caused by': cause && <AlarmLink alarm={cause} />,
          Flapping: isFlapping && 'It comes and goes. The alarm stays until it has been steady.',
          Quiet: isQuiet && 'Its element is locked or in maintenance.',
          Reported: count > 1 && `${count.toLocaleString('en')} times`,
          'Last reported': count > 1 && lastSeenAt && <Time value={lastSeenAt} />,
          Acknowledged: acknowledgedAt && (
            <>
              by {acknowledgedBy}, <Time value={acknowledgedAt} />
            </>
          ),
          'Shelved until': shelvedUntil && <Time value={shelvedUntil} />,
          Note: note,
        }}
      />
      {others.length > 0 && (
        <PanelSection
          title={group.isCause ? extentInWords(group) : `${others.length.toLocaleString('en')} more like it`}
        >
          {others.slice(0, MOST_LISTED).map((alarm) => (
            <Box
              key={alarm.id}
              sx={{ display: 'grid', gridTemplateColumns: '108px 1fr', columnGap: 1.5, alignItems: 'center' }}
            >
              <StatusIcon {...severityStyles[alarm.severity]} />
              <AlarmLink alarm={alarm} />
            </Box>
          ))}
          {others.length > MOST_LISTED && (
            <Muted>And {others.length - MOST_LISTED} more. Turn off “Group” to list them all.</Muted>
          )}
        </PanelSection>
      )}
    </>
  );
}
