import type { NameOf } from '../../contract/kinds.ts';
import type { RuleAction } from '../../contract/routing/rule-action.ts';
import { pathsFor, type PathStart } from '../actions/action-paths.ts';
import type { Network } from '../network.ts';
import { namedObstacleInWords } from '../paths/causes.ts';
import type { PathFinder } from '../paths/topology.ts';
import { namingWindow } from '../paths/window-locks.ts';

/** What an action cannot use, as sentences that name each obstacle once. */
export function obstaclesOf(
  network: Network,
  pathFinder: PathFinder,
  action: RuleAction,
  start: PathStart,
  nameOf: NameOf,
): string[] {
  const sentences = new Set<string>();
  pathsFor(network, pathFinder, action, start, (obstacle) =>
    sentences.add(namedObstacleInWords(namingWindow(obstacle, network.topology.windowLocks), nameOf)),
  );
  return [...sentences];
}
