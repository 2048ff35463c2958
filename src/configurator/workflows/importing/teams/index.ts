/** Microsoft Teams' dial plans, voice routes and voice routing policies, as PowerShell saves them. */
import { importTeams } from '../../../../contract/importing/import.ts';
import type { Node } from '../../../../contract/topology/node.ts';
import { nodeStore } from '../../../modules/topology/index.ts';
import type { Change } from '../../../platform/changes/change.ts';
import { getItem } from '../../../platform/changes/subject.ts';
import { rowsWhere } from '../../../platform/database/rows.ts';
import { handle, type Handler } from '../../../platform/http/handler.ts';
import { invalid } from '../../../platform/refusal.ts';
import { createFrom } from '../../../platform/resources/store.ts';
import { runImport } from '../run-import.ts';
import type { Imported, ImportOptions, ImportSource } from '../source.ts';
import { uploadedFiles } from '../uploaded-files.ts';
import { readSections } from './read-sections.ts';
import { recognize, sectionsInWords, withAllSheets } from './recognize.ts';
import type { Sections } from './sections.ts';
import { storeDialPlans } from './store-dial-plans.ts';
import { storeRouting } from './store-routing.ts';

/** The node with this id, or else the one with this name, or else a new one. */
async function nodeFor(change: Change, { nodeId, name }: ImportOptions): Promise<Node> {
  if (nodeId !== undefined) return getItem(change.db, nodeStore, nodeId);
  if (name === undefined) throw invalid(['nodeId'], 'Choose the node that is to send calls to the gateways.');
  const [named] = await rowsWhere(change.db, 'node', 'name', [name]);
  return named ? getItem(change.db, nodeStore, named.id) : createFrom(change, nodeStore, { name });
}

async function store(change: Change, sections: Sections, options: ImportOptions): Promise<Imported> {
  const node = await nodeFor(change, options);
  const plans = await storeDialPlans(change, node, sections.dialPlans);
  const { groupId, rows, warnings } = await storeRouting(change, node, sections);
  return { node, groupId, rows: [...plans.rows, ...rows], warnings: [...warnings, ...plans.warnings] };
}

export const teamsSource: ImportSource = {
  recognize,
  apply: async (change, files, options) => store(change, readSections(await withAllSheets(files)), options),
};

export const importTeamsHandler: Handler = handle(importTeams, async (request) => {
  const sections = readSections(await withAllSheets(await uploadedFiles(request)));
  return runImport(request, sectionsInWords(sections), (change) => store(change, sections, request.params));
});
