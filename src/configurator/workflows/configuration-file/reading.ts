import { isList, isRecord } from '../../../contract/collections.ts';
import { textOf } from '../../../contract/spreadsheet/text-file.ts';
import { quoted } from '../../../contract/wording.ts';
import { Refusal } from '../../platform/refusal.ts';
import { fileItems, fileSettings, FORMAT, type Entry } from './file-form.ts';

export type ConfigurationFile = Partial<
  Record<(typeof fileItems)[number], Entry[]> & Record<(typeof fileSettings)[number], Entry>
>;

function unreadable(message: string): Refusal {
  return new Refusal('invalid', message);
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec(String(error))?.[1];
    const line = text.slice(0, Number(position)).split(/\r\n?|\n/).length;
    throw unreadable(`The file is not valid JSON${position === undefined ? '' : `: see line ${line}`}.`);
  }
}

/** Checks the outline. Each entry is checked as it is applied. */
export function configurationIn(bytes: Uint8Array): ConfigurationFile {
  const file = parsed(textOf(bytes));
  if (!isRecord(file) || typeof file.format !== 'number')
    throw unreadable('The file is not a configuration of Trunkline: it has no "format".');
  const { format, ...sections } = file;
  if (format !== FORMAT)
    throw unreadable(`The file has format ${format}, and this release reads format ${FORMAT}.`);
  for (const [name, section] of Object.entries(sections)) {
    if (fileItems.some((kind) => kind === name)) {
      if (!isList(section) || !section.every((entry) => isRecord(entry) && typeof entry.name === 'string'))
        throw unreadable(`The section ${quoted(name)} must be a list of items, each with a name.`);
    } else if (!fileSettings.some((kind) => kind === name))
      throw unreadable(`The file has an unknown section, ${quoted(name)}.`);
    else if (!isRecord(section)) throw unreadable(`The section ${quoted(name)} must be an object.`);
  }
  return sections;
}
