import { UserIndex } from '../engine/users/directory.ts';
import { Registrations } from '../engine/users/registrations.ts';
import {
  conditionModels,
  HOST_GROUP_ID,
  HOSTS,
  NUMBERS,
  PREFIX_GROUP_IDS,
  PREFIXES,
  USER_GROUP_IDS,
} from './condition-models.ts';
import { make } from './configuration.ts';
import { seeded } from './random.ts';

const PHONE = 1;
const TEAM = 2;
const TEAMS = ['Sales', 'sales', 'Support'];
const models = Object.entries(conditionModels);
const blank = make.configuration({});

/** Only calls to the random hosts are scored, so a test that uses another host needs no web service. */
const scoring = {
  webServices: [{ id: 1, name: 'Scores', type: 'SECURITY_SCORE', parameters: [] }],
  policyRules: [
    make.policy(1, {
      type: 'NUMBER_PORTABILITY',
      webServiceId: 1,
      destination: { attributes: HOSTS.map((value) => ({ type: 'HOST_NAME', value })) },
    }),
  ],
};

/** Three days in a row, from a Monday. */
const dayOf = (index) => new Date(Date.UTC(2026, 0, 5 + index));

/** Pairs of time conditions that hold on some of those days, apart or together. */
const schedulePairs = [
  [{ days: [{ day: 'MON' }] }, { days: [{ day: 'TUE' }] }],
  [{ yearlyDates: [{ startDate: '12-24', endDate: '01-05' }] }, { yearlyDates: [{ startDate: '01-06' }] }],
  [
    { yearlyDates: [{ startDate: '12-24', startTime: '12:00', endDate: '01-06' }] },
    { days: [{ day: 'TUE' }] },
  ],
  // The same moment has different dates in the two zones.
  [
    { yearlyDates: [{ startDate: '01-05' }], timeZone: 'America/Chicago' },
    { yearlyDates: [{ startDate: '01-06' }] },
  ],
];

function randomUsers({ next, pick, below, nodeIds }) {
  const users = new UserIndex();
  for (let id = 1; id <= 8; id++)
    users.put({ id, name: `User ${id}`, values: { [PHONE]: pick(NUMBERS.slice(1)), [TEAM]: pick(TEAMS) } });
  const registrations = NUMBERS.slice(1)
    .filter(() => next() < 0.6)
    .map((user, index) => ({
      id: index + 1,
      name: '',
      user,
      host: pick(HOSTS),
      nodeId: pick(nodeIds),
      peerConnectionIds: [],
      expiresAt: dayOf(1 + below(4)).toISOString(),
    }));
  return {
    users: new Map([['local', users]]),
    userGroups: USER_GROUP_IDS.map((id) =>
      make.userGroup(id, {
        dialableId: PHONE,
        conditions: [
          {
            property: 'Team',
            propertyId: TEAM,
            operator: pick(['EQUALS', 'NOT_EQUALS']),
            values: [pick(TEAMS)],
          },
        ],
      }),
    ),
    registrations: new Registrations(registrations),
    registeredUserSettings: { ...blank.registeredUserSettings, isEnabled: next() < 0.85 },
  };
}

/**
 * Small and crowded, so that rules overlap and paths tie. `chanceOf` says how often a rule sets each kind of condition.
 */
