/** One object that PowerShell saved, from JSON or from a row of CSV. */
import { isList, isRecord } from '../../../../contract/collections.ts';
import { FileFault } from '../../../../contract/spreadsheet/text-file.ts';
import { clipped, quoted } from '../../../../contract/wording.ts';
import { withoutRepeats } from './sections.ts';

export type ObjectType = 'route' | 'policy' | 'dialPlan' | 'dialRule';

const SAVE = 'ConvertTo-Json -Depth 5 | Set-Content -Encoding UTF8';
const DIAL_PLANS_COMMAND = `Get-CsTenantDialPlan | ${SAVE} dial-plans.json`;

export const saveCommands: Record<ObjectType, string> = {
  route: `Get-CsOnlineVoiceRoute | ${SAVE} routes.json`,
  policy: `Get-CsOnlineVoiceRoutingPolicy | ${SAVE} policies.json`,
  dialPlan: DIAL_PLANS_COMMAND,
  dialRule: DIAL_PLANS_COMMAND,
};

/** What Export-Csv writes in place of a list. */
const TYPE_NAME = /^(Deserialized\.)?(System\.(Collections\.|\w+\[\])|Microsoft\.(Rtc|Teams)\.[A-Z])/;

function keyOfField(field: string): string {
  return field.toLowerCase().replace(/[\s_-]/g, '');
}

/** Undefined if an object with these fields is none that an import reads. */
export function typeOfFields(fields: readonly string[]): ObjectType | undefined {
  const keys = new Set(fields.map(keyOfField));
  if (keys.has('numberpattern') || keys.has('onlinepstngatewaylist')) return 'route';
  if (keys.has('pattern') && keys.has('translation')) return 'dialRule';
  if (keys.has('normalizationrules')) return 'dialPlan';
  return keys.has('onlinepstnusages') ? 'policy' : undefined;
}

export class SavedObject {
  readonly type: ObjectType;
  /** Such as "Line 3". */
  readonly place: string;
  readonly #values: ReadonlyMap<string, unknown>;

  constructor(type: ObjectType, place: string, fields: readonly (readonly [string, unknown])[]) {
    this.type = type;
    this.place = place;
    this.#values = new Map(fields.map(([field, value]) => [keyOfField(field), value]));
  }

  has(field: string): boolean {
    return this.#values.has(keyOfField(field));
  }

  /** The first of these fields that has a text or a number. */
  text(...fields: readonly string[]): string {
    const values = fields.map((field) => this.#values.get(keyOfField(field)));
    const texts = values.map((one) => (typeof one === 'string' || typeof one === 'number' ? `${one}` : ''));
    return texts.find((text) => text !== '') ?? '';
  }

  /** PowerShell saves a list of one as its entry, and 5.1 saves some lists as `{value, Count}`. */
  entries(field: string): unknown[] {
    const saved = this.#values.get(keyOfField(field)) ?? [];
    const value = isRecord(saved) && isList(saved.value) ? saved.value : saved;
    const entries = isList(value) ? value : [value];
    for (const entry of entries)
      if (typeof entry === 'string' && TYPE_NAME.test(entry))
        this.refuse(
          `${field} holds the name of a .NET type, ${quoted(clipped(entry, 60))}, and not its values.`,
        );
    return entries.filter((entry) => entry !== null && entry !== '');
  }

  /** A list of names, or one text that has them joined. */
  names(field: string, separator: RegExp): string[] {
    const isJoined = this.text(field) !== '';
    const names = this.entries(field).flatMap((entry) => {
      if (typeof entry !== 'string' && typeof entry !== 'number')
        this.refuse(`${field} is not a list of names.`);
      return isJoined ? `${entry}`.replace(/^\{(.*)\}$/s, '$1').split(separator) : [`${entry}`];
    });
    return withoutRepeats(names.map((name) => name.trim()).filter((name) => name !== ''));
  }

  refuse(cause: string): never {
    throw new FileFault(`${this.place}: ${cause} Save it with: ${saveCommands[this.type]}`);
  }
}
