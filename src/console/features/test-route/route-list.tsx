import { Alert, Box, Stack } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { labelOf } from '../../../contract/enumeration.ts';
import type { NameOf } from '../../../contract/kinds.ts';
import {
  exit,
  NO_RULE,
  usablePaths,
  type TestAnswer,
  type TestedPath,
} from '../../../contract/routing/test-route.ts';
import { listed, quoted } from '../../../contract/wording.ts';
import { NumberChanges } from '../../domain/routes/number-changes.tsx';
import { RouteCard, RouteCards } from '../../domain/routes/route-card.tsx';
import { ItemLink } from '../../ui/display/item-link.tsx';
import { Muted } from '../../ui/layout/panel.tsx';
import { BORDER } from '../../ui/tokens.ts';

interface RouteListProps {
  readonly answer: TestAnswer;
  readonly nameOf: NameOf;
  readonly chosen: number;
  readonly onChoose: (index: number) => void;
}

export function RouteList({ answer, nameOf, chosen, onChoose }: RouteListProps): ReactElement {
  const { paths, description, discardingRuleId, sipReason, rerouteOn } = answer;
  const routeCount = usablePaths(answer).length;
  const obstacles = answer.trace.filter(({ outcome }) => outcome === 'NO_PATH').slice(0, 3);
  const ruleNames = (ids: readonly number[]): string =>
    listed(ids.map((id) => quoted(nameOf('routingRule', id))));
  return (
    <Stack sx={{ gap: 1 }}>
      <Box sx={{ px: 0.5, '&:empty': { display: 'none' } }}>
        <NumberChanges manipulations={answer.manipulations} />
      </Box>
      {routeCount === 0 && (
        <Alert severity="warning">
          {paths.length === 0
            ? description
            : `A real call gets ${answer.sipStatus ?? 404}: none of its paths can be used.`}
        </Alert>
      )}
      {answer.policyTrace
        .filter(({ outcome }) => outcome === 'FAILED')
        .map((entry) => (
          <Alert key={entry.policyId} severity="warning">
            {entry.description}
          </Alert>
        ))}
      {obstacles.map((entry) => (
        <Alert key={entry.ruleId} severity="info">
          Rule {quoted(entry.ruleName)} matches, but has no path. {entry.description}
        </Alert>
      ))}
      <RouteCards label="Routes">
        {paths.map((path, index) => (
          <RouteCard
            key={index}
            route={path}
            rank={index + 1}
            nameOf={nameOf}
            isChosen={index === chosen}
            problem={path.problem}
            onChoose={() => onChoose(index)}
          >
            <Notes {...path} />
          </RouteCard>
        ))}
      </RouteCards>
      {discardingRuleId !== NO_RULE && (
        <Box sx={{ px: 1.5, py: 1, border: BORDER, borderStyle: 'dashed', borderRadius: 1.25 }}>
          {routeCount > 0 ? 'Then discarded' : 'Discarded'}
          {sipReason !== null && ` with ${sipReason}`} by{' '}
          <ItemLink kind="routingRule" id={discardingRuleId} name={nameOf('routingRule', discardingRuleId)} />
        </Box>
      )}
      {routeCount > 1 && rerouteOn.length > 0 && (
        <Muted>The next route is tried after {listed(rerouteOn.map(String), 'or')}.</Muted>
      )}
      {answer.eventRuleIds.length > 0 && (
        <Muted>
          An event is asked for by {ruleNames(answer.eventRuleIds)}.{' '}
          {answer.event?.additionalInfo ? `It would say ${quoted(answer.event.additionalInfo)}. ` : ''}A test
          raises none.
        </Muted>
      )}
    </Stack>
  );
}

function Notes({ isEmergency, privacyHeader, peerConnectionId, exit: exitKind }: TestedPath): ReactNode {
  const notes = [
    isEmergency && 'Emergency',
    privacyHeader && `Privacy: ${privacyHeader}`,
    peerConnectionId === null && labelOf(exit, exitKind),
  ].filter(Boolean);
  return notes.length > 0 && <Muted>{notes.join(' · ')}</Muted>;
}
