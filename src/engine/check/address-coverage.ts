import { byId, getOrCreate } from '../../contract/collections.ts';
import type { AttributeGroup } from '../../contract/routing/attribute-group.ts';
import { addressListOf, isHostPart, type AddressList, type AddressPart } from '../conditions/address.ts';
import type { Network } from '../network.ts';
import type { NumberPattern } from '../patterns/number-pattern.ts';
import { exampleOfRegex } from '../patterns/pattern-example.ts';
import type { ConditionValues } from '../rules/compiled-rule.ts';
import type { Stepwise } from '../stepwise.ts';
import { cellsOf, exampleOf, PatternOwners } from './pattern-coverage.ts';

/**
 * A condition on a number or a host, cut into pieces. For each piece it lists the owners that hold all of it: patterns,
 * hosts and groups. A rule that names one of a piece's owners matches every call in that piece.
 */
export type Coverage = readonly (readonly string[])[];

const PAUSE_EVERY = 1000;

export class AddressCoverage {
  readonly #network: Network;
  readonly #groups: ReadonlyMap<number, AttributeGroup>;
  readonly #patterns = new PatternOwners();
  readonly #ofGroups = new Map<number, Coverage>();
  readonly #known = new Map<AddressList, Coverage>();
  readonly #owners = new Map<AddressList, ReadonlySet<string>>();

  constructor(network: Network) {
    this.#network = network;
    this.#groups = byId(network.configuration.attributeGroups);
  }

  /** Call it once, with every condition that will be asked about. */
  *prepare(conditions: readonly AddressList[]): Stepwise<void> {
    const numbers = conditions.filter(({ part }) => !isHostPart(part));
    const groups = [...new Set(numbers.flatMap(({ groupIds }) => groupIds))].flatMap(
      (id) => this.#groups.get(id) ?? [],
    );

    let count = 0;
    for (const { values } of numbers) {
      for (const value of values) {
        this.#patterns.add(`pattern ${value}`, value);
        if (++count % PAUSE_EVERY === 0) yield;
      }
    }
    for (const { id, values } of groups) {
      const owner = `group ${id}`;
      for (const value of values) {
        this.#patterns.add(owner, value);
        if (++count % PAUSE_EVERY === 0) yield;
      }
    }
    for (const { id, values } of groups) {
      const pieces = new Map<string, readonly string[]>();
      for (const value of values) {
        for (const owners of this.#piecesOf(value)) pieces.set(owners.join(), owners);
        if (++count % PAUSE_EVERY === 0) yield;
      }
      this.#ofGroups.set(id, [...pieces.values()]);
    }
  }

  /** The patterns, hosts and groups that a list names. */
  ownersOf(list: AddressList): ReadonlySet<string> {
    const { part, values, patterns, groupIds } = list;
    return getOrCreate(
      this.#owners,
      list,
      () =>
        new Set([
          ...values.map((value) => `${isHostPart(part) ? 'host' : 'pattern'} ${value}`),
          ...patterns.map(({ source }) => `regex ${source}`),
          ...groupIds.map((id) => `group ${id}`),
        ]),
    );
  }

  /** With no pieces, the rule can match nothing. One that leaves the part open has the pieces of any number or host. */
  ofRule(values: ConditionValues, part: AddressPart): Coverage {
    const list = addressListOf(values, part);
    if (list) return this.#ofList(list);
    return isHostPart(part) ? [[]] : this.#piecesOf('*');
  }

  #ofList(condition: AddressList): Coverage {
    return getOrCreate(this.#known, condition, () => {
      const { part, values, patterns, groupIds } = condition;
      const pieces = isHostPart(part)
        ? [...values, ...groupIds.flatMap((id) => this.#groups.get(id)?.values ?? [])].map((host) =>
            this.#ownersOfHost(host.toLowerCase()),
          )
        : [
            ...values.flatMap((value) => this.#piecesOf(value)),
            ...patterns.flatMap((pattern) => this.#piecesOfRegex(pattern)),
            ...groupIds.flatMap((id) => this.#ofGroups.get(id) ?? [[`group ${id}`]]),
          ];
      return [...new Map(pieces.map((owners) => [owners.join(), owners])).values()];
    });
  }

  /** A rule's coverage is needed only while it is checked. Keeping that of a large table would slow garbage collection. */
  forget(): void {
    this.#known.clear();
  }

  /** A value that meets the condition, if one is known. */
  exampleFor({ part, values, patterns, groupIds }: AddressList): string | undefined {
    const value =
      values[0] ?? groupIds.map((id) => this.#groups.get(id)?.values[0]).find((first) => first !== undefined);
    if (value === undefined) return patterns[0] && exampleOfRegex(patterns[0]);
    return isHostPart(part) ? value : exampleOf(value);
  }

  #piecesOf(pattern: string): string[][] {
    return cellsOf(pattern).map((cell) => this.#patterns.covering(cell, pattern));
  }

  /** Only the same regular expression, or a prefix, is known to hold a piece of one. */
  #piecesOfRegex({ source, starts }: NumberPattern): string[][] {
    return starts.map(({ text, isAnchored, state }) => [
      `regex ${source}`,
      ...this.#patterns.covering(
        isAnchored ? { text, isOpen: state !== 'ended' } : { text: '', isOpen: true },
      ),
    ]);
  }

  #ownersOfHost(host: string): string[] {
    return [`host ${host}`, ...(this.#network.groups.byHost.get(host) ?? []).map((id) => `group ${id}`)];
  }
}
