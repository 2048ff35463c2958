import { MenuItem, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import type { RoutingRule } from '../../../../contract/routing/routing-rule.ts';
import { ruleFacets } from '../../../../contract/routing/rule-search.ts';
import { compactInput } from '../../../ui/search-box.tsx';
import { useSetUrl, useUrlText } from '../../../ui/url-state.ts';

type Passes = (rule: RoutingRule) => boolean;

const filters = new Map<string, readonly [label: string, passes: Passes]>([
  ['unlocked', ['Unlocked', ({ adminState }) => adminState === 'UNLOCKED']],
  ['locked', ['Locked', ({ adminState }) => adminState === 'LOCKED']],
  ['test', ['In test mode', ({ testMode }) => testMode]],
  ['discard', ['That discard', ruleFacets.isDiscard]],
  ['tables', ['That use a node’s tables', ruleFacets.usesNodeTables]],
  ['fair', ['That need fair quality', ({ quality }) => quality === 'FAIR']],
  ['good', ['That need good quality', ({ quality }) => quality === 'GOOD']],
  ['calls', ['For calls', ({ requestType }) => requestType === 'CALL']],
  ['register', ['For registrations', ({ requestType }) => requestType === 'REGISTER']],
]);

export function useRuleFilter(): Passes | undefined {
  return filters.get(useUrlText('show'))?.[1];
}

export function RuleFilter(): ReactElement {
  const chosen = useUrlText('show');
  const setUrl = useSetUrl();
  return (
    <TextField
      select
      label="Show"
      value={filters.has(chosen) ? chosen : 'all'}
      onChange={({ target }) => setUrl({ show: target.value === 'all' ? undefined : target.value })}
      sx={{ ...compactInput, width: 210 }}
    >
      <MenuItem value="all">All rules</MenuItem>
      {[...filters].map(([name, [label]]) => (
        <MenuItem key={name} value={name}>
          {label}
        </MenuItem>
      ))}
    </TextField>
  );
}
