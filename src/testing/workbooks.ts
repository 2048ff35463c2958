import { strToU8, zipSync } from 'fflate';

const RELATIONSHIP = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function relationships(type, targets) {
  const lines = targets.map(
    (target, index) => `<Relationship Id="r${index}" Type="${RELATIONSHIP}/${type}" Target="${target}"/>`,
  );
  return `<Relationships>${lines.join('')}</Relationships>`;
}

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const cellXml = (cell) =>
  typeof cell === 'number'
    ? `<c><v>${cell}</v></c>`
    : `<c t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;

/** An .xlsx file, from the rows of each sheet by its name. */
export function workbookOf(sheets: Record<string, (string | number)[][]>): Buffer {
  const names = Object.keys(sheets);
  const paths = names.map((_, index) => `xl/worksheets/sheet${index}.xml`);
  const entries = names.map((name, index) => `<sheet name="${escaped(name)}" r:id="r${index}"/>`);
  const files = {
    '_rels/.rels': relationships('officeDocument', ['xl/workbook.xml']),
    'xl/_rels/workbook.xml.rels': relationships(
      'worksheet',
      paths.map((path) => `/${path}`),
    ),
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONSHIP}"><sheets>${entries.join('')}</sheets></workbook>`,
  };
  for (const [index, name] of names.entries()) {
    const rows = sheets[name].map((cells) => `<row>${cells.map(cellXml).join('')}</row>`);
    files[paths[index]] = `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`;
  }
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)]))),
  );
}
