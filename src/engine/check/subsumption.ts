import { canonicalName } from '../identity-headers.ts';
import { isHostPart, type AddressPart, type CompiledRule } from '../rules/compiled-rule.ts';
import type { AddressCoverage } from './address-coverage.ts';

/** A rule in force, with what the check needs of it. */
export interface CheckedRule {
  readonly rank: number;
  readonly compiled: CompiledRule;
  /** Its own time conditions and its group's. Each list that is not empty must hold. */
  readonly times: readonly (readonly number[])[];
  readonly owners: Partial<Record<AddressPart, ReadonlySet<string>>>;
}

/** Whether `wide` asks nothing that `narrow` does not, leaving aside where calls come from and the called number. */
export function subsumes(wide: CheckedRule, narrow: CheckedRule, coverage: AddressCoverage): boolean {
  const a = wide.compiled.rule;
  const b = narrow.compiled.rule;
  const within = <Item>(some: readonly Item[], all: readonly Item[]): boolean =>
    some.length > 0 && some.every((item) => all.includes(item));
  const isSame = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();
  return (
    a.requestType === b.requestType &&
    (!a.testMode || b.testMode) &&
    wide.times.every((ids) => narrow.times.some((own) => within(own, ids))) &&
    (wide.compiled.triggers.length === 0 || within(narrow.compiled.triggers, wide.compiled.triggers)) &&
    a.headers.every((header) =>
      b.headers.some(
        ({ name, value }) =>
          canonicalName(name) === canonicalName(header.name) && isSame(value, header.value),
      ),
    ) &&
    a.tags.every((one) => b.tags.some(({ tag, value }) => tag === one.tag && isSame(value, one.value))) &&
    (!a.isForRegisteredUsers || b.isForRegisteredUsers) &&
    (a.leastScore === null ||
      ((b.leastScore ?? -Infinity) >= a.leastScore &&
        (b.mostScore ?? Infinity) <= (a.mostScore ?? Infinity))) &&
    wide.compiled.addresses.every(({ part }) => {
      if (part === 'destinationUser') return true;
      const own = narrow.compiled.addresses.find((condition) => condition.part === part);
      const pieces = own ? coverage.of(own) : isHostPart(part) ? [[]] : coverage.piecesOfAnyNumber();
      return pieces.every((owners) => owners.some((owner) => wide.owners[part]?.has(owner)));
    })
  );
}
