/** Reads the files that PowerShell saved. */
import { groupBy, isSameValue } from '../../../../contract/collections.ts';
import { MEBIBYTE } from '../../../../contract/operation.ts';
import { FileFault, textOf } from '../../../../contract/spreadsheet/text-file.ts';
import { clippedLine, quoted } from '../../../../contract/wording.ts';
import type { UploadedFile } from '../source.ts';
import { csvObjects } from './csv-objects.ts';
import { jsonObjects } from './json-objects.ts';
import { dialRuleOf, dialRulesOf } from './read-dial-rules.ts';
import { saveCommands, type ObjectType, type SavedObject } from './saved-object.ts';
import { keyOfName, type DialPlan, type Sections, type VoicePolicy, type VoiceRoute } from './sections.ts';

const MOST_MEBIBYTES = 8;
const MOST_OBJECTS = 5000;
const LONGEST_NAME = 255;

const BETWEEN_USAGES = /[,;|\n]/;
const BETWEEN_GATEWAYS = /[,;|\s]/;

function objectsIn({ bytes }: UploadedFile): SavedObject[] {
  const text = textOf(bytes);
  const objects = /^\s*(\{|\[\s*[[{\]])/.test(text) ? jsonObjects(text) : csvObjects(text);
  if (objects.length > MOST_OBJECTS)
    throw new FileFault(`A file can have at most ${MOST_OBJECTS.toLocaleString('en')} objects or rows.`);
  if (objects.length === 0)
    throw new FileFault(
      `The file has no Teams dial plans, voice routes or voice routing policies in JSON or CSV. Save routes, for example, with: ${saveCommands.route}`,
    );
  return objects;
}

function bareName(identity: string): string {
  return clippedLine(identity, LONGEST_NAME).replace(/^Tag:\s*/i, '');
}

function nameOf(object: SavedObject): string {
  return bareName(object.text('Identity', 'Name', 'SimpleName')) || object.refuse('It has no Identity.');
}

function priorityOf(object: SavedObject): number | null {
  const text = object.text('Priority').trim();
  if (text === '') return null;
  const priority = Number(text.replace(/,0{1,2}$/, ''));
  if (!Number.isInteger(priority))
    object.refuse(`Its Priority, ${quoted(clippedLine(text, 40))}, is not a whole number.`);
  return priority;
}

function routeOf(object: SavedObject): VoiceRoute {
  for (const field of ['NumberPattern', 'OnlinePstnGatewayList'])
    if (!object.has(field)) object.refuse(`It has no ${field}.`);
  return {
    name: nameOf(object),
    priority: priorityOf(object),
    pattern: object.text('NumberPattern'),
    usages: object.names('OnlinePstnUsages', BETWEEN_USAGES),
    gateways: object.names('OnlinePstnGatewayList', BETWEEN_GATEWAYS).map(keyOfName),
  };
}

function policyOf(object: SavedObject): VoicePolicy {
  return { name: nameOf(object), usages: object.names('OnlinePstnUsages', BETWEEN_USAGES) };
}

function dialPlanOf(object: SavedObject): DialPlan {
  return {
    name: nameOf(object),
    accessPrefix: object.text('ExternalAccessPrefix').trim(),
    rules: dialRulesOf(object),
  };
}

/** A rule's own Identity is such as `Tag:Redmond/Extensions`. */
function planNameOf(rule: SavedObject): string {
  const identity = rule.text('Identity').replace(/\/.*/s, '');
  return bareName(rule.text('DialPlan', 'DialPlanName', 'Parent') || identity) || 'Unnamed';
}

/** An SBC's translation rule has the fields of a dial plan's rule, but is in no dial plan. */
function isOfDialPlan(rule: SavedObject): boolean {
  return rule.has('IsInternalExtension') || keyOfName(planNameOf(rule)) !== keyOfName(rule.text('Name'));
}

/** Dial plans that were saved with one rule in each row. */
function dialPlansOfRules(rules: readonly SavedObject[]): DialPlan[] {
  const byPlan = groupBy(rules.filter(isOfDialPlan), planNameOf);
  return Array.from(byPlan, ([name, objects]) => ({
    name,
    accessPrefix: objects[0]?.text('ExternalAccessPrefix').trim() ?? '',
    rules: objects.toSorted((a, b) => (priorityOf(a) ?? 0) - (priorityOf(b) ?? 0)).map(dialRuleOf),
  }));
}

function sectionsIn(file: UploadedFile): Sections {
  try {
    const byType = groupBy(objectsIn(file), ({ type }) => type);
    const all = (type: ObjectType): SavedObject[] => byType.get(type) ?? [];
    return {
      dialPlans: [...all('dialPlan').map(dialPlanOf), ...dialPlansOfRules(all('dialRule'))],
      routes: all('route').map(routeOf),
      policies: all('policy').map(policyOf),
    };
  } catch (error) {
    if (!(error instanceof FileFault) || file.name === '') throw error;
    throw new FileFault(`${quoted(file.name)}: ${error.message}`);
  }
}

function eachOnce<Item extends { readonly name: string }>(items: readonly Item[], noun: string): Item[] {
  return [...groupBy(items, ({ name }) => keyOfName(name)).values()].flatMap((copies) => {
    const other = copies.find((copy) => !isSameValue(copy, copies[0]));
    if (other) throw new FileFault(`Two different ${noun} are named ${quoted(other.name)}. Keep only one.`);
    return copies.slice(0, 1);
  });
}

export function readSections(files: readonly UploadedFile[]): Sections {
  if (files.reduce((size, { bytes }) => size + bytes.length, 0) > MOST_MEBIBYTES * MEBIBYTE)
    throw new FileFault(`Teams files can have at most ${MOST_MEBIBYTES} MiB in all.`);
  const read = files.map(sectionsIn);
  const sections = {
    dialPlans: eachOnce(
      read.flatMap(({ dialPlans }) => dialPlans),
      'dial plans',
    ),
    routes: eachOnce(
      read.flatMap(({ routes }) => routes),
      'voice routes',
    ),
    policies: eachOnce(
      read.flatMap(({ policies }) => policies),
      'policies',
    ),
  };
  if (Object.values(sections).every((section) => section.length === 0))
    throw new FileFault('These are translation rules of SBCs, which are not imported.');
  return sections;
}
