import { Button, Link, Stack } from '@mui/material';
import { Ban, CornerDownRight, ListChecks, TriangleAlert, Unplug, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link as RouterLink } from 'react-router';
import { labelOf } from '../../../../contract/enumeration.ts';
import type { Kind } from '../../../../contract/kinds.ts';
import { checkRules, findingKind, type Finding } from '../../../../contract/safety/rule-check.ts';
import { counted } from '../../../../contract/wording.ts';
import { useCan } from '../../../api/capabilities.ts';
import { useNames } from '../../../api/names.ts';
import { useAnswer } from '../../../api/queries.ts';
import { testAddressOf } from '../../../domain/routes/call-in-url.ts';
import { ItemLink } from '../../../ui/display/item-link.tsx';
import { StatusIcon, type StatusStyle } from '../../../ui/display/status-icon.tsx';
import { Muted, Panel } from '../../../ui/layout/panel.tsx';
import type { Colour } from '../../../ui/tokens.ts';
import { useSetUrl, useUrlText } from '../../../ui/url-state.ts';

const statusStyleOf = (kind: Finding['kind'], icon: LucideIcon, colour: Colour): StatusStyle => ({
  icon,
  colour,
  word: labelOf(findingKind, kind),
});

export const findingStyles: Record<Finding['kind'], StatusStyle> = {
  SHADOWED: statusStyleOf('SHADOWED', Ban, 'critical'),
  CANNOT_MATCH: statusStyleOf('CANNOT_MATCH', Ban, 'critical'),
  NO_PATH: statusStyleOf('NO_PATH', Unplug, 'major'),
  FALLBACK_ONLY: statusStyleOf('FALLBACK_ONLY', CornerDownRight, 'muted'),
};

/** Undefined while it is worked out, or where the server cannot. */
export function useFindings(): readonly Finding[] | undefined {
  return useAnswer('network', checkRules, {}, { enabled: useCan(checkRules) }).data;
}

export function FindingsButton(): ReactElement | undefined {
  const findings = useFindings();
  const setUrl = useSetUrl();
  const isSerious = findings?.some(({ kind }) => kind !== 'FALLBACK_ONLY');
  return (
    findings && (
      <Button
        color={isSerious ? 'error' : 'inherit'}
        startIcon={isSerious ? <TriangleAlert /> : <ListChecks />}
        onClick={() => setUrl({ check: 'open' }, 'push')}
      >
        Rule check{findings.length > 0 && `: ${counted(findings.length, 'finding')}`}
      </Button>
    )
  );
}

const namedKinds: Kind[] = ['routingRule'];
const MOST_LISTED = 200;

export function FindingsPanel(): ReactElement | false {
  const findings = useFindings() ?? [];
  const setUrl = useSetUrl();
  const nameOf = useNames(namedKinds);
  const worstFirst = findingKind.options.flatMap((kind) => findings.filter((one) => one.kind === kind));
  return (
    useUrlText('check') !== '' && (
      <Panel title="Rule check" width={290} onClose={() => setUrl({ check: undefined })}>
        {findings.length === 0 && (
          <Muted>
            Nothing was found: no rule can be shown to be out of reach, unable to match or without a path.
          </Muted>
        )}
        {worstFirst.slice(0, MOST_LISTED).map(({ ruleId, actionId, kind, description, example }) => (
          <Stack
            key={`${ruleId} ${kind} ${actionId ?? 0}`}
            component="section"
            sx={{ gap: 0.25, alignItems: 'flex-start' }}
          >
            <Stack
              direction="row"
              sx={{ gap: 1, width: '100%', justifyContent: 'space-between', fontWeight: 560 }}
            >
              <ItemLink kind="routingRule" id={ruleId} name={nameOf('routingRule', ruleId)} />
              <StatusIcon {...findingStyles[kind]} />
            </Stack>
            <Muted>{description}</Muted>
            {example && (
              <Link component={RouterLink} to={testAddressOf(example)} sx={{ lineHeight: '24px' }}>
                Test a call to {example.destinationUser || 'no number'}
              </Link>
            )}
          </Stack>
        ))}
        {findings.length > MOST_LISTED && (
          <Muted>
            And {(findings.length - MOST_LISTED).toLocaleString('en')} more, each marked in the table.
          </Muted>
        )}
      </Panel>
    )
  );
}
