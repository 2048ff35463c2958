import { Button } from '@mui/material';
import { Route } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { Link as RouterLink } from 'react-router';
import { testRoute, type TestCall } from '../../../contract/routing/test-route.ts';
import { useAnswer } from '../../api/queries.ts';
import { useScope } from '../../api/scope.ts';
import { RouteMap, type CallPath } from '../../canvas/route-map.tsx';
import { urlOfCall, useCallInUrl } from '../../domain/routes/call-in-url.ts';
import { PlanNotice } from '../../domain/status/plan-notice.tsx';
import { EmptyState } from '../../ui/layout/empty-state.tsx';
import { Frame, Page, SideBySide } from '../../ui/layout/page.tsx';
import { QueryView } from '../../ui/layout/query-view.tsx';
import { useSetUrl, useUrlNumber } from '../../ui/url-state.ts';
import { CallForm, hasOrigin } from './call-form.tsx';
import { Result } from './result.tsx';
import { SaveCallButton } from './save-call-button.tsx';

export function TestRoutePage(): ReactElement {
  const call = useCallInUrl();
  const setUrl = useSetUrl();
  const { isPlan } = useScope();

  const isAsked = hasOrigin(call) && (call.callId !== undefined || call.destinationUser !== '');
  // It is asked again whenever the network changes, so the page always shows how the call would go now.
  const query = useAnswer('network', testRoute, { body: call }, { enabled: isAsked, gcTime: 0 });
  const answer = isAsked ? query.data : undefined;
  const firstUsable = answer?.paths.findIndex(({ problem }) => problem === null) ?? 0;
  const chosen = Math.min(useUrlNumber('route') ?? Math.max(firstUsable, 0), (answer?.paths.length ?? 0) - 1);
  const callPath = useMemo((): CallPath | undefined => {
    const path = answer?.paths[chosen];
    return (
      answer && {
        nodeId: answer.sourceNodeId,
        incomingId: answer.sourcePeerConnectionId,
        hops: path?.hops ?? [],
        outgoingId: path?.peerConnectionId ?? null,
        isUnusable: path !== undefined && path.problem !== null,
      }
    );
  }, [answer, chosen]);

  /** Each test is a new call, with a new draw among load-shared actions. Its link replays that very draw. */
  function test(next: TestCall): Promise<void> {
    setUrl(
      { ...urlOfCall({ ...next, callId: Math.random().toString(36).slice(2, 8) }), route: undefined },
      'push',
    );
    return Promise.resolve();
  }

  return (
    <Page
      title={isPlan ? 'Test route in the plan' : 'Test route'}
      lead="See how a call would be routed, without placing it."
      // A saved call is tried on the network as it is, where this route may not exist.
      actions={
        answer &&
        !call.includeLockedGroups &&
        !call.ignoreOutages && <SaveCallButton call={call} answer={answer} />
      }
    >
      {isPlan && (
        <PlanNotice
          actions={
            <Button component={RouterLink} to="/planner">
              Back to the plan
            </Button>
          }
        />
      )}
      <CallForm call={call} onTest={test} />
      <SideBySide>
        <Frame role="region" aria-label="Result" sx={{ flex: '0 0 400px' }}>
          {isAsked ? (
            <QueryView query={query}>{(data) => <Result answer={data} chosen={chosen} />}</QueryView>
          ) : (
            <EmptyState
              icon={Route}
              title="No call tested yet"
              text="Choose where the call comes from and type the number that it dials."
            />
          )}
        </Frame>
        <Frame>
          <RouteMap callPath={callPath} />
        </Frame>
      </SideBySide>
    </Page>
  );
}
