/** What a workbook's sheets share: their names, the texts of their cells, and the formats of their numbers. */
import { posix } from 'node:path';
import { FileFault } from '../../../contract/spreadsheet/text-file.ts';
import type { Archive } from './archive.ts';
import { builtInCode, numberFormat, type NumberFormat } from './number-formats.ts';
import { readXml, type XmlVisitor } from './xml.ts';

export interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly isVisible: boolean;
}

export interface Workbook {
  readonly archive: Archive;
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** By the index of a cell's style. */
  readonly formats: readonly NumberFormat[];
}

interface Part {
  readonly id: string;
  readonly type: string;
  readonly path: string;
}

/** The files that `owner` refers to. The archive itself is the owner ''. */
async function partsOf(archive: Archive, owner: string): Promise<Part[]> {
  const { dir, base } = posix.parse(owner);
  const list = posix.join(dir, '_rels', `${base}.rels`);
  const parts: Part[] = [];
  if (!archive.has(list)) return parts;
  await readXml(archive, list, {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const { Id = '', Type = '', Target = '' } = attributes();
      parts.push({ id: Id, type: posix.basename(Type), path: posix.resolve('/', dir, Target).slice(1) });
    },
  });
  return parts;
}

/** Gathers the text of a cell or a shared string, without its formula and its phonetic guide. */
export function textGatherer(): Required<XmlVisitor> & { readonly take: () => string } {
  let gathered = '';
  let isInText = false;
  let isInGuide = false;
  return {
    open(name) {
      isInGuide ||= name === 'rPh';
      isInText = !isInGuide && (name === 't' || name === 'v');
    },
    close(name) {
      isInText = false;
      if (name === 'rPh') isInGuide = false;
    },
    text(text) {
      if (isInText) gathered += text;
    },
    take() {
      const text = gathered;
      gathered = '';
      return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) =>
        String.fromCharCode(parseInt(code, 16)),
      );
    },
  };
}

async function stringsIn(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  const gatherer = textGatherer();
  await readXml(archive, path, {
    ...gatherer,
    close(name) {
      gatherer.close(name);
      if (name === 'si') strings.push(gatherer.take());
    },
  });
  return strings;
}

async function formatsIn(archive: Archive, path: string, isFrom1904: boolean): Promise<NumberFormat[]> {
  const byId = new Map<string, NumberFormat>();
  const formats: NumberFormat[] = [];
  let isInCellStyles = false;
  await readXml(archive, path, {
    open(name, attributes) {
      const { numFmtId = '0', formatCode = '' } = attributes();
      isInCellStyles ||= name === 'cellXfs';
      if (name === 'numFmt') byId.set(numFmtId, numberFormat(formatCode, isFrom1904));
      if (name !== 'xf' || !isInCellStyles) return;
      const format = byId.get(numFmtId) ?? numberFormat(builtInCode(Number(numFmtId)), isFrom1904);
      byId.set(numFmtId, format);
      formats.push(format);
    },
  });
  return formats;
}

export async function openWorkbook(archive: Archive): Promise<Workbook> {
  const main = (await partsOf(archive, '')).find(({ type }) => type === 'officeDocument')?.path ?? '';
  const parts = main.endsWith('.xml') ? await partsOf(archive, main) : [];
  const paths = new Map(parts.filter(({ type }) => type === 'worksheet').map(({ id, path }) => [id, path]));
  if (paths.size === 0) {
    const what = archive.has('content.xml') ? 'an OpenDocument file, such as .ods' : 'not an .xlsx workbook';
    throw new FileFault(`This is ${what}. Save the sheet as .xlsx or CSV, and choose that.`);
  }
  const sheets: Sheet[] = [];
  let isFrom1904 = false;
  await readXml(archive, main, {
    open(tag, attributes) {
      const { id = '', name = '', state = 'visible', date1904 } = attributes();
      const path = paths.get(id);
      if (tag === 'sheet' && path !== undefined) sheets.push({ name, path, isVisible: state === 'visible' });
      isFrom1904 ||= date1904 === '1' || date1904 === 'true';
    },
  });
  const strings = parts.find(({ type }) => type === 'sharedStrings');
  const styles = parts.find(({ type }) => type === 'styles');
  return {
    archive,
    sheets,
    strings: strings ? await stringsIn(archive, strings.path) : [],
    formats: styles ? await formatsIn(archive, styles.path, isFrom1904) : [],
  };
}
