/** Reads the prefixes in one cell, written as people write them. */
import { isPlainPrefix } from '../../contract/routing/prefix-notation.ts';
import { damagedNumberProblem } from '../../contract/spreadsheet/cells.ts';
import { fromAsterisk, isAsteriskPattern } from './asterisk.ts';
import { checked, type Context, type Entry, type Rewriting } from './entry.ts';
import { rangeIn, rangePrefix, withoutSeparators } from './ranges.ts';

const LONGEST_CELL = 10_000;
const LONGEST_ENTRY = 255;
/** Of an E.164 number. */
const MOST_DIGITS = 15;

/** Cells that read as one number or date just as well as a prefix or a list. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/^((19|20)\d\d-[01]\d-[0-3]\d|\d\d?[./]\d\d?[./](19|20)\d\d)([ T].*)?$/, 'This is a date, not a prefix.'],
  [
    /^[1-9]\d{0,2}(,\d{3})+$/,
    'This may be one number or a list. Remove the commas, or put a space after each.',
  ],
  [/^(\d+\.\d+|\d,\d+)$/, 'This looks like a decimal number. If it is a prefix, write only its digits.'],
  [/^-\d/, 'This is a negative number, not a prefix.'],
];

/** With the digits, spaces and dashes of a keyboard, and without the national zero of +44 (0)20. */
export function plainText(cell: string): string {
  return cell
    .normalize('NFKC')
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/[^\S\n]+/g, ' ')
    .replace(/tel:/gi, '')
    .replace(/(?<=\d ?)\(0\)(?= ?\d)/g, ' ');
}

function noted(context: Context, rewriting: Rewriting, from: string, to: Entry): Entry {
  context.note(rewriting, from, to);
  return to;
}

/** Digits with spaces, dots, hyphens or parentheses. */
function numberIn(text: string, context: Context): Entry {
  const { hyphen, parentheses } = context.choices;
  if (/^\+?\d*\([\d-]+\)$/.test(text)) {
    context.ask('parentheses');
    if (parentheses === 'ENDING') return text;
    if (!parentheses)
      return { reason: 'The parentheses may separate digits, or hold an ending. Choose which.' };
  }
  const range = rangeIn(text);
  if (range && !range.isCertain) {
    context.ask('hyphen');
    if (!hyphen) return { reason: 'The hyphen may separate digits, or make a range. Choose which.' };
  }
  if (range && (range.isCertain || hyphen === 'RANGE'))
    return noted(context, 'range', text, rangePrefix(range));
  if (text.includes('..')) return { reason: 'Write x for any one digit, in place of a dot.' };
  const number = withoutSeparators(text);
  if (!isPlainPrefix(number)) return { reason: 'A number is digits, with a plus only at its start.' };
  return number.replace('+', '').length > MOST_DIGITS
    ? { reason: 'This is too long for one number. Put a comma between numbers.' }
    : number;
}

/** In Trunkline's own notation, perhaps with separators. */
function patternIn(text: string): Entry {
  const pattern = text
    .replace(/\((\d+)\)(?=.)/g, '$1')
    .replace(/\[[^\]]*\]|\([^)]*\)|[ -]/g, (found) => (found.length > 1 ? found : ''));
  const stray = /[^\d+*#x[\](), -]/.exec(pattern.replace(/;ext=|^\$$/, ''))?.[0];
  if (stray !== undefined && !/\d/.test(text))
    return { reason: 'This is a word, not a number. If it is meant, add it by hand.' };
  if (stray !== undefined) return { reason: `A number has no “${stray}”. If it is meant, add it by hand.` };
  if (/\d x ?\d+$/.test(text)) return { reason: 'Write an extension as in +14255550100;ext=12.' };
  if (/^\+?\d+\+|^\+.*\*/.test(pattern)) return { reason: 'No number has a plus or a star in that place.' };
  return pattern;
}

function entryIn(text: string, context: Context): Entry {
  if (text.length > LONGEST_ENTRY) return { reason: `A prefix has at most ${LONGEST_ENTRY} characters.` };
  const damage = damagedNumberProblem(text);
  if (damage !== undefined) return { reason: damage };
  // A code that starts with * or #, such as *21*, has the star key at its end.
  if (/^[\d+(].*[^*%][*%]$|^\d[*%]$/.test(text))
    return noted(context, 'wildcard', text, entryIn(text.slice(0, -1).trim(), context));
  if (isAsteriskPattern(text)) return noted(context, 'asterisk', text, fromAsterisk(text));
  return /^[\d+ ().-]+( to [\d+ ().-]+)?$/i.test(text) ? numberIn(text, context) : patternIn(text);
}

/** Commas inside brackets and parentheses belong to a prefix, and so does the semicolon of `;ext=`. */
function partsOf(text: string): string[] {
  const parts = text.replace(/(?<=\d) ?[ /] ?(?=\+)/g, ',').match(/(\[[^[\]]*\]|\([^()]*\)|;ext=|[^,;\n])+/g);
  return (parts ?? []).map((part) => part.trim()).filter((part) => part !== '');
}

export function prefixesIn(cell: string, context: Context): Entry[] {
  if (cell.length <= LONGEST_ENTRY && isPlainPrefix(cell)) return [cell];
  if (cell.length > LONGEST_CELL)
    return [{ reason: `A cell may have ${LONGEST_CELL.toLocaleString('en')} characters at most.` }];
  const text = plainText(cell).trim();
  const reason = damagedNumberProblem(text) ?? LOOKALIKES.find(([form]) => form.test(text))?.[1];
  if (reason !== undefined) return [{ reason }];
  const parts = partsOf(text);
  if (parts[0]?.startsWith('+') && parts.some((part) => /^\d/.test(part)))
    return [{ reason: 'Only some of these codes have a plus. Write each one in full.' }];
  return parts.map((part) => checked('PREFIX', entryIn(part, context)));
}

/** Italy's numbers keep their zero after the country code. */
const KEEPS_ZERO = /^(\+|00)?39$/;

/** What has a plus is complete already, and so is a code such as *21#. */
export function prepended(start: string, entry: Entry): Entry {
  if (typeof entry !== 'string' || start === '' || /^[+*#$]/.test(entry)) return entry;
  if (start.startsWith('+') && /^00[1-9]/.test(entry)) return `+${entry.slice(2)}`;
  if (entry.startsWith('0') && /^\+|^[1-9]\d{1,2}$/.test(start) && !KEEPS_ZERO.test(start))
    return {
      reason: `No international number has a 0 after ${start}. Write it without its national prefix.`,
    };
  const whole = start + entry;
  return whole.length > LONGEST_ENTRY ? checked('PREFIX', whole) : whole;
}
