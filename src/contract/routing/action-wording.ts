import type { NameOf } from '../kinds.ts';
import { capitalized, counted, listed } from '../wording.ts';
import { destinationOf, loadSharedSets, type ActionDraft, type RuleAction } from './rule-action.ts';

const nodeRoutingWords = {
  nodeTables: 'the node’s own tables',
  requestUri: 'the request URI',
  registration: 'where the user is registered',
};

export function destinationInWords(action: RuleAction, nameOf: NameOf): string {
  const destination = destinationOf(action);
  if (!destination || destination.type === 'discard') {
    return action.sipReason === null ? 'discard' : `discard with ${action.sipReason}`;
  }
  const name =
    'id' in destination ? nameOf(destination.type, destination.id) : nodeRoutingWords[destination.type];
  const via = action.viaNodes.map((id) => nameOf('node', id));
  return via.length > 0 ? `${name} via ${listed(via)}` : name;
}

/** The part of its set's calls that an action is tried first for, in percent. */
export function shareOf(action: ActionDraft, set: readonly ActionDraft[]): number {
  const total = set.reduce((sum, { weight }) => sum + weight, 0);
  return Math.round(100 * (action.isEquallyBalanced || total === 0 ? 1 / set.length : action.weight / total));
}

export function detailsOf(action: RuleAction, set: readonly RuleAction[], nameOf: NameOf): string[] {
  const { nodeId, routingAttempts, attemptsInGroup, sourceNormalizationId, destinationNormalizationId } =
    action;
  const headers = [
    action.normalizesFrom && 'From',
    action.normalizesAsserted && 'PAI',
    action.normalizesPreferred && 'PPI',
  ].filter((header) => header !== false);
  return [
    nodeId !== null && destinationOf(action)?.type !== 'node' && `on ${nameOf('node', nodeId)}`,
    set.length > 1 && `${shareOf(action, set)}%`,
    routingAttempts > 1 && counted(routingAttempts, 'attempt'),
    attemptsInGroup !== null && `at most ${counted(attemptsInGroup, 'member')}`,
    destinationNormalizationId !== null &&
      `called: ${nameOf('normalizationGroup', destinationNormalizationId)}`,
    sourceNormalizationId !== null &&
      `${headers.join('/') || 'calling'}: ${nameOf('normalizationGroup', sourceNormalizationId)}`,
  ].filter((detail) => detail !== false);
}

/** "BT (70%) or Colt (30%), then discard with 503". */
export function actionsInWords(actions: readonly RuleAction[], nameOf: NameOf): string {
  const inWords = (action: RuleAction, _: number, set: readonly RuleAction[]): string => {
    const details = detailsOf(action, set, nameOf);
    return destinationInWords(action, nameOf) + (details.length > 0 ? ` (${details.join(', ')})` : '');
  };
  return loadSharedSets(actions)
    .map((set) => listed(set.map(inWords), 'or'))
    .join(', then ');
}

/** For the start of a line. Only our own words take a capital: a name stays as it was typed. */
export function actionsAsSentence(actions: readonly RuleAction[], nameOf: NameOf): string {
  const first = loadSharedSets(actions)[0]?.[0];
  const destination = first && destinationOf(first);
  const words = actionsInWords(actions, nameOf);
  return destination && 'id' in destination ? words : capitalized(words);
}
