import { Alert, Box, ButtonBase, Stack } from '@mui/material';
import type { ReactElement } from 'react';
import { labelOf } from '../../../contract/enumeration.ts';
import type { NameOf } from '../../../contract/kinds.ts';
import { exit, NO_RULE, type TestAnswer, type TestedPath } from '../../../contract/routing/test-route.ts';
import { listed, quoted } from '../../../contract/wording.ts';
import { ItemLink } from '../../ui/item-link.tsx';
import { Muted } from '../../ui/panel.tsx';
import { BORDER, colour, tint } from '../../ui/tokens.ts';

import { NumberChanges } from './number-changes.tsx';

interface RouteListProps {
  readonly answer: TestAnswer;
  readonly nameOf: NameOf;
  readonly chosen: number;
  readonly onChoose: (index: number) => void;
}

export function RouteList({ answer, nameOf, chosen, onChoose }: RouteListProps): ReactElement {
  const { paths, description, discardingRuleId, sipReason, rerouteOn } = answer;
  const obstacles = answer.trace.filter(({ outcome }) => outcome === 'NO_PATH').slice(0, 3);
  const ruleNames = (ids: readonly number[]): string =>
    listed(ids.map((id) => quoted(nameOf('routingRule', id))));
  return (
    <Stack sx={{ gap: 1 }}>
      <Box sx={{ px: 0.5, '&:empty': { display: 'none' } }}>
        <NumberChanges manipulations={answer.manipulations} />
      </Box>
      {paths.length === 0 && <Alert severity="warning">{description}</Alert>}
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
      <Stack component="ol" aria-label="Routes" sx={{ gap: 1, m: 0, p: 0, listStyle: 'none' }}>
        {paths.map((path, index) => (
          <RouteCard
            key={index}
            path={path}
            rank={index + 1}
            nameOf={nameOf}
            isChosen={index === chosen}
            onChoose={() => onChoose(index)}
          />
        ))}
      </Stack>
      {discardingRuleId !== NO_RULE && (
        <Box sx={{ px: 1.5, py: 1, border: BORDER, borderStyle: 'dashed', borderRadius: 1.25 }}>
          {paths.length > 0 ? 'Then discarded' : 'Discarded'}
          {sipReason !== null && ` with ${sipReason}`} by{' '}
          <ItemLink kind="routingRule" id={discardingRuleId} name={nameOf('routingRule', discardingRuleId)} />
        </Box>
      )}
      {paths.length > 1 && rerouteOn.length > 0 && (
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

interface RouteCardProps {
  readonly path: TestedPath;
  readonly rank: number;
  readonly nameOf: NameOf;
  readonly isChosen: boolean;
  readonly onChoose: () => void;
}

function RouteCard({ path, rank, nameOf, isChosen, onChoose }: RouteCardProps): ReactElement {
  const { hops, nodeId, peerConnectionId, ruleId, privacyHeader } = path;
  const notes = [
    path.isEmergency && 'Emergency',
    privacyHeader && `Privacy: ${privacyHeader}`,
    peerConnectionId === null && labelOf(exit, path.exit),
  ].filter(Boolean);
  const stops = [...hops.map(({ fromNodeId }) => fromNodeId), nodeId].map((id) => nameOf('node', id));
  return (
    <Box
      component="li"
      onClick={onChoose}
      sx={{
        display: 'flex',
        alignItems: 'flex-start',
        gap: 1.25,
        p: 1.25,
        cursor: 'pointer',
        border: BORDER,
        borderRadius: 1.25,
        ...(isChosen && { borderColor: colour('accent'), bgcolor: tint('accent', 6) }),
      }}
    >
      <ButtonBase
        aria-label={`Show route ${rank}`}
        aria-pressed={isChosen}
        sx={{
          flex: '0 0 24px',
          height: 24,
          borderRadius: '50%',
          font: 'inherit',
          fontWeight: 620,
          bgcolor: colour(isChosen ? 'accent' : 'raised'),
          color: colour(isChosen ? 'onAccent' : 'muted'),
        }}
      >
        {rank}
      </ButtonBase>
      <Stack sx={{ gap: 0.25, minWidth: 0, flex: 1, overflowWrap: 'anywhere' }}>
        <Box sx={{ fontWeight: 600 }}>
          {peerConnectionId === null ? nameOf('node', nodeId) : nameOf('peerConnection', peerConnectionId)}
        </Box>
        <Muted>{stops.join(' → ')}</Muted>
        <span>
          <Muted>Rule </Muted>
          <ItemLink kind="routingRule" id={ruleId} name={nameOf('routingRule', ruleId)} />
        </span>
        {notes.length > 0 && <Muted>{notes.join(' · ')}</Muted>}
        <NumberChanges manipulations={path.manipulations} />
      </Stack>
    </Box>
  );
}