export function randomWorld(seed, chanceOf = (kind) => conditionModels[kind].chance) {
  const { next, below, pick } = seeded(seed);
  const sometimes = (chance, value, otherwise) => (next() < chance ? value : otherwise);
  const few = (items) => [...new Set([pick(items), pick(items)])];
  const some = (chance, items) => (next() < chance ? few(items) : []);
  const ids = (count) => Array.from({ length: count }, (_, index) => index + 1);
  const nodeIds = ids(2 + below(5));
  const trunkIds = ids(1 + below(7));
  const peerIds = ids(2);
  const random = { next, below, pick, sometimes, few, some, nodeIds, trunkIds };
  const lock = (chance) => sometimes(chance, 'LOCKED', 'UNLOCKED');
  const quality = () => ({ mos: { measurement: pick([null, 2.9, 3, 4]) } });
  const party = () => ({ attributes: [], attributeGroups: [] });
  function withConditions(fields, isGroup) {
    for (const [kind, { set, isOnGroup = false }] of models)
      if (isOnGroup === isGroup && next() < chanceOf(kind)) set(fields, random);
    return fields;
  }
  let serial = 0;
  const action = () => ({
    id: ++serial,
    priority: 1 + below(2),
    weight: pick([0, 10, 50]),
    routingAttempts: 1 + below(2),
    viaNodes: some(0.2, nodeIds),
    attemptsInGroup: pick([null, 1]),
    ...pick([
      { nodeId: pick(nodeIds) },
      { peerConnectionId: pick(trunkIds) },
      { voipPeerId: pick(peerIds) },
      { resourceGroupId: 1 + below(3) },
      { usesNodeTables: true },
    ]),
  });
  const rule = () =>
    make.rule(++serial, {
      adminState: lock(0.1),
      ...withConditions({ source: party(), destination: party() }, false),
      quality: pick([null, 'FAIR', 'GOOD']),
      actions: [
        ...ids(1 + below(3)).map(action),
        ...sometimes(0.12, [{ id: ++serial, priority: 9, discard: true }], []),
      ],
    });
  const configuration = {
    ...blank,
    nodes: nodeIds.map((id) =>
      make.node(id, {
        adminState: lock(0.06),
        operState: { status: sometimes(0.06, 'UNAVAILABLE', 'AVAILABLE') },
      }),
    ),
    connections: ids(below(11)).map((id) =>
      make.connection(id, pick(nodeIds), pick(nodeIds), {
        weight: 1 + below(3),
        adminState: lock(0.1),
        quality: quality(),
      }),
    ),
    peerConnections: trunkIds.map((id) =>
      make.trunk(id, {
        nodeId: pick(nodeIds),
        voipPeerId: pick(peerIds),
        address: id % 2 === 0 ? '' : `192.0.2.${id}`,
        weight: 1 + below(2),
        quality: quality(),
        operState: sometimes(0.1, 'NOT_AVAILABLE', 'AVAILABLE'),
        adminState: sometimes(0.2, pick(['LOCKED', 'LOCKED_INCOMING', 'LOCKED_OUTGOING']), 'UNLOCKED'),
      }),
    ),
    resourceGroups: Object.entries({ NODE: nodeIds, PEER_CONNECTION: trunkIds, VOIP_PEER: peerIds }).map(
      ([type, members], index) => make.resourceGroup(index + 1, { type, elements: some(0.9, members) }),
    ),
    attributeGroups: PREFIX_GROUP_IDS.map((id) =>
      make.attributeGroup(id, { values: some(0.9, PREFIXES) }),
    ).concat(make.attributeGroup(HOST_GROUP_ID, { type: 'HOST_NAME', values: some(0.9, HOSTS) })),
    timeConditions: schedulePairs[seed % schedulePairs.length].map((schedule, index) =>
      make.timeCondition(index + 1, { type: 'WEEKLY', ...schedule }),
    ),
    routingGroups: ids(3).map((id) =>
      make.group(id, {
        adminState: lock(0.1),
        ...withConditions({}, true),
        rules: ids(below(9)).map(() => ({ ...rule(), groupId: id })),
      }),
    ),
    routingLimits: {
      maxRoutes: 1 + below(10),
      maxRoutesPerAction: 1 + below(3),
      maxPeerConnectionsPerVoipPeer: 1 + below(3),
    },
    routingInterfaces: nodeIds.filter(() => next() < 0.9).map((id) => make.interfaceOf({ id })),
    qualitySettings: { ...blank.qualitySettings, isEnabled: next() < 0.5 },
    ...randomUsers(random),
    ...sometimes(0.85, scoring, {}),
  };
  function call() {
    const incoming = sometimes(0.5, pick(configuration.peerConnections), undefined);
    const drawn = make.call({
      id: String(next()),
      nodeId: incoming?.nodeId ?? pick(nodeIds),
      peerConnectionId: incoming?.id ?? null,
    });
    for (const [, { drawCall }] of models) Object.assign(drawn, drawCall?.(random));
    return drawn;
  }
  return { configuration, call, now: () => dayOf(below(3)) };
}

/** The same world with maintenance windows, which start and end at the times of its calls. */
export function withRandomWindows(world, seed: number) {
  const { next, below, pick } = seeded(seed);
  const { nodes, peerConnections } = world.configuration;
  const someOf = (items, chance) => items.filter(() => next() < chance).map(({ id }) => id);
  const maintenanceWindows = [1, 2, 3].map((id) => {
    const repeat = pick(['NEVER', 'WEEKLY']);
    const start = below(3) - (repeat === 'WEEKLY' ? 14 : 0);
    return make.window(id, {
      from: dayOf(start).toISOString(),
      until: dayOf(start + 1 + below(2)).toISOString(),
      repeat,
      lock: next() < 0.8,
      nodeIds: someOf(nodes, 0.08),
      peerConnectionIds: someOf(peerConnections, 0.25),
    });
  });
  return { ...world, configuration: { ...world.configuration, maintenanceWindows } };
}
