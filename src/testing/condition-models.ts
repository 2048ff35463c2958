/**
 * For each rule condition: how the random networks draw it, and what it means, written the obvious way for the
 * reference router. The values are few, so that rules overlap.
 */
import type { ConditionKind } from '../contract/routing/rule-conditions.ts';
import { prefixExpression } from './prefix-expression.ts';
import { holdsAt } from './reference-time.ts';

export const PREFIXES = [
  '*',
  '$',
  '1',
  '12',
  '+1',
  '2#',
  '1x#',
  'x2',
  '[1-2]',
  '[1,21]x',
  '[10-21]#',
  '1(2)',
  '(1x)',
  '*1',
  '1#2',
  '1[#]',
];
/** They mean the same in Java and in JavaScript. */
const PATTERNS = [
  '.*',
  '^1',
  '^\\+?12$',
  '2$',
  '^(1|21)2',
  '^[12]{2}$',
  '^\\d+2',
  '^(?!1)',
  '^$',
  '1#|^3',
  '^.$',
];
export const NUMBERS = ['', '1', '2', '12', '21', '112', '212', '+12', '*1', '1#', '1#2', '3'];
export const HOSTS = ['a.example', 'B.example', 'b.EXAMPLE'];
const SCORES = [0, 1, 2, 3];
const TRIGGERS = ['onInitial', 'onRedirect', 'onRefer', 'onBrokenConnection', 'onFax'];
const HEADERS = [
  { name: 'Contact', value: 'a' },
  { name: 'contact', value: 'A' },
  { name: 'X-Site', value: 'a' },
  { name: 'X-Site', value: 'b' },
];
const TAGS = [
  { tag: 'TAG_1', value: 'a' },
  { tag: 'TAG_1', value: 'B' },
  { tag: 'TAG_2', value: 'a' },
];

/** The ids that every random network has. */
export const PREFIX_GROUP_IDS = [1, 2];
export const HOST_GROUP_ID = 3;
export const USER_GROUP_IDS = [1, 2];
const TIME_IDS = [1, 2];
const RESOURCE_GROUP_IDS = [1, 2, 3];

interface ConditionModel {
  /** How often an ordinary random rule sets it. */
  chance: number;
  /** Sets it on a rule, or on a group if `isOnGroup`. */
  set(fields, random): void;
  isOnGroup?: boolean;
  /** The fields of a random call that it reads. */
  drawCall?(random): object;
  /** True for a rule that does not set it. */
  holds(scene: { configuration; group; rule; call; now: Date }): boolean;
}

export const find = (list, id) => list.find((item) => item.id === id);
const anyOrNone = (list, holds) => list.length === 0 || list.some(holds);
const same = (a, b) => a.toLowerCase() === b.toLowerCase();

/** The patterns or hosts of a party, as one list for each attribute and each group. */
function listsOf(configuration, { attributes, attributeGroups }, wanted) {
  return [
    ...attributes.map(({ type, value }) => ({ type, values: [value] })),
    ...attributeGroups.map((id) => find(configuration.attributeGroups, id)),
  ].filter(({ type }) => type === wanted);
}

/** The random user groups compare with "is" and "is not" only. */
function isMemberAt(configuration, { dialableId, conditions }, number) {
  return [...configuration.users.values()]
    .flatMap((users) => [...users.all()])
    .some(
      ({ values }) =>
        values[dialableId] === number &&
        conditions.every(
          ({ propertyId, operator, values: wanted }) =>
            wanted.some((value) => same(value, values[propertyId])) === (operator === 'EQUALS'),
        ),
    );
}

function numberModel(side, chance): ConditionModel {
  return {
    chance,
    set(fields, { some, few, next, pick }) {
      const userGroups = some(0.2, USER_GROUP_IDS);
      const groups = some(0.25, PREFIX_GROUP_IDS);
      fields[`${side}UserGroups`] = userGroups;
      fields[side].attributeGroups.push(...groups);
      if (userGroups.length + groups.length === 0 || next() < 0.5)
        fields[side].attributes.push(
          ...few(PREFIXES).map((value) =>
            next() < 0.25 ? { type: 'REGEX', value: pick(PATTERNS) } : { value },
          ),
        );
    },
    drawCall: ({ pick }) => ({ [`${side}User`]: pick(NUMBERS) }),
    holds({ configuration, rule, call }) {
      const number = call[`${side}User`];
      const results = [
        ...listsOf(configuration, rule[side], 'PREFIX').map(({ values }) =>
          values.some((value) => prefixExpression(value).test(number)),
        ),
        ...listsOf(configuration, rule[side], 'REGEX').map(({ values }) =>
          new RegExp(values[0]).test(number),
        ),
        ...rule[`${side}UserGroups`].map((id) =>
          isMemberAt(configuration, find(configuration.userGroups, id), number),
        ),
      ];
      return anyOrNone(results, Boolean);
    },
  };
}

