import type { Condition } from './condition.ts';

/** Every rule sets it: one for calls takes no registration. */
export const requestType: Condition = {
  isSet: () => true,
  matches: (values, { call }) => values.requestType === call.requestType,
  subsumes: (wide, narrow) => wide.requestType === narrow.requestType,
  explain: (values) => `It is only for ${values.requestType === 'CALL' ? 'calls' : 'registrations'}.`,
  whyImpossible: (values, { network }) =>
    values.requestType === 'REGISTER' && !network.configuration.registrationSettings.isEnabled
      ? 'It is for registrations, whose routing is turned off.'
      : undefined,
  example: (values) => ({ requestType: values.requestType }),
};
