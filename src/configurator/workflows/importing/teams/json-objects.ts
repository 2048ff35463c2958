import { isList, isRecord } from '../../../../contract/collections.ts';
import { FileFault } from '../../../../contract/spreadsheet/text-file.ts';
import { clippedLine } from '../../../../contract/wording.ts';
import { SavedObject, typeOfFields } from './saved-object.ts';

const DEEPEST_LIST = 6;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      // Several commands may have appended to one file.
      return JSON.parse(`[${text.replace(/([}\]])[ \t]*\n\s*(?=[{[])/g, '$1,')}]`);
    } catch {
      throw new FileFault(`The JSON is not valid: ${clippedLine((error as Error).message, 200)}.`);
    }
  }
}

/** The routes, policies and dial plans in a JSON text, in whatever lists and under whatever keys. */
export function jsonObjects(text: string): SavedObject[] {
  const found: SavedObject[] = [];
  function visit(value: unknown, depth: number): void {
    if (depth > DEEPEST_LIST || !(isList(value) || isRecord(value))) return;
    const type = isRecord(value) && isSingle(value) ? typeOfFields(Object.keys(value)) : undefined;
    if (type) found.push(new SavedObject(type, `Object ${found.length + 1}`, Object.entries(value)));
    else for (const part of Object.values(value)) visit(part, depth + 1);
  }
  visit(parsed(text), 0);
  return found;
}

/** An object that only holds lists may well call one of them OnlinePstnUsages. */
function isSingle(value: Record<string, unknown>): boolean {
  const isNamed = Object.keys(value).some((key) =>
    /^(identity|name|simplename|(number)?pattern)$/i.test(key),
  );
  return isNamed || !Object.values(value).flat().some(isRecord);
}
