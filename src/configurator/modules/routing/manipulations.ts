import { groupBy } from '../../../contract/collections.ts';
import { urlOf, type NameOf } from '../../../contract/kinds.ts';
import type { Manipulation, ManipulationStep } from '../../../contract/routing/manipulation.ts';
import type { Edit } from '../../../engine/call.ts';

/** Where the edits come from: the incoming peer connection's, or one action's. */
export interface Author {
  readonly peerConnectionId?: number | null;
  readonly ruleId?: number;
  readonly actionId?: number;
}

/** The engine's edits in the shape of the guide's manipulation lists. */
export function manipulationsOf(edits: readonly Edit[], author: Author, nameOf: NameOf): Manipulation[] {
  return [...groupBy(edits, ({ field }) => field)].map(([field, own]) => {
    const steps = own.map((edit) => stepOf(edit, author, nameOf));
    return {
      field,
      steps,
      before: own[0]?.before ?? '',
      after: own.at(-1)?.after ?? '',
      isChanged: steps.some(({ isChanged }) => isChanged),
    };
  });
}

function stepOf(edit: Edit, author: Author, nameOf: NameOf): ManipulationStep {
  const { before, after, cause, groupId, warning } = edit;
  const using = groupId !== undefined && {
    using: 'NORMANIZATION_GROUP' as const,
    usingId: groupId,
    usingName: nameOf('normalizationGroup', groupId),
    usingUrl: urlOf({ kind: 'normalizationGroup', id: groupId }),
  };
  const description = warning ?? (cause === 'privacy' ? 'The rule’s privacy setting.' : '');
  return {
    before,
    after,
    isChanged: before !== after,
    description,
    ...attributionOf(edit, author, nameOf),
    ...using,
  };
}

function attributionOf(
  { cause, policyId }: Edit,
  { peerConnectionId, ruleId = 0, actionId = 0 }: Author,
  nameOf: NameOf,
): Pick<ManipulationStep, 'by' | 'byId' | 'byName' | 'byUrl'> {
  if (cause === 'default')
    return { by: 'ROUTING_INCOMING_MANIPULATION', byId: -1, byName: 'Default normalization' };
  if (policyId !== undefined)
    return {
      by: 'CALL_SETUP_RULE',
      byId: policyId,
      byName: nameOf('policyRule', policyId),
      byUrl: urlOf({ kind: 'policyRule', id: policyId }),
    };
  const owner =
    cause === 'peerConnection'
      ? { kind: cause, id: peerConnectionId ?? 0 }
      : { kind: 'routingRule' as const, id: ruleId };
  const named = { byName: nameOf(owner.kind, owner.id), byUrl: urlOf(owner) };
  return cause === 'peerConnection'
    ? { ...named, by: 'PCON', byId: owner.id }
    : { ...named, by: 'ROUTING_RULE_ACTION', byId: actionId };
}
