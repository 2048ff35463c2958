import { idsOf } from '../../contract/collections.ts';
import type { RuleConditions } from '../../contract/routing/rule-conditions.ts';
import type { Condition } from './condition.ts';

const leastOf = ({ leastScore }: RuleConditions): number => leastScore ?? -Infinity;
const mostOf = ({ mostScore }: RuleConditions): number => mostScore ?? Infinity;

/** The security score that a web service gave the call. A call with no score is in no range. */
export const score: Condition = {
  isSet: ({ rule }) => rule.leastScore !== null,
  matches: ({ rule }, { call }) =>
    call.score !== undefined && call.score >= leastOf(rule) && call.score <= mostOf(rule),
  subsumes: (wide, narrow) =>
    leastOf(narrow.rule) >= leastOf(wide.rule) && mostOf(narrow.rule) <= mostOf(wide.rule),
  explain: ({ rule }, { call }) =>
    call.score === undefined
      ? 'No web service has given the call a security score.'
      : `The call’s security score is ${call.score}, not from ${rule.leastScore ?? ''} to ${rule.mostScore ?? ''}.`,
  whyImpossible(_, { network }) {
    const { webServices, policyRules } = network.configuration;
    const scoringIds = idsOf(webServices.filter(({ type }) => type === 'SECURITY_SCORE'));
    return policyRules.some(({ webServiceId }) => scoringIds.includes(webServiceId ?? 0))
      ? undefined
      : 'It asks for a security score, and no policy rule gives one.';
  },
};
