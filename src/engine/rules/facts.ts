import type { TagName } from '../../contract/routing/call-traits.ts';
import type { TimeCondition } from '../../contract/routing/time-condition.ts';
import type { Call } from '../call.ts';
import { identityIn } from '../identity-headers.ts';
import type { Topology } from '../paths/topology.ts';
import type { GroupIndex } from '../prefixes/group-index.ts';
import { matchingSets } from '../prefixes/prefix-index.ts';
import { isInForce } from '../time/in-force.ts';
import { isHostPart, type AddressPart } from './compiled-rule.ts';

interface Surroundings {
  readonly topology: Topology;
  readonly groups: GroupIndex;
  readonly timeConditions: ReadonlyMap<number, TimeCondition>;
}

/** What rules ask about a call. The costly answers are worked out when first asked for, and once. */
export class Facts {
  readonly call: Call;
  readonly origins: readonly number[];
  readonly #network: Surroundings;
  readonly #now: Date;
  readonly #groupIds: Partial<Record<AddressPart, readonly number[]>> = {};

  constructor(network: Surroundings, call: Call, now: Date) {
    this.call = call;
    this.origins = network.topology.originsOf(call.nodeId, call.peerConnectionId);
    this.#network = network;
    this.#now = now;
  }

  /** A host comes in lower case. */
  address(part: AddressPart): string {
    return isHostPart(part) ? this.call[part].toLowerCase() : this.call[part];
  }

  groupsHolding(part: AddressPart): readonly number[] {
    const { byHost, byPrefix } = this.#network.groups;
    return (this.#groupIds[part] ??= isHostPart(part)
      ? (byHost.get(this.address(part)) ?? [])
      : matchingSets(byPrefix, this.call[part]));
  }

  /** True for none. */
  isWithinAny(timeConditionIds: readonly number[]): boolean {
    return (
      timeConditionIds.length === 0 ||
      timeConditionIds.some((id) => {
        const condition = this.#network.timeConditions.get(id);
        return condition !== undefined && isInForce(condition, this.#now);
      })
    );
  }

  /** A tag that the call was given, or else the part of the call that the name stands for. */
  tag(name: TagName): string | undefined {
    const { call } = this;
    const asserted = name.startsWith('P_ASSERTED')
      ? identityIn(call.headers, 'p-asserted-identity')
      : undefined;
    const own: Partial<Record<TagName, string | undefined>> = {
      SOURCE_URI_USER: call.sourceUser,
      SOURCE_URI_HOST: call.sourceHost,
      DEST_URI_USER: call.destinationUser,
      DEST_URI_HOST: call.destinationHost,
      P_ASSERTED_IDENTITY_DISPLAY_NAME: asserted?.displayName,
      P_ASSERTED_IDENTITY_USER: asserted?.user,
      P_ASSERTED_IDENTITY_HOST: asserted?.host,
    };
    return call.tags.find(({ tag }) => tag === name)?.value ?? own[name];
  }
}
