/** How a dialable property's value is compared: as the number that it spells, if it spells one. */
import { getOrCreate, idsOf } from '../collections.ts';
import type { Property } from './property.ts';

/** Only a value with one of these can be anything but itself. Most have none, and cost no more than this test. */
const NOT_PLAIN = /[^\d+*#]/;
const IPV4_ADDRESS = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;
/** Copying from a contact card can bring invisible characters along. */
const SEPARATORS = /[\s\p{Cf}\p{Pd}\u2212.()[\]]/gu;
const NUMBER = /^(?:tel:)?(\+?[\d*#]+)(?:[,;]?(?:x|ext(?:ension)?[=:]?)(\d+))?$/i;

/**
 * `tel:+44 (0)20 7946-0000 x12` is `+442079460000;ext=12`. What is no phone number, such as `ada.lee` or an IP address,
 * stays as it is.
 */
export function asDialled(value: string): string {
  if (!NOT_PLAIN.test(value) || IPV4_ADDRESS.test(value)) return value;
  // The 0 in +44 (0)20 is not dialled from abroad.
  const bare = value.replace(/(\+\d{1,3}\)?[\s.-]*)\(0\)/, '$1').replace(SEPARATORS, '');
  const [, number, extension] = NUMBER.exec(bare) ?? [];
  if (number === undefined) return value;
  if (extension === undefined) return number;
  // A short one with a bare x, such as 4x4, is more likely a name.
  return number.length < 5 && /^\w+$/.test(value) ? value : `${number};ext=${extension}`;
}

/** What two values of a property have in common when they are the same. */
export function comparable(value: string, isDialable: boolean): string {
  return (isDialable ? asDialled(value) : value).toLowerCase();
}

/** Whether a value holds the wanted text, in any letter case, or in any spelling if both are numbers. */
export function containing(wanted: string, isDialable: boolean): (value: string) => boolean {
  const typed = wanted.toLowerCase();
  const dialled = comparable(wanted, isDialable);
  return (value) =>
    value.toLowerCase().includes(typed) || (isDialable && comparable(value, true).includes(dialled));
}

export type Dictionary = readonly Pick<Property, 'id' | 'name' | 'isDialable'>[];

const dialableIds = new WeakMap<Dictionary, ReadonlySet<number>>();

export function dialableIdsOf(properties: Dictionary): ReadonlySet<number> {
  return getOrCreate(
    dialableIds,
    properties,
    () => new Set(idsOf(properties.filter(({ isDialable }) => isDialable))),
  );
}
