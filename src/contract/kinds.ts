import { kindEntries } from './kind-entries.ts';
import type { KindFacts } from './kind-facts.ts';

export const API_ROOT = '/ARM/v1';

export type Kind = keyof typeof kindEntries;

export const kinds = Object.keys(kindEntries) as [Kind, ...Kind[]];

/** The kinds whose entry has these facts. */
export type KindWith<Wanted> = {
  [Name in Kind]: (typeof kindEntries)[Name] extends Wanted ? Name : never;
}[Kind];

export function kindFacts(kind: Kind): KindFacts<Kind> {
  return kindEntries[kind];
}

export function kindsWith<const Wanted extends Partial<KindFacts>>(wanted: Wanted): KindWith<Wanted>[] {
  return kinds.filter((kind): kind is KindWith<Wanted> =>
    Object.entries(wanted).every(([fact, value]) => kindFacts(kind)[fact as keyof KindFacts] === value),
  );
}

export type EditableKind = KindWith<{ editable: string }>;

export function isEditable(kind: Kind): kind is EditableKind {
  return kindFacts(kind).editable !== undefined;
}

export const editableKinds = kinds.filter(isEditable);

export interface Reference {
  readonly kind: Kind;
  readonly id: number;
}

export interface NamedReference extends Reference {
  readonly name: string;
}

export type NameOf = (kind: Kind, id: number) => string;

export function keyOf({ kind, id }: Reference): string {
  return `${kind}-${id}`;
}

export function nounOf(kind: Kind): string {
  return kindEntries[kind].noun;
}

export function pathOf(kind: Kind): string {
  return kindEntries[kind].path;
}

export function urlOf({ kind, id }: Reference): string {
  return `${API_ROOT}${pathOf(kind)}/${id}`;
}
