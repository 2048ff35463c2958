import { setImmediate } from 'node:timers/promises';
import { parse } from 'csv-parse/sync';
import { MOST_GROUP_VALUES } from '../../../contract/routing/attribute-group.ts';
import type { AttributeType } from '../../../contract/routing/attribute.ts';
import {
  importAttributeList,
  readAttributeList,
  type ListChoices,
  type ListReading,
} from '../../../contract/routing/prefix-import.ts';
import { tableReading, type SheetRow } from '../../../contract/spreadsheet/table.ts';
import { FileFault, piecesOf } from '../../../contract/spreadsheet/text-file.ts';
import { counted } from '../../../contract/wording.ts';
import { isPrefixTable, SAMPLED_ROWS } from '../../../engine/prefix-lists/layout.ts';
import { ListReader } from '../../../engine/prefix-lists/list-reader.ts';
import { getItem } from '../../platform/changes/subject.ts';
import { rowBatchesOf } from '../../platform/file-rows.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { inSteps } from '../../platform/in-steps.ts';
import { Refusal } from '../../platform/refusal.ts';
import { changeItem } from '../../platform/resources/handlers.ts';
import { updateItem } from '../../platform/resources/store.ts';
import { tableText } from '../../platform/workbooks/index.ts';
import { attributeGroupStore } from './attribute-groups.ts';

const SAMPLED_BYTES = 32 * 1024;

/** By the start of a text file, or of what `tableText` made of a workbook. */
export function looksLikePrefixList(bytes: Uint8Array): boolean {
  const end = bytes.length > SAMPLED_BYTES ? bytes.lastIndexOf(0x0a, SAMPLED_BYTES) : -1;
  const rows: SheetRow[] = [];
  try {
    const [start = ''] = piecesOf(bytes.subarray(0, end > 0 ? end : SAMPLED_BYTES));
    const { options } = tableReading(start, (row) => rows.push(row));
    parse(start, { ...options, to_line: SAMPLED_ROWS, skip_records_with_error: true });
  } catch (error) {
    if (error instanceof FileFault) return false;
    throw error;
  }
  return isPrefixTable(rows);
}

async function readList(file: Uint8Array, type: AttributeType, choices: ListChoices): Promise<ListReading> {
  const { bytes, sheets, sheet } = await tableText(file, { sheet: choices.sheet });
  const reader = new ListReader(type, choices);
  for await (const { rows } of rowBatchesOf(bytes)) reader.add(rows);
  return { ...reader.finish(), sheets, sheet };
}

async function newAmong(values: readonly string[], existing: readonly string[]): Promise<string[]> {
  const known = new Set<string>();
  const added: string[] = [];
  await inSteps(existing, (value) => known.add(value));
  await inSteps(values, (value) => known.has(value) || added.push(value));
  const total = existing.length + added.length;
  if (total > MOST_GROUP_VALUES)
    throw new Refusal(
      'invalid',
      `The group would have ${counted(total, 'value')}, and can hold ${MOST_GROUP_VALUES.toLocaleString('en')}.`,
    );
  return added;
}

export const prefixImportHandlers: Handler[] = [
  handle(readAttributeList, ({ params, body }) => readList(body, params.type, params)),
  handle(importAttributeList, async (exchange) => {
    const { db, params, body } = exchange;
    const group = await getItem(db, attributeGroupStore, params.id);
    // Read before the change begins, so that a long file holds up no other write.
    const reading = await readList(body, group.type, params);
    if (params.dryRun) return { ...reading, added: (await newAmong(reading.values, group.values)).length };
    const count = await changeItem(exchange, attributeGroupStore, group.id, async (change) => {
      const { values } = await getItem(change.db, attributeGroupStore, group.id);
      const added = await newAmong(reading.values, values);
      await updateItem(change, attributeGroupStore, group.id, { values: values.concat(added) });
      return added.length;
    });
    // Committing a long list and writing it out as the reply each take a while.
    await setImmediate();
    return { ...reading, added: count };
  }),
];
