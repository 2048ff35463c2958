/** Joins two people's edits of one item, given the state that both started from. */
import { isList, isRecord, isSameValue } from '../../../../contract/collections.ts';
import type { FieldPath } from '../../../../contract/problem.ts';
import { labelOfField, type Layout } from '../../../../contract/wire/layout.ts';
import { setAt } from '../../../../contract/wire/references.ts';

export type Values = Record<string, unknown>;

export interface Versions<Value> {
  readonly base: Value;
  readonly mine: Value;
  readonly theirs: Value;
}

/** A field that both changed, in ways that cannot both hold. */
export interface Conflict extends Versions<unknown> {
  readonly path: FieldPath;
  readonly label: string;
  readonly layout: Layout | undefined;
}

export interface Merge {
  /** Where there is a conflict, it holds my value. */
  readonly values: Values;
  readonly conflicts: readonly Conflict[];
}

export function threeWayMerge(itemLayout: Layout, item: Versions<Values>): Merge {
  const conflicts: Conflict[] = [];

  function mergeFields(
    layout: Layout,
    { base, mine, theirs }: Versions<Values>,
    path: FieldPath,
    labels: string[],
  ): Values {
    const fields = layout.type === 'object' ? layout.fields : [];
    const entries = Object.keys({ ...mine, ...theirs }).map((key): [string, unknown] => {
      const field = fields.find((one) => one.key === key);
      const versions = { base: base[key], mine: mine[key], theirs: theirs[key] };
      return [
        key,
        mergeValue(field?.layout, versions, [...path, key], [...labels, field ? labelOfField(field) : key]),
      ];
    });
    return Object.fromEntries(entries);
  }

  function mergeValue(
    layout: Layout | undefined,
    versions: Versions<unknown>,
    path: FieldPath,
    labels: string[],
  ): unknown {
    const { base, mine, theirs } = versions;
    if (isSameValue(mine, base) || isSameValue(mine, theirs)) return theirs;
    if (isSameValue(theirs, base)) return mine;
    // An object that is put in words as a whole is one value to the person who reads it.
    if (
      layout?.type === 'object' &&
      !layout.notes.inWords &&
      isRecord(base) &&
      isRecord(mine) &&
      isRecord(theirs)
    )
      return mergeFields(layout, { base, mine, theirs }, path, labels);
    if (layout?.type === 'list' && isList(base) && isList(mine) && isList(theirs)) {
      const lists = { base, mine, theirs };
      const { unordered, keyedBy } = layout.notes;
      const set = unordered ? mergeSets(lists) : undefined;
      if (set) return set;
      if (keyedBy !== undefined && haveSameKeys(lists, keyedBy)) {
        return base.map((entry, index) =>
          mergeValue(
            layout.element,
            { base: entry, mine: mine[index], theirs: theirs[index] },
            [...path, index],
            labels,
          ),
        );
      }
    }
    conflicts.push({ ...versions, path, label: labels.join(': '), layout });
    return mine;
  }

  return { values: mergeFields(itemLayout, item, [], []), conflicts };
}

/** The merged values, with their side of each of the given conflicts in place of mine. */
export function withTheirs(values: Values, conflicts: readonly Conflict[]): Values {
  const copy = structuredClone(values);
  for (const { path, theirs } of conflicts) setAt(copy, path, theirs);
  return copy;
}

function haveSameKeys({ base, mine, theirs }: Versions<unknown[]>, key: string): boolean {
  const keysOf = (list: unknown[]): unknown[] => list.map((entry) => isRecord(entry) && entry[key]);
  return isSameValue(keysOf(base), keysOf(mine)) && isSameValue(keysOf(base), keysOf(theirs));
}

function identityOf(entry: unknown): string {
  return JSON.stringify(entry, isRecord(entry) ? Object.keys(entry).sort() : undefined);
}

/** Their list, less what I removed, plus what I added. Undefined where that is not what either of us meant. */
function mergeSets(lists: Versions<unknown[]>): unknown[] | undefined {
  const inBase = new Set(lists.base.map(identityOf));
  const inMine = new Set(lists.mine.map(identityOf));
  const inTheirs = new Set(lists.theirs.map(identityOf));
  const merged = [
    ...lists.theirs.filter((entry) => inMine.has(identityOf(entry)) || !inBase.has(identityOf(entry))),
    ...lists.mine.filter((entry) => !inBase.has(identityOf(entry)) && !inTheirs.has(identityOf(entry))),
  ];
  return keepsEmptiness(lists, merged) ? merged : undefined;
}

/**
 * An empty condition matches every call. So a merge must not empty a list that neither emptied, nor refill one that
 * somebody did. A rule keeps prefixes and hosts in one list, and each type is a condition of its own.
 */
function keepsEmptiness({ base, mine, theirs }: Versions<unknown[]>, merged: unknown[]): boolean {
  const typesIn = (list: unknown[]): Set<unknown> =>
    new Set(list.map((entry) => (isRecord(entry) ? entry.type : undefined)));
  const inMine = typesIn(mine);
  const inTheirs = typesIn(theirs);
  const inMerged = typesIn(merged);
  return [...typesIn(base)].every((type) => inMerged.has(type) === (inMine.has(type) && inTheirs.has(type)));
}
