export { isWorkbook } from '../../../contract/spreadsheet/text-file.ts';
export { tableText, type TableText } from './table-text.ts';
