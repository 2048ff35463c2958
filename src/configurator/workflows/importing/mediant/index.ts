/** Imports a Mediant's routing from its INI file, from its CLI script, or from the device. */
import { importFromDevice } from '../../../../contract/importing/device.ts';
import type { ImportRow } from '../../../../contract/importing/import.ts';
import { MEBIBYTE } from '../../../../contract/operation.ts';
import { FileFault, textOf } from '../../../../contract/spreadsheet/text-file.ts';
import { importIni, LARGEST_INI } from '../../../../contract/topology/sync.ts';
import { clippedLine, quoted } from '../../../../contract/wording.ts';
import {
  applyFile,
  createNodeFor,
  isCliScript,
  layoutIn,
  readDevice,
} from '../../../modules/devices/index.ts';
import { nodeStore } from '../../../modules/topology/index.ts';
import { getItem } from '../../../platform/changes/subject.ts';
import { handle, type Handler } from '../../../platform/http/handler.ts';
import { invalid } from '../../../platform/refusal.ts';
import { resultOf, runImport } from '../run-import.ts';
import type { ImportSource, UploadedFile } from '../source.ts';
import { importMediant } from './store.ts';

const INI_FILE = "a Mediant's INI file";
const CLI_SCRIPT = "a Mediant's CLI script";
const INI_TABLE =
  /^[ \t\ufeff]*\[[ \t]*(InterfaceTable|SIPInterface|ProxySet|IPGroup|TrunkGroup|IP2IPRouting)[ \t]*\]/im;

function recognize({ bytes }: Pick<UploadedFile, 'bytes'>): string | undefined {
  try {
    const text = textOf(bytes);
    if (isCliScript(text)) return CLI_SCRIPT;
    return INI_TABLE.test(text) ? INI_FILE : undefined;
  } catch (error) {
    if (error instanceof FileFault) return undefined;
    throw error;
  }
}

export const mediantSource: ImportSource = {
  recognize,
  async apply(change, [file, other], { nodeId, name }) {
    if (!file || other) throw invalid([], "Import one Mediant's file at a time.");
    if (file.bytes.length > LARGEST_INI)
      throw invalid([], `A Mediant's file can be up to ${LARGEST_INI / MEBIBYTE} MiB.`);
    const fileName = clippedLine(file.name.replace(/\.\w{1,4}$/, ''), 100);
    return importMediant(change, file.bytes, { nodeId, name: name ?? (fileName || undefined) });
  },
};

function leftOutInWords({ table, row, name, reason }: ImportRow): string {
  return `${table} row ${row}${name && ` ${quoted(name)}`} is left out. ${reason}`;
}

export const mediantHandlers: Handler[] = [
  handle(importIni, ({ change, params: { routing, ...draft }, body }) =>
    change(async (current) => {
      if (!routing) {
        const layout = layoutIn(body);
        const node = await createNodeFor(current, draft, layout);
        await applyFile(current, node, layout);
        return getItem(current.db, nodeStore, node.id);
      }
      const imported = await importMediant(current, body, draft);
      const { rows, warnings } = await resultOf(current, recognize({ bytes: body }) ?? INI_FILE, imported);
      const leftOut = rows.filter(({ fidelity }) => fidelity === 'LEFT_OUT');
      return { ...imported.node, warnings: [...warnings, ...leftOut.map(leftOutInWords)] };
    }),
  ),

  handle(importFromDevice, async (request) => {
    const node = await getItem(request.db, nodeStore, request.params.nodeId);
    const bytes = await readDevice(request, node);
    return runImport(request, "a Mediant's configuration", (change) =>
      importMediant(change, bytes, { nodeId: node.id }),
    );
  }),
];
