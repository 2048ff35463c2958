/** A phone may ask for help by RFC 5031's `urn:service:sos`, or one of its sub-services, in place of a number. */
import { parsePrefix, type Segment } from '../contract/routing/prefix-notation.ts';
import type { RoutingRule } from '../contract/routing/routing-rule.ts';
import type { Configuration } from './configuration.ts';

const EMERGENCY_URN = /^urn:service:sos(?:\.[a-z\d](?:[a-z\d-]*[a-z\d])?)*$/i;

export function isEmergencyUrn(calledNumber: string): boolean {
  return EMERGENCY_URN.test(calledNumber);
}

function firstValueOf(segment: Segment): string | undefined {
  if (segment.type === 'any') return undefined;
  return segment.type === 'text' ? segment.text : segment.ranges[0]?.low;
}

/** A trunk needs a number to dial, so the call leaves as the first that the rule spells out in full, or else as "sos". */
export function numberForUrn({ destination }: RoutingRule, { attributeGroups }: Configuration): string {
  const groups = attributeGroups.filter(({ id }) => destination.attributeGroups.includes(id));
  const patterns = [
    ...destination.attributes.filter(({ type }) => type === 'PREFIX').map(({ value }) => value),
    ...groups.filter(({ type }) => type === 'PREFIX').flatMap(({ values }) => values),
  ];
  for (const pattern of patterns) {
    const { start, ending } = parsePrefix(pattern);
    const values = start.map(firstValueOf);
    if (values.length > 0 && ending.length === 0 && !values.includes(undefined)) return values.join('');
  }
  return 'sos';
}
