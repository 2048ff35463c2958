import type { RegisteredUser } from '../../contract/identity/registration.ts';
import type { TimeCondition } from '../../contract/routing/time-condition.ts';
import type { Call } from '../call.ts';
import { isHostPart, userGroupKey, type AddressPart } from '../conditions/address.ts';
import type { Configuration } from '../configuration.ts';
import { numbersToMatch } from '../number-parameters.ts';
import type { Topology } from '../paths/topology.ts';
import { PatternTries } from '../patterns/pattern-tries.ts';
import type { GroupIndex } from '../prefixes/group-index.ts';
import { matchingSets, type PrefixIndex } from '../prefixes/prefix-index.ts';
import { isInForce } from '../time/in-force.ts';
import { userGroupsHolding, type UserGroupIndex } from '../users/membership.ts';

interface NetworkIndexes {
  readonly configuration: Configuration;
  readonly topology: Topology;
  readonly userGroups: UserGroupIndex;
  readonly groups: GroupIndex;
  readonly timeConditions: ReadonlyMap<number, TimeCondition>;
}

/** What rules ask about a call. The costly answers are worked out when first asked for, and once. */
export class CallContext {
  readonly call: Call;
  readonly origins: readonly number[];
  readonly patternTries: PatternTries;
  readonly #network: NetworkIndexes;
  readonly now: Date;
  readonly #groupIds: Partial<Record<AddressPart, readonly number[]>> = {};

  /** A call that a policy has rewritten goes on with the same `patternTries`. */
  constructor(network: NetworkIndexes, call: Call, now: Date, patternTries = new PatternTries()) {
    this.patternTries = patternTries;
    this.call = call;
    this.origins = network.topology.originsOf(call.nodeId, call.peerConnectionId);
    this.#network = network;
    this.now = now;
  }

  /** A host comes in lower case. */
  address(part: AddressPart): string {
    return isHostPart(part) ? this.call[part].toLowerCase() : this.call[part];
  }

  /** The calling number, or the forms of the called one. The last has its extension. */
  numbers(part: AddressPart): string[] {
    return part === 'sourceUser' ? [this.call.sourceUser] : numbersToMatch(this.call);
  }

  /** The ids of the index's sets that hold the calling or the called number. */
  setsHolding(index: PrefixIndex, part: AddressPart): number[] {
    if (part === 'sourceUser' || this.call.numberParameters === undefined)
      return matchingSets(index, this.call[part]);
    return [...new Set(numbersToMatch(this.call).flatMap((number) => matchingSets(index, number)))];
  }

  groupsHolding(part: AddressPart): readonly number[] {
    return (this.#groupIds[part] ??= this.#findGroups(part));
  }

  #findGroups(part: AddressPart): readonly number[] {
    const { groups, userGroups, configuration } = this.#network;
    const address = this.address(part);
    if (isHostPart(part)) return groups.byHost.get(address) ?? [];
    const ids = this.setsHolding(groups.byPrefix, part);
    if (userGroups.size === 0) return ids;
    // A ported number is still its user's.
    const numbers = part === 'sourceUser' ? [address] : new Set([address, ...numbersToMatch(this.call)]);
    return ids.concat(
      [...numbers].flatMap((one) => userGroupsHolding(configuration, userGroups, one)).map(userGroupKey),
    );
  }

  timeCondition(id: number): TimeCondition | undefined {
    return this.#network.timeConditions.get(id);
  }

  isWithinAny(timeConditionIds: readonly number[]): boolean {
    return timeConditionIds.some((id) => {
      const condition = this.timeCondition(id);
      return condition !== undefined && isInForce(condition, this.now);
    });
  }

  /** Where the called user is registered. */
  registrations(): RegisteredUser[] {
    const { registrations, registeredUserSettings } = this.#network.configuration;
    return registeredUserSettings.isEnabled
      ? registrations.of(this.call.destinationUser, this.call.destinationHost, this.now)
      : [];
  }
}
