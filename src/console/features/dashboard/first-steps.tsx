import { Box, Button, Link, Stack, Typography } from '@mui/material';
import { ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link as RouterLink, useNavigate } from 'react-router';
import { importFiles } from '../../../contract/importing/import.ts';
import { routingGroups } from '../../../contract/routing/routing-group.ts';
import { getSample } from '../../../contract/system.ts';
import type { NodeActivity } from '../../../contract/topology/node-setup.ts';
import { nodes } from '../../../contract/topology/node.ts';
import { peerConnections } from '../../../contract/topology/peer-connection.ts';
import { counted } from '../../../contract/wording.ts';
import { useCan, useOffers } from '../../api/capabilities.ts';
import { useAnswer, useItems } from '../../api/queries.ts';
import { useMay } from '../../api/session.ts';
import { useNewRule } from '../../domain/resources/use-new-rule.ts';
import { guideAddressOf, useAllActivity } from '../../domain/status/node-activity.ts';
import { StepNumber } from '../../ui/display/step-number.tsx';
import { formAddressOf } from '../../ui/drawer/editing.ts';
import { Frame } from '../../ui/layout/page.tsx';
import { Muted } from '../../ui/layout/panel.tsx';
import { BORDER } from '../../ui/tokens.ts';

const DASHBOARD = '/';

function noneHasAsked(all: readonly NodeActivity[]): boolean {
  return all.every(({ lastAskedAt }) => lastAskedAt === null);
}

/** The sample has calls to show before any of its devices has asked. */
export function useIsNewInstallation(): boolean {
  const sample = useAnswer('network', getSample, {}, { enabled: useOffers(getSample) }).data;
  const { data } = useAllActivity(noneHasAsked);
  return sample?.loaded === false && data !== undefined && noneHasAsked(data);
}

interface Step {
  readonly title: string;
  readonly text: string;
  /** What there is, once the step is done. */
  readonly result?: string | false;
  /** False while an earlier step must come first, and for a role that may not take it. */
  readonly run: (() => void) | false;
}

function useSteps(): Step[] {
  const navigate = useNavigate();
  const newRule = useNewRule(DASHBOARD);
  const mayAdd = useMay(nodes.create);
  const all = useItems(nodes);
  const trunks = useItems(peerConnections);
  const rules = useItems(routingGroups).flatMap((group) => group.rules);
  const [first] = all;
  const goTo = (address: string) => (): void => void navigate(address);
  const countOf = (items: readonly unknown[], noun: string): string | false =>
    items.length > 0 && counted(items.length, noun);
  return [
    {
      title: 'Add a node',
      text: 'The SBC, gateway or PBX that will ask where to send its calls.',
      result: countOf(all, 'node'),
      run: mayAdd && goTo(formAddressOf('/nodes', 'node', {}, DASHBOARD)),
    },
    {
      title: 'Add a trunk',
      text: 'A peer connection from that node to a carrier or a phone system.',
      result: countOf(trunks, 'peer connection'),
      run:
        mayAdd &&
        first !== undefined &&
        goTo(formAddressOf('/peer-connections', 'peerConnection', { nodeId: first.id }, DASHBOARD)),
    },
    {
      title: 'Add a rule',
      text: 'Which calls leave by that trunk.',
      result: countOf(rules, 'rule'),
      run: mayAdd && trunks.length > 0 && newRule,
    },
    {
      title: 'Connect the node',
      text: 'The steps and files for its platform, filled in for this installation.',
      run: first !== undefined && goTo(guideAddressOf(all.length === 1 ? first.id : undefined)),
    },
    {
      title: 'Test a call',
      text: 'See how a call would be routed, without placing it.',
      run: first !== undefined && goTo(`/test-route?srcNode=${first.id}`),
    },
  ];
}

/** Leads an empty installation to its first call. */
export function FirstSteps(): ReactElement {
  const steps = useSteps();
  const mayImport = useCan(importFiles);
  const next = steps.find(({ result }) => !result);
  return (
    <Frame
      role="region"
      aria-label="Route your first call"
      sx={{ flex: 'none', p: 2, pb: 0.5, minHeight: 'auto', overflow: 'visible' }}
    >
      <Typography variant="h2">Route your first call</Typography>
      <Typography variant="body2" color="textSecondary">
        This list goes away once a node has asked for a route.
        {mayImport && (
          <>
            {' '}
            With a Mediant or Teams,{' '}
            <Link component={RouterLink} to="/import" underline="always">
              import what you have
            </Link>{' '}
            instead.
          </>
        )}
      </Typography>
      <Box component="ol" sx={{ m: 0, mt: 1.5, p: 0, fontSize: 13 }}>
        {steps.map((step, index) => (
          <Stack
            key={step.title}
            component="li"
            direction="row"
            sx={{ alignItems: 'center', gap: 1.5, minHeight: 50, py: 1, borderTop: BORDER }}
          >
            <StepNumber number={index + 1} isDone={Boolean(step.result)} />
            <Box sx={{ flex: '0 0 172px', fontWeight: 550 }}>
              {step.run && !step.result ? (
                <Button
                  fullWidth
                  variant={step === next ? 'contained' : 'outlined'}
                  endIcon={<ChevronRight />}
                  onClick={step.run}
                  sx={{ justifyContent: 'space-between' }}
                >
                  {step.title}
                </Button>
              ) : (
                <Box sx={{ px: 1.5 }}>{step.title}</Box>
              )}
            </Box>
            {step.result ? (
              <Box sx={{ color: 'success.main' }}>Done: {step.result}</Box>
            ) : (
              <Muted>{step.text}</Muted>
            )}
          </Stack>
        ))}
      </Box>
    </Frame>
  );
}
