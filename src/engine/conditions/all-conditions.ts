import type { ConditionKind } from '../../contract/routing/rule-conditions.ts';
import { addressCondition } from './address.ts';
import type { Condition } from './condition.ts';
import { header } from './header.ts';
import { origin } from './origin.ts';
import { registeredUser } from './registered-user.ts';
import { requestType } from './request-type.ts';
import { score } from './score.ts';
import { tag } from './tag.ts';
import { testMode } from './test-mode.ts';
import { groupTime, time } from './time.ts';
import { trigger } from './trigger.ts';

/** In the order in which they are tried. The trace names the first that fails. */
export const conditions: Record<ConditionKind, Condition> = {
  testMode,
  requestType,
  destinationUser: addressCondition('destinationUser', 'called number'),
  sourceUser: addressCondition('sourceUser', 'calling number'),
  destinationHost: addressCondition('destinationHost', 'called host'),
  sourceHost: addressCondition('sourceHost', 'calling host'),
  origin,
  groupTime,
  time,
  trigger,
  header,
  tag,
  registeredUser,
  score,
};

export const conditionKinds = Object.keys(conditions) as readonly ConditionKind[];
