/** What is done to a call's numbers: on its way in, and on its way out by each action. */
import type { ManipulatedField } from '../contract/routing/manipulation.ts';
import type { RuleAction } from '../contract/routing/rule-action.ts';
import type { Call, Edit, Identities, Outgoing } from './call.ts';
import { isEmergencyUrn, numberForUrn } from './emergency-urn.ts';
import { DIVERSION, identityIn } from './identity-headers.ts';
import type { Network } from './network.ts';
import { normalize } from './normalization/normalize.ts';
import { joinCalled, splitCalled, withParametersKept } from './number-parameters.ts';
import type { CompiledRule } from './rules/compiled-rule.ts';
import { ANONYMOUS_HOST, isWithheld, revealedCaller } from './withheld-caller.ts';

const fieldNames = {
  sourceUser: 'SOURCE_URI_USER',
  sourceHost: 'SOURCE_URI_HOST',
  destinationUser: 'DEST_URI_USER',
  assertedUser: 'P_ASSERTED_IDENTITY_USER',
  preferredUser: 'P_PREFERRED_IDENTITY_USER',
  divertingUser: 'DIVERSION_USER',
} as const satisfies Partial<Record<keyof Identities, ManipulatedField>>;

type Field = keyof typeof fieldNames;

/** A call's identities, with the record of what is done to them. */
class Draft<Subject extends Identities> {
  readonly edits: Edit[] = [];
  readonly #groups: Network['normalizationGroups'];
  current: Subject;

  constructor({ normalizationGroups }: Network, subject: Subject) {
    this.#groups = normalizationGroups;
    this.current = subject;
  }

  set(field: Field, after: string, how: Pick<Edit, 'cause' | 'groupId' | 'warning'>): void {
    this.edits.push({ field: fieldNames[field], before: this.current[field] ?? '', after, ...how });
    this.current = { ...this.current, [field]: after };
  }

  normalize(field: Field, groupId: number | null, cause: Edit['cause']): void {
    const group = groupId === null ? undefined : this.#groups.get(groupId);
    const former = this.current;
    const value = former[field];
    if (!group || value === undefined) return;
    const isCalled = field === 'destinationUser';
    // Patterns that were written for bare numbers go on matching. One with a semicolon asks for the parameters.
    const seesParameters =
      isCalled &&
      former.numberParameters !== undefined &&
      group.rules.some(({ pattern }) => pattern.includes(';'));
    if (seesParameters) this.current = { ...former, destinationUser: joinCalled(former) };
    const { result, steps } = normalize(group, seesParameters ? joinCalled(former) : value);
    const skipped = steps.find(({ warning }) => warning !== undefined);
    this.set(field, result, {
      cause,
      groupId: group.id,
      warning: skipped && `${skipped.pattern} – ${skipped.warning ?? ''}`,
    });
    if (isCalled && (former.numberParameters !== undefined || result.includes(';')))
      this.current = {
        ...this.current,
        ...(seesParameters ? splitCalled(result) : withParametersKept(former, result)),
      };
  }
}

/** By the incoming peer connection's groups, or else the default ones. */
export function normalizeIncoming(network: Network, call: Call): { call: Call; edits: readonly Edit[] } {
  const incoming = network.topology.peerConnections.get(call.peerConnectionId ?? 0);
  const { sourceGroupId, destinationGroupId } = network.configuration.defaultNormalization;
  const draft = new Draft(network, call);
  const apply = (field: Field, own: number | null, fallback: number | null): void =>
    draft.normalize(field, own ?? fallback, own === null ? 'default' : 'peerConnection');
  apply('sourceUser', incoming?.sourceNormalizationId ?? null, sourceGroupId);
  if (!isEmergencyUrn(call.destinationUser))
    apply('destinationUser', incoming?.destinationNormalizationId ?? null, destinationGroupId);
  return { call: draft.current, edits: draft.edits };
}

export function outgoingBy(network: Network, call: Call, rule: CompiledRule, action: RuleAction): Outgoing {
  const { privacy } = rule;
  const { normalizesFrom, normalizesAsserted, normalizesPreferred, sourceNormalizationId } = action;
  const draft = new Draft<Identities>(network, call);
  const hasChoice = normalizesFrom || normalizesAsserted || normalizesPreferred || action.normalizesDiversion;
  // Both come before normalizing, so that the numbers get the form that the destination wants.
  if (privacy === 'IDENTIFY_CALLER') revealCaller(draft, call);
  if (rule.isEmergency && isEmergencyUrn(call.destinationUser))
    draft.set('destinationUser', numberForUrn(rule.rule, network.configuration), { cause: 'action' });
  if (normalizesFrom || !hasChoice) draft.normalize('sourceUser', sourceNormalizationId, 'action');
  if (normalizesAsserted) draft.normalize('assertedUser', sourceNormalizationId, 'action');
  if (normalizesPreferred) draft.normalize('preferredUser', sourceNormalizationId, 'action');
  if (action.normalizesDiversion) {
    draft.current = { ...draft.current, divertingUser: identityIn(call.headers, DIVERSION)?.user };
    draft.normalize('divertingUser', sourceNormalizationId, 'action');
  }
  draft.normalize('destinationUser', action.destinationNormalizationId, 'action');
  if (privacy === 'ANONYMOUS_CALLER') hideCaller(draft);
  const privacyHeader = privacy === 'TRANSPARENT' ? null : privacy === 'IDENTIFY_CALLER' ? 'none' : 'id';
  return { identities: draft.current, privacyHeader, edits: draft.edits };
}

function revealCaller(draft: Draft<Identities>, call: Call): void {
  const caller = revealedCaller(call);
  if (!caller) return;
  if (caller.user !== call.sourceUser) draft.set('sourceUser', caller.user, { cause: 'privacy' });
  if (caller.host !== call.sourceHost) draft.set('sourceHost', caller.host, { cause: 'privacy' });
}

/** From becomes anonymous (RFC 3323). The number goes into P-Asserted-Identity, for the carrier alone (RFC 3325). */
function hideCaller(draft: Draft<Identities>): void {
  const { assertedUser, sourceUser } = draft.current;
  const isAssertable = assertedUser === undefined && !isWithheld(draft.current);
  draft.set('sourceUser', 'anonymous', { cause: 'privacy' });
  draft.set('sourceHost', ANONYMOUS_HOST, { cause: 'privacy' });
  if (isAssertable) draft.set('assertedUser', sourceUser, { cause: 'privacy' });
}
