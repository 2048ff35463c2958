/** Microsoft Teams' dial plans, voice routes and voice routing policies, as PowerShell saves them. */
import { importTeams } from '../../../../contract/importing/import.ts';
import { nodeStore } from '../../../modules/topology/index.ts';
import type { Change } from '../../../platform/changes/change.ts';
import { getItem } from '../../../platform/changes/subject.ts';
import { handle, type Handler } from '../../../platform/http/handler.ts';
import { invalid } from '../../../platform/refusal.ts';
import { runImport } from '../run-import.ts';
import type { Imported, ImportSource } from '../source.ts';
import { uploadedFiles } from '../uploaded-files.ts';
import { readSections } from './read-sections.ts';
import { recognize, sectionsInWords, withAllSheets } from './recognize.ts';
import type { Sections } from './sections.ts';
import { storeDialPlans } from './store-dial-plans.ts';
import { storeRouting } from './store-routing.ts';

async function store(change: Change, sections: Sections, nodeId: number | undefined): Promise<Imported> {
  if (nodeId === undefined)
    throw invalid(['nodeId'], 'Choose the node that is to send calls to the gateways.');
  const node = await getItem(change.db, nodeStore, nodeId);
  const plans = await storeDialPlans(change, node, sections.dialPlans);
  const { groupId, rows, warnings } = await storeRouting(change, node, sections);
  return { node, groupId, rows: [...plans.rows, ...rows], warnings: [...warnings, ...plans.warnings] };
}

export const teamsSource: ImportSource = {
  recognize,
  apply: async (change, files, { nodeId }) => store(change, readSections(await withAllSheets(files)), nodeId),
};

export const importTeamsHandler: Handler = handle(importTeams, async (request) => {
  const sections = readSections(await withAllSheets(await uploadedFiles(request)));
  return runImport(request, sectionsInWords(sections), (change) =>
    store(change, sections, request.params.nodeId),
  );
});
