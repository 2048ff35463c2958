import { MOST_GROUP_VALUES } from '../../contract/routing/attribute-group.ts';
import type { AttributeType } from '../../contract/routing/attribute.ts';
import type { ListChoices, ListReading, Question } from '../../contract/routing/prefix-import.ts';
import type { SheetRow } from '../../contract/spreadsheet/table.ts';
import { FileFault } from '../../contract/spreadsheet/text-file.ts';
import { clipped, counted, listed, quoted } from '../../contract/wording.ts';
import { checked, type Context, type Entry, type Rewriting } from './entry.ts';
import { layoutOf, SAMPLED_ROWS, type Layout } from './layout.ts';
import { plainText, prefixesIn, prepended } from './prefix-cell.ts';
import { rangePrefix } from './ranges.ts';

const MOST_REFUSALS_LISTED = 1000;
const LONGEST_QUOTE = 80;
const TOTAL = /^(grand |sub)?(totals?|sum):?$/i;

const rewritings: Record<Rewriting, string> = {
  range: 'Read as a range',
  asterisk: 'Translated from Asterisk’s notation',
  wildcard: 'A wildcard at the end was dropped, since a prefix needs none',
};

export function columnName(headers: readonly string[], index: number): string {
  return headers[index] ? `${index + 1}: ${headers[index]}` : String(index + 1);
}

function chosenLayout(found: Layout, type: AttributeType, choices: ListChoices): Layout {
  const columns = choices.columns?.split(',').map((number) => Number(number) - 1) ?? found.columns;
  const missing = columns.find((index) => index >= found.headers.length);
  if (missing !== undefined)
    throw new FileFault(
      `There is no column ${missing + 1}. The file has ${counted(found.headers.length, 'column')}.`,
    );
  const isAsFound = columns.join() === found.columns.join();
  const combine = columns.length === 1 ? null : (choices.combine ?? (isAsFound ? found.combine : null));
  if (columns.length > 1 && combine === null)
    throw new FileFault('Say what the two columns hold, with combine=JOIN, RANGE or EACH.');
  if (combine !== null && combine !== 'EACH' && (type !== 'PREFIX' || columns.length > 2))
    throw new FileFault('Only two columns of prefixes can be joined or make a range.');
  return { ...found, columns, combine, rivals: choices.columns === undefined ? found.rivals : [] };
}

/** Finds the prefixes or hosts in a table that may have a title, a header and other columns. It takes the rows in batches. */
export class ListReader {
  readonly #type: AttributeType;
  readonly #context: Context;
  readonly #sample: SheetRow[] = [];
  #layout: Layout | undefined;
  readonly #values = new Set<string>();
  readonly #refused: ListReading['refused'] = [];
  #refusedCount = 0;
  readonly #questions = new Set<Question>();
  readonly #rewritten = new Map<Rewriting, { readonly example: string; count: number }>();
  #withoutPlus: string | undefined;

