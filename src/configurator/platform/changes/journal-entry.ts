import { isList } from '../../../contract/collections.ts';
import type { ChangedItem } from '../../../contract/journal.ts';
import { keyOf, nounOf, type NameOf } from '../../../contract/kinds.ts';
import { referencesIn } from '../../../contract/wire/references.ts';
import { clipped, counted, titled } from '../../../contract/wording.ts';
import type { Stepwise } from '../../../engine/stepwise.ts';
import type { Database, WritableDatabase } from '../database/database.ts';
import { nextInLog } from '../database/log-tables.ts';
import { namesOf } from '../database/names.ts';
import { insertRow, insertRows, type Row } from '../database/rows.ts';
import { finished } from '../in-steps.ts';
import { differencesOf } from './differences.ts';
import { storedStatesOf } from './list-edits.ts';
import type { Transition } from './subject.ts';
import { verbOf } from './verb.ts';

/** Past these an entry only counts what it leaves out. The items' states are kept beside it all the same. */
const MOST_ITEMS_DESCRIBED = 100;
const LONGEST_REQUEST = 16_000;

export interface Actor {
  readonly name: string;
  readonly address: string;
  /** The request's body as it goes on the wire, without secrets. */
  readonly request?: unknown;
  /** The entry's time, if it is not now. The sample's past is dated this way. */
  readonly at?: Date;
  readonly onJournalled?: (entryId: number) => unknown;
}

/** The actor for what is done at the command line or at start-up. */
export const SYSTEM: Actor = { name: 'Trunkline', address: '' };

export interface Headline {
  /** Such as CREATE_NODE. */
  readonly action: string;
  readonly description: string;
  readonly undoes?: number;
}

interface ChangeRecord {
  readonly actor: Actor;
  readonly request?: unknown;
  readonly transitions: readonly Transition[];
  readonly headline: Headline | undefined;
  readonly now: Date;
}

export async function recordChange(
  db: WritableDatabase,
  { actor, transitions, headline, request = actor.request, now }: ChangeRecord,
): Promise<Row<'journalEntry'>> {
  const described = transitions.slice(0, MOST_ITEMS_DESCRIBED);
  const nameOf = await namesAround(db, described, transitions);
  const { id, time } = await nextInLog(db, 'journalEntry', actor.at ?? now);
  const itemRows = await finished(itemRowsOf(id, transitions));
  const entry = {
    undoes: null,
    ...(headline ?? headlineOf(transitions)),
    id,
    createdAt: time,
    source: 'ARM',
    operator: actor.name,
    address: actor.address,
    value: request === undefined ? null : requestText(request),
    items: described.map((transition) => changedItemOf(transition, nameOf)),
  };
  await insertRow(db, 'journalEntry', entry);
  await insertRows(db, 'journalItem', itemRows);
  return entry;
}

/** Entries of a list that would be cut off anyway are not written out first. */
function requestText(request: unknown): string {
  const text = JSON.stringify(request, (_key, value: unknown) =>
    isList(value) ? value.slice(0, LONGEST_REQUEST) : value,
  );
  return clipped(text, LONGEST_REQUEST);
}

function* itemRowsOf(entryId: number, transitions: readonly Transition[]): Stepwise<Row<'journalItem'>[]> {
  const rows: Row<'journalItem'>[] = [];
  for (const transition of transitions) {
    const { before = null, after = null, listEdits = null } = yield* storedStatesOf(transition);
    rows.push({ entryId, kind: transition.subject.kind, itemId: transition.id, before, after, listEdits });
  }
  return rows;
}

/** What the items refer to may have been deleted by this very change; then its name is in its state before. */
export async function namesAround(
  db: Database,
  described: readonly Transition[],
  all: readonly Transition[],
): Promise<NameOf> {
  const references = described.flatMap(({ subject, before, after }) =>
    [before, after].flatMap((state) => referencesIn(subject.item, state)),
  );
  const former = all.map(({ subject: { kind }, id, before }) => [keyOf({ kind, id }), before?.name] as const);
  const names = new Map([...former, ...(await namesOf(db, references))]);
  return (kind, id) => names.get(keyOf({ kind, id })) ?? `${nounOf(kind)} ${id}`;
}

function nameIn({ before, after }: Transition): string {
  return (after ?? before)?.name ?? '';
}

export function changedItemOf(transition: Transition, nameOf: NameOf): ChangedItem {
  const { subject, id, before, after } = transition;
  const outcome = before && after ? 'updated' : after ? 'created' : 'deleted';
  return {
    kind: subject.kind,
    id,
    name: nameIn(transition),
    outcome,
    differences: differencesOf(transition, nameOf),
  };
}

export function headlineOf([first, ...rest]: readonly Transition[]): Headline {
  if (!first) throw new Error('A change with no items needs a headline.');
  const { kind } = first.subject;
  const { action, past } = verbOf(first);
  const others = rest.length > 0 ? `, with ${counted(rest.length, 'other item')}` : '';
  return {
    action: `${action}_${nounOf(kind).toUpperCase().replaceAll(' ', '_')}`,
    description: `${past} ${titled({ kind, name: nameIn(first) })}${others}`,
  };
}
