import { labelOf } from '../../contract/enumeration.ts';
import type { NameOf } from '../../contract/kinds.ts';
import { tagName, triggerLabels } from '../../contract/routing/call-traits.ts';
import { originsInWords } from '../../contract/routing/rule-wording.ts';
import type { ConditionKind } from '../../contract/routing/test-route.ts';
import { listed, quoted } from '../../contract/wording.ts';
import { userGroupKey, type AddressPart, type CompiledConditions } from '../rules/compiled-rule.ts';
import { hasHeader, hasTag } from '../rules/conditions.ts';
import type { CallContext } from '../rules/call-context.ts';

const partNames: Record<AddressPart, string> = {
  destinationUser: 'called number',
  sourceUser: 'calling number',
  destinationHost: 'called host',
  sourceHost: 'calling host',
};

const anyOf = (names: readonly string[]): string => listed(names, 'or', 4);

/** A sentence on a condition that the call failed. */
export function failureInWords(
  kind: ConditionKind,
  compiled: CompiledConditions,
  groupTimes: readonly number[],
  context: CallContext,
  nameOf: NameOf,
): string {
  const { rule, addresses, triggers } = compiled;
  const times = (ids: readonly number[]): string =>
    anyOf(ids.map((id) => quoted(nameOf('timeCondition', id))));
  switch (kind) {
    case 'testMode':
      return 'It is in test mode, and this test leaves such rules out.';
    case 'requestType':
      return `It is only for ${rule.requestType === 'CALL' ? 'calls' : 'registrations'}.`;
    case 'origin':
      return `The call does not come from ${anyOf(originsInWords(rule, nameOf))}.`;
    case 'groupTime':
      return `Its group applies only during ${times(groupTimes)}.`;
    case 'time':
      return `It applies only during ${times(rule.timeConditions)}.`;
    case 'trigger':
      return `It is only for ${anyOf(triggers.map((trigger) => triggerLabels[trigger].replace('A', 'a')))}.`;
    case 'registeredUser':
      return 'The called user is not registered.';
    case 'score': {
      const { score } = context.call;
      return score === undefined
        ? 'No web service has given the call a security score.'
        : `The call’s security score is ${score}, not from ${rule.leastScore ?? ''} to ${rule.mostScore ?? ''}.`;
    }
    case 'header':
      return `The call lacks the header ${listed(rule.headers.filter((header) => !hasHeader(context, header)).map(({ name, value }) => quoted(`${name}: ${value}`)))}.`;
    case 'tag':
      return rule.tags
        .filter((tag) => !hasTag(context, tag))
        .map(({ tag, value }) => `${labelOf(tagName, tag)} is not ${quoted(value)}.`)
        .join(' ');
    default: {
      const { values = [], groupIds = [] } = addresses.find(({ part }) => part === kind) ?? {};
      const groups = groupIds.map((id) =>
        id > 0
          ? `group ${quoted(nameOf('attributeGroup', id))}`
          : `a user of group ${quoted(nameOf('userGroup', userGroupKey(id)))}`,
      );
      const wanted = [...values, ...groups];
      return `The ${partNames[kind]} does not match ${anyOf(wanted)}.`;
    }
  }
}
