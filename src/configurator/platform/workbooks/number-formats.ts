/** Turns the number that a cell stores into the text that an import needs. */

export type NumberFormat = (stored: string) => string;

/** A spreadsheet keeps no more digits of a number than this. */
const KEPT_DIGITS = 15;
const DAY_SECONDS = 86_400;

/** The formats that have an id and no code, as far as they matter here. */
export function builtInCode(id: number): string {
  if ([18, 19, 20, 21, 45, 46, 47].includes(id)) return 'h:mm:ss';
  if (id === 22) return 'yyyy-mm-dd h:mm';
  return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'yyyy-mm-dd' : '';
}

/** A number that has lost digits keeps its exponent, by which imports know it for damaged. */
export function plainNumber(stored: string): string {
  const value = Number(stored);
  if (/^\d*$/.test(stored) || !(Math.abs(value) < 10 ** KEPT_DIGITS)) return stored;
  return String(Number(value.toPrecision(KEPT_DIGITS)));
}

function dateFormat(letters: string, isFrom1904: boolean): NumberFormat {
  const hasTime = /[hs]/i.test(letters);
  const hasDate = /[yd]/i.test(letters) || !hasTime;
  const daysTo1970 = isFrom1904 ? 24_107 : 25_569;
  return (stored) => {
    const seconds = Math.round(Number(stored) * DAY_SECONDS);
    const date = new Date((seconds - daysTo1970 * DAY_SECONDS) * 1000);
    if (stored === '' || Number.isNaN(date.getTime())) return stored;
    const [day = '', time = ''] = date.toISOString().slice(0, -5).split('T');
    if (!hasDate) return `${String(Math.floor(seconds / 3600)).padStart(2, '0')}${time.slice(2)}`;
    return hasTime || seconds % DAY_SECONDS !== 0 ? `${day} ${time}` : day;
  };
}

function isPlaceholder(token: string): boolean {
  return token === '0' || token === '#';
}

/** Such as `00000`, `"+"0` or `(000) 000-0000`: the digits fill the placeholders from the right. */
function digitsFormat(tokens: readonly string[]): NumberFormat {
  const first = tokens.findIndex(isPlaceholder);
  return (stored) => {
    let digits = plainNumber(stored);
    if (!/^\d+$/.test(digits)) return digits;
    return tokens.reduceRight((text, token, index) => {
      if (!isPlaceholder(token)) return token.replace(/["\\]/g, '') + text;
      const taken = index === first ? digits : digits.slice(-1);
      digits = digits.slice(0, -1);
      return (taken || (token === '0' ? '0' : '')) + text;
    }, '');
  };
}

export function numberFormat(code: string, isFrom1904: boolean): NumberFormat {
  const all: string[] = code.slice(0, 255).match(/"[^"]*"|\[[^\]]*\]|[\\_*].|General|./gi) ?? [];
  // Later sections are for negative numbers, or for those that fail the condition of the first.
  const section = all.includes(';') ? all.slice(0, all.indexOf(';')) : all;
  if (section.some((token) => /^\[[<>=]/.test(token))) return plainNumber;
  const letters = section.filter((token) => /^([ymdhs]|\[[hms]+\])$/i.test(token)).join('');
  if (letters !== '') return dateFormat(letters, isFrom1904);
  const tokens = section
    .filter((token) => !/^[[_*]/.test(token))
    .map((token) => (/^General$/i.test(token) ? '#' : token));
  const isDialled = tokens.some(isPlaceholder) && tokens.every((token) => /^[\d#+() "\\-]+$/.test(token));
  return isDialled ? digitsFormat(tokens) : plainNumber;
}
