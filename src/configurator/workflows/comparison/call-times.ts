/** Reads times as CDR exports and spreadsheets write them. */
import type { DateOrder } from '../../../contract/calls/comparison.ts';
import { getOrCreate } from '../../../contract/collections.ts';
import { instantOnClock } from '../../../engine/time/zone.ts';
import { asTime, clockTimeIn, MONTHS } from '../../telemetry/call-reports/index.ts';

const TIME_OF_DAY =
  /(?:,? +|T)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? *(?:([ap])\.?m\.?)? *(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_AND_NAME = /^(\d\d?)[ -]([a-z]{3})[a-z]*[ -](\d{4}|\d\d)$/i;
const NAME_AND_DAY = /^([a-z]{3})[a-z]* (\d\d?),? (\d{4})$/i;
const LONGEST_TIME = 64;
/** A spreadsheet counts days from the end of 1899. */
const SPREADSHEET_DAYS_TO_1970 = 25_569;
const HOUR_MS = 3_600_000;

/** The order that a date shows by itself, as 25/12/2026 and 1.2.2026 do. */
export function dateOrderShownBy(time: string): DateOrder | undefined {
  const [, first, separator, second] = YEAR_LAST.exec(time.split(/[ ,T]/, 1)[0] ?? '') ?? [];
  if (Number(second) > 12) return 'MONTH_FIRST';
  return Number(first) > 12 || separator === '.' ? 'DAY_FIRST' : undefined;
}

function monthNamed(name = ''): number {
  return MONTHS.findIndex((month) => month.toLowerCase() === name.toLowerCase()) + 1;
}

/** Year, month and day. */
function datePartsIn(date: string, order: DateOrder | undefined): number[] | 'ambiguous' {
  const [, first, , second, year] = YEAR_LAST.exec(date) ?? [];
  if (year !== undefined) {
    if (!order && Number(first) !== Number(second)) return 'ambiguous';
    return (order === 'MONTH_FIRST' ? [year, first, second] : [year, second, first]).map(Number);
  }
  const dayFirst = DAY_AND_NAME.exec(date);
  if (dayFirst) return [Number(dayFirst[3]), monthNamed(dayFirst[2]), Number(dayFirst[1])];
  const nameFirst = NAME_AND_DAY.exec(date);
  if (nameFirst) return [Number(nameFirst[3]), monthNamed(nameFirst[1]), Number(nameFirst[2])];
  return YEAR_FIRST.exec(date)?.slice(1).map(Number) ?? [];
}

function offsetIn(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

export class CallTimes {
  readonly #timeZone: string;
  readonly #order: DateOrder | undefined;
  /** Asking for a zone's offset is slow, so it is asked once for each hour on the clock. */
  readonly #offsets = new Map<number, number>();

  constructor(timeZone: string, order: DateOrder | undefined) {
    this.#timeZone = timeZone;
    this.#order = order;
  }

  /** Undefined for what is no time. */
  read(text: string): number | 'ambiguous' | undefined {
    if (text.length > LONGEST_TIME) return undefined;
    if (/^\d{10}(\.\d+)?$/.test(text)) return asTime(Math.round(Number(text) * 1000));
    if (/^\d{13}$/.test(text)) return asTime(Number(text));
    if (/^\d{5}([.,]\d+)?$/.test(text)) {
      const days = Number(text.replace(',', '.')) - SPREADSHEET_DAYS_TO_1970;
      return this.#onClock(Math.round(days * 86_400) * 1000);
    }
    const onDeviceClock = clockTimeIn(text);
    return onDeviceClock === undefined
      ? this.#written(text.replace(/\s/g, ' '))
      : this.#onClock(onDeviceClock);
  }

  #written(text: string): number | 'ambiguous' | undefined {
    const time = TIME_OF_DAY.exec(text);
    const parts = datePartsIn(text.slice(0, time?.index), this.#order);
    if (parts === 'ambiguous') return parts;
    const [year = NaN, month = NaN, day = NaN] = parts;
    const [, hours = 0, minutes = 0, seconds = 0, fraction = 0, half, zone] = time ?? [];
    const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
    const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
    if (date.getUTCMonth() !== month - 1 || hour > 23 || Number(minutes) > 59 || Number(seconds) > 60)
      return undefined;
    const onClock = date.setUTCHours(hour, Number(minutes), Number(seconds), Number(`0.${fraction}`) * 1000);
    return zone ? asTime(onClock - offsetIn(zone)) : this.#onClock(onClock);
  }

  #onClock(onClock: number): number | undefined {
    const hour = onClock - (onClock % HOUR_MS);
    return asTime(
      onClock - getOrCreate(this.#offsets, hour, () => hour - instantOnClock(this.#timeZone, hour)),
    );
  }
}
