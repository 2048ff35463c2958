import { BlockList, isIPv6 } from 'node:net';

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIPv6(address) ? 'ipv6' : 'ipv4');

/** Finds the owners of an address among addresses and CIDR ranges. Only those of the narrowest range that holds it count. */
export class AddressRanges<Owner> {
  readonly #ranges: { readonly owner: Owner; readonly bits: number; readonly list: BlockList }[];

  constructor(ranges: readonly (readonly [range: string, owner: Owner])[]) {
    this.#ranges = ranges.map(([range, owner]) => {
      const [network = '', length] = range.split('/');
      const bits = Number(length ?? (isIPv6(network) ? 128 : 32));
      const list = new BlockList();
      list.addSubnet(network, bits, familyOf(network));
      return { owner, bits, list };
    });
  }

  ownersOf(address: string): Owner[] {
    const holding = this.#ranges.filter(({ list }) => list.check(address, familyOf(address)));
    const narrowest = Math.max(...holding.map(({ bits }) => bits));
    return holding.filter(({ bits }) => bits === narrowest).map(({ owner }) => owner);
  }
}
