import type { Condition } from './condition.ts';

export const testMode: Condition = {
  isSet: ({ rule }) => rule.testMode,
  matches: (_, { call }) => call.seesTestRules,
  subsumes: (_, narrow) => narrow.rule.testMode,
  explain: () => 'It is in test mode, and this test leaves such rules out.',
  example: () => ({ includeTestRules: true }),
};
