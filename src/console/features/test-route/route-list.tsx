import { Alert, Box, ButtonBase, Stack } from '@mui/material';
import type { ReactElement } from 'react';
import type { NameOf } from '../../../contract/kinds.ts';
import { NO_RULE, type TestAnswer, type TestedPath } from '../../../contract/routing/test-route.ts';
import { ItemLink } from '../../ui/item-link.tsx';
import { Muted } from '../../ui/panel.tsx';
import { BORDER, colour, tint } from '../../ui/tokens.ts';

interface RouteListProps {
  readonly answer: TestAnswer;
  readonly nameOf: NameOf;
  readonly chosen: number;
  readonly onChoose: (index: number) => void;
}

export function RouteList({ answer, nameOf, chosen, onChoose }: RouteListProps): ReactElement {
  const { paths, description, discardingRuleId, sipReason } = answer;
  return (
    <Stack sx={{ gap: 1 }}>
      {paths.length === 0 && <Alert severity="warning">{description}</Alert>}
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
  const { hops, nodeId, peerConnectionId, ruleId } = path;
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
      </Stack>
    </Box>
  );
}
