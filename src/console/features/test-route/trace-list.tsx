import { Box, Button, Stack } from '@mui/material';
import { Ban, CircleCheck, CircleMinus, Lock, Unplug, WandSparkles, type LucideIcon } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { NamedReference } from '../../../contract/kinds.ts';
import type { PolicyTraceEntry, TestAnswer, TraceEntry } from '../../../contract/routing/test-route.ts';
import { containsText, SearchBox, useSearchText } from '../../ui/controls/search-box.tsx';
import { ItemLink } from '../../ui/display/item-link.tsx';
import { Muted } from '../../ui/layout/panel.tsx';
import { BORDER, colour, type Colour } from '../../ui/tokens.ts';

const STEP = 100;

const outcomes: Record<(TraceEntry | PolicyTraceEntry)['outcome'], readonly [LucideIcon, Colour]> = {
  APPLIED: [WandSparkles, 'good'],
  NO_USER: [CircleMinus, 'line'],
  FAILED: [Unplug, 'major'],
  ROUTED: [CircleCheck, 'good'],
  DISCARDED: [Ban, 'critical'],
  NO_PATH: [Unplug, 'major'],
  LOCKED: [Lock, 'minor'],
  NOT_MATCHED: [CircleMinus, 'line'],
};

function Entry({
  outcome,
  description,
  ...rule
}: NamedReference & { readonly outcome: keyof typeof outcomes; readonly description: string }): ReactElement {
  const [Icon, hue] = outcomes[outcome];
  return (
    <Box component="li" sx={{ display: 'flex', gap: 1, overflowWrap: 'anywhere' }}>
      <Icon color={colour(hue)} style={{ marginTop: 2 }} />
      <Stack sx={{ alignItems: 'flex-start' }}>
        <ItemLink {...rule} />
        {hue === 'line' ? <Muted>{description}</Muted> : description}
      </Stack>
    </Box>
  );
}

/** Every rule that was read, in order. Past the first hundred that did not match, those are shown on request. */
export function TraceList({ trace, policyTrace }: Pick<TestAnswer, 'trace' | 'policyTrace'>): ReactElement {
  const [most, setMost] = useState(STEP);
  const search = useSearchText();
  const found = trace.filter(({ ruleName, description }) => containsText([ruleName, description], search));
  const shown = found.filter(
    ({ outcome }, index) => index < most || (outcome !== 'NOT_MATCHED' && outcome !== 'LOCKED'),
  );
  return (
    <Stack sx={{ gap: 1.5 }}>
      <Stack direction="row">
        <SearchBox label="Find a rule" />
      </Stack>
      {policyTrace.length > 0 && search === '' && (
        <Stack
          component="ol"
          aria-label="Policy rules read"
          sx={{ gap: 1.25, m: 0, p: 0, pb: 1.5, borderBottom: BORDER }}
        >
          {policyTrace.map(({ policyId, policyName, ...entry }) => (
            <Entry key={policyId} kind="policyRule" id={policyId} name={policyName} {...entry} />
          ))}
        </Stack>
      )}
      <Stack component="ol" aria-label="Rules read" sx={{ gap: 1.25, m: 0, p: 0 }}>
        {shown.map(({ ruleId, ruleName, outcome, description }) => (
          <Entry
            key={ruleId}
            kind="routingRule"
            id={ruleId}
            name={ruleName}
            outcome={outcome}
            description={description}
          />
        ))}
      </Stack>
      {shown.length < found.length && (
        <Button onClick={() => setMost(most + 5 * STEP)}>
          Show more of the {(found.length - shown.length).toLocaleString('en')} others passed over
        </Button>
      )}
    </Stack>
  );
}
