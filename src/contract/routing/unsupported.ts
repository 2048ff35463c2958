import { z } from 'zod';
import { wire } from '../wire/notes.ts';

const error = 'Trunkline cannot yet route by users or security scores.';

const noIds = z.array(z.unknown()).max(0, error).optional();
const noScore = z.null(error).optional();

export const notSet = z
  .boolean()
  .refine((isSet) => !isSet, error)
  .optional();

/** These are refused when set, not ignored: a rule that lost a condition would take calls that it should not. */
export const unsupportedConditions = {
  sourceUserGroups: noIds,
  destinationUserGroups: wire(noIds, 'dstUserGroups', 'dstUserGroup'),
  isRegisteredUsers: notSet,
  minSecureLogix: noScore,
  maxSecureLogix: noScore,
};
