import type { ImportRow } from '../../../../contract/importing/import.ts';
import {
  MOST_NORMALIZATION_RULES,
  normalizationGroups,
  type Rewrite,
} from '../../../../contract/normalization/normalization-group.ts';
import { damagedNumberProblem } from '../../../../contract/spreadsheet/cells.ts';
import { counted, quoted } from '../../../../contract/wording.ts';
import { translatePattern } from './dotnet-pattern.ts';
import { translateReplacement } from './dotnet-replacement.ts';
import { attempt, keptRow, leftOutRow, type Attempt } from './rows.ts';
import type { DialPlan, DialRule } from './sections.ts';

function rewriteOf({ pattern, translation }: DialRule): Attempt<Rewrite> {
  const damage = damagedNumberProblem(translation);
  if (damage !== undefined) return { problem: `Translation: ${damage}` };
  const translated = attempt('Pattern', () => translatePattern(pattern));
  if ('problem' in translated) return translated;
  const replacement = attempt('Translation', () => translateReplacement(translation, translated.value));
  if ('problem' in replacement) return replacement;
  const value = { pattern: translated.value.source, replacement: replacement.value };
  const [issue] =
    normalizationGroups.draft.safeParse({ name: 'Dial plan', rules: [value] }).error?.issues ?? [];
  return issue
    ? { problem: `${issue.path.at(-1) === 'pattern' ? 'Pattern' : 'Translation'}: ${issue.message}` }
    : { value };
}

/** The rules of a normalization group that stops at its first match, and a row for the plan and for each rule. */
export function translateDialPlan(plan: DialPlan, index: number): { rules: Rewrite[]; rows: ImportRow[] } {
  const rules: Rewrite[] = [];
  const rows = plan.rules.map((rule, position) => {
    const place = { table: `Dial plan ${quoted(plan.name)}`, row: String(position + 1), name: rule.name };
    if (rules.length === MOST_NORMALIZATION_RULES)
      return leftOutRow(place, `A normalization group has at most ${MOST_NORMALIZATION_RULES} rules.`);
    const rewrite = rule.pattern === '' ? { problem: 'It has no pattern.' } : rewriteOf(rule);
    if ('problem' in rewrite) return leftOutRow(place, rewrite.problem);
    rules.push(rewrite.value);
    return keptRow(place, []);
  });
  const missing = plan.rules.length - rules.length;
  const own = keptRow({ table: 'Dial plan', row: String(index + 1), name: plan.name }, [
    missing > 0 && `It lacks ${counted(missing, 'rule')}, whose numbers a later rule may take.`,
    plan.accessPrefix !== '' &&
      `Its external access prefix ${plan.accessPrefix} is not removed from numbers. Add rules for it if people dial it.`,
  ]);
  return { rules, rows: [own, ...rows] };
}