function hostModel(side): ConditionModel {
  return {
    chance: 0.15,
    set(fields, { few, next }) {
      if (next() < 0.5) fields[side].attributeGroups.push(HOST_GROUP_ID);
      else fields[side].attributes.push(...few(HOSTS).map((value) => ({ type: 'HOST_NAME', value })));
    },
    drawCall: ({ pick }) => ({ [`${side}Host`]: pick(HOSTS) }),
    holds: ({ configuration, rule, call }) =>
      anyOrNone(listsOf(configuration, rule[side], 'HOST_NAME'), ({ values }) =>
        values.some((value) => same(value, call[`${side}Host`])),
      ),
  };
}

function timeModel(owner: 'rule' | 'group'): ConditionModel {
  return {
    chance: 0.15,
    isOnGroup: owner === 'group',
    set: (fields, { few }) => (fields.timeConditions = few(TIME_IDS)),
    holds: (scene) =>
      anyOrNone(scene[owner].timeConditions, (id) =>
        holdsAt(find(scene.configuration.timeConditions, id), scene.now),
      ),
  };
}

export const conditionModels: Record<ConditionKind, ConditionModel> = {
  testMode: {
    chance: 0.1,
    set: (fields) => (fields.testMode = true),
    drawCall: ({ next }) => ({ seesTestRules: next() < 0.5 }),
    holds: ({ rule, call }) => !rule.testMode || call.seesTestRules,
  },
  requestType: {
    chance: 0.05,
    set: (fields) => (fields.requestType = 'REGISTER'),
    drawCall: ({ sometimes }) => ({ requestType: sometimes(0.05, 'REGISTER', 'CALL') }),
    holds: ({ rule, call }) => rule.requestType === call.requestType,
  },
  destinationUser: numberModel('destination', 0.65),
  sourceUser: numberModel('source', 0.25),
  destinationHost: hostModel('destination'),
  sourceHost: hostModel('source'),
  origin: {
    chance: 0.33,
    set(fields, { few, nodeIds, trunkIds }) {
      const choices = [
        ['sourceNodes', nodeIds],
        ['sourcePeerConnections', trunkIds],
        ['sourceResourceGroups', RESOURCE_GROUP_IDS],
      ];
      for (const [field, ids] of few(choices)) fields[field] = few(ids);
    },
    holds({ configuration, rule, call }) {
      const incoming = find(configuration.peerConnections, call.peerConnectionId);
      const own = { NODE: call.nodeId, PEER_CONNECTION: incoming?.id, VOIP_PEER: incoming?.voipPeerId };
      const results = [
        ...rule.sourceNodes.map((id) => id === call.nodeId),
        ...rule.sourcePeerConnections.map((id) => id === call.peerConnectionId),
        ...rule.sourceResourceGroups
          .map((id) => find(configuration.resourceGroups, id))
          .map(({ type, elements }) => elements.includes(own[type])),
      ];
      return anyOrNone(results, Boolean);
    },
  },
  groupTime: timeModel('group'),
  time: timeModel('rule'),
  trigger: {
    chance: 0.15,
    set: (fields, { few }) => few(TRIGGERS).forEach((name) => (fields[name] = true)),
    drawCall: ({ some }) => ({ triggers: some(0.3, TRIGGERS) }),
    holds: ({ rule, call }) =>
      anyOrNone(
        TRIGGERS.filter((name) => rule[name]),
        (name) => (call.triggers.length > 0 ? call.triggers : ['onInitial']).includes(name),
      ),
  },
  header: {
    chance: 0.1,
    set: (fields, { few }) => (fields.headers = few(HEADERS)),
    drawCall: ({ some }) => ({ headers: some(0.6, HEADERS) }),
    holds: ({ rule, call }) =>
      rule.headers.every((wanted) =>
        call.headers.some(({ name, value }) => same(name, wanted.name) && same(value, wanted.value)),
      ),
  },
  tag: {
    chance: 0.1,
    set: (fields, { few }) => (fields.tags = few(TAGS)),
    // A call has one value for each tag.
    drawCall: ({ some }) => ({ tags: [...new Map(some(0.6, TAGS).map((one) => [one.tag, one])).values()] }),
    holds: ({ rule, call }) =>
      rule.tags.every((wanted) =>
        call.tags.some(({ tag, value }) => tag === wanted.tag && same(value, wanted.value)),
      ),
  },
  registeredUser: {
    chance: 0.08,
    set: (fields) => (fields.isForRegisteredUsers = true),
    holds: ({ configuration, rule, call, now }) =>
      !rule.isForRegisteredUsers ||
      (configuration.registeredUserSettings.isEnabled &&
        configuration.registrations
          .all()
          .some(({ user, expiresAt }) => user === call.destinationUser && new Date(expiresAt) > now)),
  },
  score: {
    chance: 0.08,
    set(fields, { pick }) {
      const ends = [pick(SCORES), pick(SCORES)];
      fields.leastScore = Math.min(...ends);
      fields.mostScore = Math.max(...ends);
    },
    // What the scoring service answers, if the network has one and its policy asks.
    drawCall: ({ sometimes, pick }) => ({
      answers: { 1: sometimes(0.9, { score: pick(SCORES) }, { failure: 'it is down' }) },
    }),
    holds: ({ rule, call }) =>
      rule.leastScore === null || (rule.leastScore <= call.score && call.score <= rule.mostScore),
  },
};
