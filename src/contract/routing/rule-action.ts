import { z } from 'zod';
import { groupBy } from '../collections.ts';
import { flag, id, optionalReference, references } from '../fields.ts';
import type { Problem } from '../problem.ts';
import { added, labelled, noted, wire } from '../wire/notes.ts';

/** Null, or the guide's 0, where the call is not discarded or has no reason of its own. */
export const sipReason = z
  .int()
  .refine((code) => code === 0 || (code >= 400 && code <= 699), 'Must be a SIP response from 400 to 699.')
  .nullable()
  .overwrite((code) => (code === 0 ? null : code))
  .default(null);

const attempts = z.int().min(1).max(10);

export const ruleAction = z.object({
  id: id.optional(),
  /** The lowest comes first, and equal ones share the load. Without one, an action follows the one before it. */
  priority: z.int().min(0).max(1_000_000).optional(),
  nodeId: optionalReference('node'),
  peerConnectionId: optionalReference('peerConnection'),
  voipPeerId: optionalReference('voipPeer'),
  resourceGroupId: wire(optionalReference('resourceGroup'), 'topologyGroupId'),
  attemptsInGroup: wire(attempts.nullable().default(null), 'attemptsInTopologyGroup'),
  /** The call is handed to its node, or to `nodeId`, to be routed by that node's own tables or by its request URI. */
  usesNodeTables: wire(flag, 'continueWithNodeInternalTables'),
  usesRequestUri: wire(flag, 'destTypeRequestUri'),
  /** The call goes to wherever the called user is registered. */
  usesRegistration: wire(flag, 'registeredUsers'),
  sourceNormalizationId: wire(optionalReference('normalizationGroup'), 'srcNormalizationGroupId'),
  destinationNormalizationId: wire(optionalReference('normalizationGroup'), 'destNormalizationGroupId'),
  /** The headers whose calling number is normalized. With none set, it is From. */
  normalizesFrom: wire(flag, 'srcNormalizationFromHeader'),
  normalizesAsserted: wire(flag, 'srcNormalizationPAIHeader'),
  normalizesPreferred: wire(flag, 'srcNormalizationPPIHeader'),
  normalizesDiversion: added(wire(flag, 'srcNormalizationDiversionHeader')),
  viaNodes: noted(references('node'), { label: 'Via', unordered: false }),
  weight: z.int().min(0).max(1000).default(50),
  isEquallyBalanced: labelled(flag, 'Shared evenly'),
  routingAttempts: attempts.default(1),
  discard: flag,
  sipReason,
});
export type ActionDraft = z.output<typeof ruleAction>;

export const storedAction = ruleAction.extend({ id: id.default(1), priority: z.int().default(1) });
export type RuleAction = z.output<typeof storedAction>;

export type Destination =
  | { readonly type: 'peerConnection' | 'voipPeer' | 'resourceGroup' | 'node'; readonly id: number }
  | { readonly type: 'discard' | 'nodeTables' | 'requestUri' | 'registration' };

/** Beside any other destination, the node only says where that is. */
function destinationsOf(action: ActionDraft): Destination[] {
  const found: Destination[] = [];
  if (action.peerConnectionId !== null) found.push({ type: 'peerConnection', id: action.peerConnectionId });
  else if (action.voipPeerId !== null) found.push({ type: 'voipPeer', id: action.voipPeerId });
  else if (action.nodeId !== null && !action.usesNodeTables && !action.usesRequestUri)
    found.push({ type: 'node', id: action.nodeId });
  if (action.usesNodeTables) found.push({ type: 'nodeTables' });
  if (action.usesRequestUri) found.push({ type: 'requestUri' });
  if (action.usesRegistration) found.push({ type: 'registration' });
  if (action.resourceGroupId !== null) found.push({ type: 'resourceGroup', id: action.resourceGroupId });
  return action.discard ? [{ type: 'discard' }] : found;
}

export function destinationOf(action: ActionDraft): Destination | undefined {
  return destinationsOf(action)[0];
}

export function withPriorities<Action extends ActionDraft>(
  actions: readonly Action[],
): (Action & { priority: number })[] {
  let last = 0;
  return actions.map((action) => ({ ...action, priority: (last = action.priority ?? last + 1) }));
}

/** The actions in the order they are tried. Those in one set share the load. */
export function loadSharedSets<Action extends { readonly priority: number }>(
  actions: readonly Action[],
): Action[][] {
  return [
    ...groupBy(
      actions.toSorted((a, b) => a.priority - b.priority),
      ({ priority }) => priority,
    ).values(),
  ];
}

function actionProblems(drafts: readonly ActionDraft[]): Problem[] {
  const actions = withPriorities(drafts);
  return actions.flatMap((action, index): Problem[] => {
    const at = (key: keyof ActionDraft, message: string): Problem[] => [{ path: [index, key], message }];
    const destinations = destinationsOf(action);
    const others = actions.filter((other) => other !== action);
    const set = others.filter(({ priority }) => priority === action.priority);
    if (destinations.length === 0) return at('nodeId', 'Choose where the call goes, or discard it.');
    if (destinations.length > 1)
      return at('nodeId', 'An action has one destination. Add an action for each.');
    if (action.discard && others.some(({ priority }) => priority >= action.priority)) {
      return at('discard', 'A discard must be the last action, alone at its priority.');
    }
    if (set.some(({ isEquallyBalanced }) => isEquallyBalanced !== action.isEquallyBalanced)) {
      return at('isEquallyBalanced', 'Actions of one priority must all share evenly, or all by weight.');
    }
    return [];
  });
}

export const MOST_ACTIONS = 50;

export const ruleActions = z
  .array(ruleAction)
  .max(MOST_ACTIONS, { abort: true })
  .superRefine((actions, context) => {
    for (const { path, message } of actionProblems(actions))
      context.addIssue({ code: 'custom', path: [...path], message });
  })
  .default([]);
