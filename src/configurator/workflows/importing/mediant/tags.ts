/** Turns dial plan tags back into the numbers that get them. */
import { getOrCreate, groupBy } from '../../../../contract/collections.ts';
import { cell, isSameName } from '../../../modules/devices/index.ts';
import type { Condition } from './conditions.ts';
import { isUnset, type Device, type IpGroup } from './device.ts';
import { ANY_NUMBER, simplified, type NumberSet } from './number-sets.ts';
import { PatternIndex } from './pattern-index.ts';
import { readPattern, type Pattern } from './patterns.ts';
import { LeftOut, shown } from './report.ts';

interface PlanRule {
  readonly pattern: Pattern | undefined;
  readonly tags: readonly string[];
}

/** `a`, or `k=v;k2=v2`. A tag without a name has the name `default`. */
export function tagsIn(text: string): string[] {
  return text
    .toLowerCase()
    .split(';')
    .map((tag) => tag.trim().replace(/\s*=\s*/, '='))
    .filter((tag) => tag !== '')
    .map((tag) => (tag.includes('=') ? tag : `default=${tag}`));
}

const RANKS: Record<string, string> = { x: 'b', n: 'd', z: 'e', '.': 'g' };

/** A letter for each position, so that the better match sorts first: literal, `x`, range, `n`, `z`, suffix, `.`, nothing. */
function rankOf(prefix: string): string {
  const parts = prefix === '*' ? [] : (prefix.match(/\[[^\]]*\]|\(.*\)|\\?./g) ?? []);
  const ranks = parts.map((part) => {
    if (part.startsWith('[')) return 'c'.repeat(part.slice(1).search(/[-,\]]/));
    return part.startsWith('(') ? 'f' : (RANKS[part] ?? 'a');
  });
  return `${ranks.join('')}h`;
}

export class DialPlans {
  readonly #device: Device;
  readonly #rules = new Map<string, PlanRule[]>();
  readonly #numbers = new Map<string, NumberSet>();

  constructor(device: Device) {
    this.#device = device;
  }

  /** The calls whose numbers have these tags, one condition for each dial plan that IP groups use. */
  conditionsFor(sourceTags: string, destinationTags: string, origins: Condition['origins']): Condition[] {
    const groups = this.#device.ipGroups.filter(({ key }) => origins?.includes(key) ?? true);
    return [...groupBy(groups, (group) => plansOf(group).join('\n'))].flatMap(([plans, members]) => {
      const source = this.#numbersWith(plans, sourceTags);
      const destination = this.#numbersWith(plans, destinationTags);
      return source.length > 0 && destination.length > 0
        ? { origins: members.map(({ key }) => key), source, destination }
        : [];
    });
  }

  #numbersWith(plans: string, text: string): NumberSet {
    if (text === '' || text === '*') return ANY_NUMBER;
    const wanted = tagsIn(text);
    return getOrCreate(this.#numbers, `${plans}\n\n${wanted.join(';')}`, () => {
      const rules = plans.split('\n').flatMap((name) => (name === '' ? [] : this.#rulesOf(name)));
      const last = rules.findIndex(({ pattern }) => !pattern);
      const better = new PatternIndex();
      return rules.slice(0, last < 0 ? undefined : last + 1).flatMap(({ pattern, tags }) => {
        if (wanted.every((tag) => tags.includes(tag)))
          return simplified({ all: pattern ? [pattern] : [], none: better.near(pattern) });
        if (pattern) better.add(pattern);
        return [];
      });
    });
  }

  /** The best match first. One rule that cannot be read could take numbers from any other. */
  #rulesOf(name: string): PlanRule[] {
    const device = this.#device;
    return getOrCreate(this.#rules, name.toLowerCase(), () => {
      const index = String(device.named('DialPlan', name)?.index);
      const rows = device
        .rows('DialPlanRule')
        .filter((row) => isSameName(cell(row, 'dialplanname'), name) || cell(row, 'dialplanindex') === index)
        .map((row) => ({ row, rank: rankOf(cell(row, 'prefix').slice(0, 200)) }))
        .sort((a, b) => Number(a.rank > b.rank) - Number(a.rank < b.rank))
        .map(({ row }) => row);
      const rules = rows.flatMap(
        (row) =>
          device.report.attempt(row, 'Rows that need its dial plan are left out too.', () => ({
            pattern: readPattern(cell(row, 'prefix'), true),
            tags: tagsIn(cell(row, 'tag')),
          })) ?? [],
      );
      if (rules.length < rows.length)
        throw new LeftOut(`It needs the dial plan ${shown(name)}, which has a rule that cannot be read.`);
      device.report.imported(rows);
      return rules;
    });
  }
}

/** The SRD's plan is read for a number that the IP group's own does not match. */
function plansOf({ row, srd }: IpGroup): string[] {
  return [cell(row, 'sbcdialplanname'), cell(srd, 'sbcdialplanname')].filter((name) => !isUnset(name));
}
