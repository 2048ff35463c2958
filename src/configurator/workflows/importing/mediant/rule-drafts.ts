import type { ImportedRule } from '../imported-items.ts';
import type { PlannedAction, PlannedRule } from './planned-rules.ts';
import type { Exit } from './routes.ts';

type Draft = ImportedRule['draft'];
type ActionInput = NonNullable<Draft['actions']>[number];

/** The ids of what the rules refer to, by key. */
export interface Ids {
  readonly nodeId: number;
  readonly trunks: ReadonlyMap<string, number>;
  readonly groups: ReadonlyMap<string, number>;
}

const MOST_ATTEMPTS = 10;

const EXIT_FLAGS = {
  requestUri: 'usesRequestUri',
  registration: 'usesRegistration',
  nodeTables: 'usesNodeTables',
} as const;

function destinationOf(exit: Exit, { trunks }: Ids): ActionInput {
  return 'key' in exit ? { peerConnectionId: trunks.get(exit.key) } : { [EXIT_FLAGS[exit.type]]: true };
}

function actionsOf(set: readonly PlannedAction[], priority: number, ids: Ids): ActionInput[] {
  return set.map(({ exit, weight, source, destination }) => ({
    ...destinationOf(exit, ids),
    priority,
    ...(set.length > 1 && {
      routingAttempts: Math.min(set.length, MOST_ATTEMPTS),
      ...(weight === undefined ? { isEquallyBalanced: true } : { weight }),
    }),
    // The device changes the caller's number in each of these headers.
    ...(source && {
      sourceNormalizationId: ids.groups.get(source.key),
      normalizesFrom: true,
      normalizesAsserted: true,
      normalizesPreferred: true,
    }),
    ...(destination && { destinationNormalizationId: ids.groups.get(destination.key) }),
  }));
}

/** It ends with a discard, since the device tries no row below the one that matches. */
export function draftOf(rule: PlannedRule, ids: Ids): Draft {
  const { name, origins, triggers = [], sets, privacy, sipReason } = rule;
  return {
    name,
    sourceNodes: origins ? [] : [ids.nodeId],
    sourcePeerConnections: origins?.flatMap((key) => ids.trunks.get(key) ?? []) ?? [],
    source: { attributes: rule.source },
    destination: { attributes: rule.destination },
    ...Object.fromEntries(triggers.map((trigger) => [trigger, true])),
    privacy,
    actions: [
      ...sets.flatMap((set, index) => actionsOf(set, index + 1, ids)),
      { priority: sets.length + 1, discard: true, sipReason },
    ],
  };
}
