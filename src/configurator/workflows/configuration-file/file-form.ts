/** How an item looks in a configuration file: the fields that someone can set, with names in place of ids. */
import type { z } from 'zod';
import { isList, isRecord, type Named } from '../../../contract/collections.ts';
import {
  keyOf,
  kindFacts,
  kindsWith,
  type EditableKind,
  type Kind,
  type Reference,
} from '../../../contract/kinds.ts';
import { LIVE_ONLY } from '../../../contract/planning.ts';
import type { FieldPath } from '../../../contract/problem.ts';
import { layoutOf, resolved, type Field, type Layout } from '../../../contract/wire/layout.ts';
import { referenceAt } from '../../../contract/wire/references.ts';
import { quoted } from '../../../contract/wording.ts';
import { editableStores, itemStoreOf } from '../editable-stores.ts';

export const FORMAT = 1;

export const fileItems = kindsWith({ exported: true, editable: 'item' });
export const fileSettings = kindsWith({ exported: true, editable: 'settings' });

export type Entry = Record<string, unknown>;

/** A name or, where that is unique only within an owner, the owner's and its own. */
export type Label = string | readonly string[];

export function labelInWords(label: unknown): string {
  return [label]
    .flat()
    .map((name) => quoted(String(name)))
    .join(' / ');
}

/** As it is written, and then whether or not its accents are separate characters. */
function keysOf(kind: Kind, label: unknown): string[] {
  const exact = JSON.stringify([kind, label]);
  return [exact, `like ${exact.normalize('NFC')}`];
}

/** The labels of items, both ways. An owner is added before what it owns. */
export class Labels {
  readonly #labels = new Map<string, Label>();
  readonly #ids = new Map<string, number>();

  add(kind: Kind, item: Named): void {
    const { owner } = kindFacts(kind);
    const label = owner
      ? [String(this.of({ kind: owner.kind, id: Number((item as Named & Entry)[owner.field]) })), item.name]
      : item.name;
    this.#labels.set(keyOf({ kind, id: item.id }), label);
    for (const key of keysOf(kind, label)) this.#ids.set(key, item.id);
  }

  remove(kind: Kind, id: number): void {
    for (const key of keysOf(kind, this.of({ kind, id })))
      if (this.#ids.get(key) === id) this.#ids.delete(key);
  }

  of(reference: Reference): Label | undefined {
    return this.#labels.get(keyOf(reference));
  }

  idOf(kind: Kind, label: unknown): number | undefined {
    const isLabel = [label].flat().every((name) => typeof name === 'string');
    return isLabel
      ? keysOf(kind, label)
          .map((key) => this.#ids.get(key))
          .find((id) => id !== undefined)
      : undefined;
  }
}

function isInFile({ key, layout: { notes } }: Field, kind: Kind): boolean {
  // A node's interfaces have a section of their own, and its accounts and routers are of one installation.
  const isElsewhere = kind === 'node' && [...LIVE_ONLY, 'routingInterfaces'].includes(key);
  return !notes.secret && !notes.derived && !isElsewhere && !['id', 'previousId', 'nextId'].includes(key);
}

/** `owner` is the object that has the value, with its other fields as they are in the file. */
type Replace = (declared: Layout, value: unknown, owner: Entry, path: FieldPath) => unknown;

/** Copies the fields that belong in a file, with each reference replaced. `onOther` is told of any other field. */
export function mapped(
  kind: Kind,
  schema: z.ZodType,
  root: unknown,
  replace: Replace,
  onOther?: (path: FieldPath) => void,
): Entry {
  function visit(declared: Layout, value: unknown, owner: Entry, path: FieldPath): unknown {
    if (value === null) return null;
    if (declared.notes.refersTo) return replace(declared, value, owner, path);
    const layout = resolved(declared, value);
    if (layout.type === 'list' && isList(value))
      return value.map((one, index) => visit(layout.element, one, owner, [...path, index]));
    if (layout.type !== 'object' || !isRecord(value)) return value;
    const fields = layout.fields.filter((field) => isInFile(field, kind) && value[field.key] !== undefined);
    if (onOther)
      for (const key in value) if (!fields.some((field) => field.key === key)) onOther([...path, key]);
    return Object.fromEntries(
      fields.map(({ key, layout: inner }) => [key, visit(inner, value[key], value, [...path, key])]),
    );
  }
  return visit(layoutOf(schema), root, {}, []) as Entry;
}

export function schemaOf(kind: EditableKind): z.ZodType {
  return itemStoreOf(kind)?.draft ?? editableStores[kind].changes;
}

export function entryOf(kind: EditableKind, item: Named, labels: Labels): Entry {
  const fields = mapped(kind, schemaOf(kind), item, (layout, value, owner) => {
    const reference = referenceAt(layout, value, owner);
    return reference ? labels.of(reference) : value;
  });
  return itemStoreOf(kind) ? { name: item.name, ...fields } : fields;
}
