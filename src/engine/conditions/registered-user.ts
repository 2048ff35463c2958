import type { Condition } from './condition.ts';

export const registeredUser: Condition = {
  isSet: ({ rule }) => rule.isForRegisteredUsers,
  matches: (_, context) => context.registrations().length > 0,
  subsumes: (_, narrow) => narrow.rule.isForRegisteredUsers,
  explain: () => 'The called user is not registered.',
  whyImpossible: (_, { network }) =>
    network.configuration.registeredUserSettings.isEnabled
      ? undefined
      : 'It is for registered users, who are turned off in the settings.',
};
