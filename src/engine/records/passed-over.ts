/** How a call's record holds what was passed over: a few small numbers for each. */
import { z } from 'zod';
import { MOST_PASSED_OVER } from '../actions/passed-over.ts';
import type { PassedOver } from '../call.ts';
import { causeOfCode, causes } from '../paths/causes.ts';

/** The rule, the routes before it, the cause's code and its element; the window, if the cause has one; then the node and the peer connection behind that. */
export const recordedObstacle = z.array(z.int().min(0)).readonly();
type RecordedObstacle = z.output<typeof recordedObstacle>;

export function recordedObstaclesOf(passedOver: readonly PassedOver[]): RecordedObstacle[] | undefined {
  if (passedOver.length === 0) return undefined;
  return passedOver
    .slice(0, MOST_PASSED_OVER)
    .map(({ ruleId, routesBefore, cause, id, windowId, nodeId, peerConnectionId }) =>
      [ruleId, routesBefore, causes[cause].code, id, windowId, nodeId, peerConnectionId].filter(
        (number) => number !== undefined,
      ),
    );
}

/** A cause that only a later router knows is left out. */
export function passedOverIn(recorded: readonly RecordedObstacle[] = []): PassedOver[] {
  return recorded.flatMap(([ruleId = 0, routesBefore = 0, code = 0, id = 0, ...rest]) => {
    const cause = causeOfCode(code);
    if (!cause) return [];
    const [windowId, nodeId, peerConnectionId] = causes[cause].hasWindow ? rest : [undefined, ...rest];
    return [{ ruleId, routesBefore, cause, id, windowId, nodeId, peerConnectionId }];
  });
}
