import { ToggleButton, ToggleButtonGroup } from '@mui/material';
import { useMemo, type ReactElement } from 'react';
import { severity, type Severity } from '../../../contract/alarms/classification.ts';
import { severityStyles } from '../../domain/status/severity-styles.ts';
import { colour } from '../../ui/tokens.ts';
import { useSetUrl, useUrlList } from '../../ui/url-state.ts';

/** Empty means all. */
export function useSeverities(): Severity[] {
  const names = useUrlList('severity');
  return useMemo(() => severity.options.filter((option) => names.includes(option)), [names]);
}

export function SeverityFilter({ severities }: { readonly severities: readonly Severity[] }): ReactElement {
  const setUrl = useSetUrl();
  return (
    <ToggleButtonGroup
      aria-label="Severity"
      value={useSeverities()}
      onChange={(_, chosen: Severity[]) => setUrl({ severity: chosen, page: undefined })}
      sx={{ maxWidth: '100%', overflowX: 'auto' }}
    >
      {severities.map((name) => {
        const { icon: Icon, word, colour: hue } = severityStyles[name];
        return (
          <ToggleButton key={name} value={name}>
            <Icon size={14} color={colour(hue)} /> {word}
          </ToggleButton>
        );
      })}
    </ToggleButtonGroup>
  );
}
