/** Says which node a call report or a trap is from, by the address that it came from. */
import { getOrCreate, groupBy } from '../../../contract/collections.ts';
import { webAddressOf } from '../../../contract/topology/node.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import { AddressRanges, canonicalHost } from '../../../sip/address-ranges.ts';
import type { Sender } from '../../../sip/request.ts';

interface Claim {
  readonly nodeId: number;
  readonly address: string;
  readonly ports: readonly number[];
}

function onlyNodeOf(claims: readonly Claim[]): number | undefined {
  const nodeId = claims[0]?.nodeId;
  return claims.every((claim) => claim.nodeId === nodeId) ? nodeId : undefined;
}

export class Senders {
  static readonly #made = new WeakMap<Configuration, Senders>();
  readonly #byAddress: ReadonlyMap<string, readonly Claim[]>;
  readonly #byName: ReadonlyMap<string, readonly { readonly id: number }[]>;
  readonly #ranges: AddressRanges<Claim>;

  static of(configuration: Configuration): Senders {
    return getOrCreate(Senders.#made, configuration, () => new Senders(configuration));
  }

  private constructor({ nodes, routingInterfaces }: Configuration) {
    const interfaces = routingInterfaces.map(({ nodeId, address, udpPort, tcpPort, sourceAddresses }) => ({
      nodeId,
      address,
      sourceAddresses,
      ports: [udpPort, tcpPort],
    }));
    const managed = nodes.flatMap((node) => {
      const url = webAddressOf(node) ?? '';
      if (!URL.canParse(url)) return [];
      return [{ nodeId: node.id, address: new URL(url).hostname.replace(/^\[|\]$/g, ''), ports: [] }];
    });
    this.#byAddress = groupBy<Claim, string>([...interfaces, ...managed], ({ address }) =>
      canonicalHost(address),
    );
    this.#byName = groupBy(nodes, ({ name }) => name.toLowerCase());
    this.#ranges = new AddressRanges(
      interfaces.flatMap((one) => one.sourceAddresses.map((range) => [range, one] as const)),
    );
  }

  /** Every node that may send from an address. */
  nodesAt(address: string): number[] {
    return [...new Set(this.#claimsOn(address).all.map(({ nodeId }) => nodeId))];
  }

  /**
   * Where nodes share an address, as behind a relay, `host` from a syslog header decides: a node's own address or its name.
   * Next comes the port, and then the node that lists the address among those that it also sends from.
   */
  nodeOf({ address, port }: Sender, host?: string): number | undefined {
    const { all, listed } = this.#claimsOn(address);
    const only = onlyNodeOf(all);
    if (only !== undefined || all.length === 0) return only;
    const named = [
      ...(this.#byAddress.get(host?.toLowerCase() ?? '') ?? []).map(({ nodeId }) => nodeId),
      ...(this.#byName.get(host?.toLowerCase() ?? '') ?? []).map(({ id }) => id),
    ];
    return (
      onlyNodeOf(all.filter(({ nodeId }) => named.includes(nodeId))) ??
      onlyNodeOf(all.filter(({ ports }) => ports.includes(port))) ??
      onlyNodeOf(listed)
    );
  }

  /** A node's own address goes before another's range. */
  #claimsOn(address: string): { readonly all: readonly Claim[]; readonly listed: readonly Claim[] } {
    const own = this.#byAddress.get(address) ?? [];
    const listed = onlyNodeOf(own) === undefined ? this.#ranges.ownersOf(address) : [];
    return { all: [...own, ...listed], listed };
  }
}
