import { isRecord } from '../../../../contract/collections.ts';
import { jsonObjects } from './json-objects.ts';
import { SavedObject } from './saved-object.ts';
import type { DialRule } from './sections.ts';

const FIELD = /(?:^|; ?)(Description|Pattern|Translation|Name|IsInternalExtension|Priority)=/;
const AFTER_LAST_FIELD = /(?<=IsInternalExtension=(?:True|False)\}?(?!\}))/i;

export function dialRuleOf(object: SavedObject): DialRule {
  return {
    name: object.text('Name', 'RuleName').trim(),
    pattern: object.text('Pattern'),
    translation: object.text('Translation'),
  };
}

/** A rule as `Description=…;Pattern=…;Translation=…`. Values can hold `;` and `=`, so it is split at the fields' names. */
function fieldsIn(text: string): [string, string][] {
  const [, ...parts] = text.replace(/^[\s,;|]*(?:@\{(.*)\}\s*$)?/s, '$1').split(FIELD);
  return parts.flatMap((part, index) => (index % 2 === 0 ? [[part, parts[index + 1] ?? '']] : []));
}

function objectsIn(plan: SavedObject, entry: unknown): SavedObject[] {
  if (isRecord(entry)) return [new SavedObject('dialRule', plan.place, Object.entries(entry))];
  if (typeof entry !== 'string') plan.refuse('NormalizationRules is not a list of rules.');
  if (/^\s*(\[|\{\s*")/.test(entry)) return jsonObjects(entry);
  return entry
    .split(AFTER_LAST_FIELD)
    .filter((text) => /\w/.test(text))
    .map((text) => {
      const fields = fieldsIn(text);
      if (fields.filter(([field]) => field === 'Translation').length > 1)
        plan.refuse('It is not clear where one of its NormalizationRules ends and the next begins.');
      return new SavedObject('dialRule', plan.place, fields);
    });
}

export function dialRulesOf(plan: SavedObject): DialRule[] {
  const objects = plan.entries('NormalizationRules').flatMap((entry) => objectsIn(plan, entry));
  if (!objects.every((object) => object.has('Pattern') && object.has('Translation')))
    plan.refuse('One of its NormalizationRules has no Pattern or no Translation.');
  return objects.map(dialRuleOf);
}