  constructor(type: AttributeType, choices: ListChoices) {
    this.#type = type;
    this.#context = {
      choices,
      ask: (question) => this.#questions.add(question),
      note: (rewriting, from, to) => {
        if (typeof to !== 'string') return;
        const known = this.#rewritten.get(rewriting);
        if (known) known.count++;
        else this.#rewritten.set(rewriting, { example: `${quoted(from)} is ${to}`, count: 1 });
      },
    };
  }

  add(rows: readonly SheetRow[]): void {
    for (const row of rows) {
      if (this.#layout) this.#read(row, this.#layout);
      else if (this.#sample.push(row) === SAMPLED_ROWS) this.#readSample();
    }
  }

  finish(): Omit<ListReading, 'sheets' | 'sheet'> {
    const layout = this.#layout ?? this.#readSample();
    return {
      values: [...this.#values],
      refused: this.#refused,
      refusedCount: this.#refusedCount,
      warnings: this.#warnings(layout),
      questions: [...this.#questions],
      columns: layout.columns.map((index) => index + 1),
      combine: layout.combine,
      headers: layout.headers,
      headings: this.#sample
        .slice(0, layout.start)
        .map(({ cells }) => clipped(cells.join(' ').trim(), LONGEST_QUOTE)),
    };
  }

  #readSample(): Layout {
    const layout = chosenLayout(layoutOf(this.#sample, this.#type), this.#type, this.#context.choices);
    this.#layout = layout;
    this.add(this.#sample.slice(layout.start));
    return layout;
  }

  #read({ line, cells }: SheetRow, { columns, combine }: Layout): void {
    const { prepend = '', columns: chosen } = this.#context.choices;
    // The lines of a loose list may be longer than those that were sampled.
    const taken =
      combine === 'EACH' && chosen === undefined ? cells : columns.map((index) => cells[index] ?? '');
    const isTotal = cells.length > 1 && TOTAL.test(cells[0] ?? '');
    const entries = isTotal ? [{ reason: 'This row is a total.' }] : this.#entriesIn(taken, combine);
    for (const entry of entries.length > 0 ? entries : [{ reason: 'This row has nothing in that column.' }]) {
      const value = this.#type === 'PREFIX' ? this.#completed(entry, prepend) : entry;
      if (typeof value === 'string') this.#values.add(value);
      else if (++this.#refusedCount <= MOST_REFUSALS_LISTED)
        this.#refused.push({
          line,
          text: clipped(taken.join(' ').trim(), LONGEST_QUOTE),
          reason: value.reason,
        });
    }
    if (this.#values.size > MOST_GROUP_VALUES)
      throw new FileFault(
        `The file has more than the ${counted(MOST_GROUP_VALUES, 'value')} that a group can hold.`,
      );
  }

  #entriesIn(cells: readonly string[], combine: Layout['combine']): Entry[] {
    const [first = '', second = ''] = cells;
    if (combine === 'JOIN') return this.#joined(first, second);
    if (combine === 'RANGE' && second !== '')
      return [checked('PREFIX', rangePrefix({ from: plainText(first), to: plainText(second) }))];
    if (this.#type === 'PREFIX') return cells.flatMap((cell) => prefixesIn(cell, this.#context));
    const hosts = cells.flatMap((cell) => cell.split(/[,;\n]/)).map((host) => host.trim());
    return hosts.filter((host) => host !== '').map((host) => checked('HOST_NAME', host));
  }

  #joined(first: string, second: string): Entry[] {
    const [start, ...more] = prefixesIn(first, this.#context);
    if (start === undefined || second === '')
      return [{ reason: 'One of the two columns is empty. If the other is meant alone, add it by hand.' }];
    if (typeof start !== 'string') return [start];
    if (more.length > 0 || !/^\+?\d+$/.test(start))
      return [{ reason: 'The first column must hold one code.' }];
    return prefixesIn(second.replace(/^\((\d+)\)$/, '$1'), this.#context).map((rest) =>
      prepended(start, rest),
    );
  }

  #completed(entry: Entry, prepend: string): Entry {
    if (typeof entry !== 'string') return entry;
    if (entry.startsWith('+0')) return { reason: 'No international number starts with +0.' };
    if (this.#withoutPlus === undefined && /^[\d[]/.test(entry)) {
      this.#withoutPlus = entry;
      this.#questions.add('prepend');
    }
    return prepended(prepend, entry);
  }

  #warnings({ rivals, headers }: Layout): string[] {
    const warnings = [...this.#rewritten].map(
      ([rewriting, { example, count }]) =>
        `${rewritings[rewriting]}: ${example}${count > 1 ? `, and ${(count - 1).toLocaleString('en')} more` : ''}.`,
    );
    if (this.#withoutPlus !== undefined && !this.#context.choices.prepend)
      warnings.push(
        `A prefix without a plus, such as ${this.#withoutPlus}, does not match a number that starts with +. If your numbers do, prepend +.`,
      );
    if (this.#values.has('*')) warnings.push('The prefix * matches every number.');
    const others = rivals.map((index) => quoted(columnName(headers, index)));
    if (others.length > 0)
      warnings.push(`Column ${listed(others, 'or', 5)} may be meant too, and was not read.`);
    return warnings;
  }
}
