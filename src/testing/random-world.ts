import { make } from './configuration.ts';
import { seeded } from './random.ts';

const PREFIXES = [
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
const NUMBERS = ['', '1', '2', '12', '21', '112', '212', '+12', '*1', '1#', '1#2', '3'];
const HOSTS = ['a.example', 'B.example', 'b.EXAMPLE'];
const TRIGGERS = ['onInitial', 'onRedirect', 'onRefer', 'onBrokenConnection', 'onFax'];
const HEADERS = [
  { name: 'Contact', value: 'a' },
  { name: 'contact', value: 'A' },
  { name: 'X-Site', value: 'b' },
];
const TAGS = [
  { tag: 'TAG_1', value: 'a' },
  { tag: 'TAG_2', value: 'a' },
];

/** Small and crowded, so that rules overlap and paths tie. */
export function randomWorld(seed) {
  const { next, below, pick } = seeded(seed);
  const sometimes = (chance, value, otherwise) => (next() < chance ? value : otherwise);
  const some = (chance, items) => (next() < chance ? [...new Set([pick(items), pick(items)])] : []);
  const ids = (count) => Array.from({ length: count }, (_, index) => index + 1);
  const [nodeIds, trunkIds, peerIds] = [ids(2 + below(5)), ids(1 + below(7)), ids(2)];
  const lock = (chance) => sometimes(chance, 'LOCKED', 'UNLOCKED');
  const quality = () => ({ mos: { measurement: pick([null, 2.9, 3, 4]) } });
  const party = (chance) => ({
    attributes: [
      ...some(chance, PREFIXES).map((value) => ({ value })),
      ...some(0.1, HOSTS).map((value) => ({ type: 'HOST_NAME', value })),
    ],
    attributeGroups: some(0.2, ids(3)),
  });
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
      sourceNodes: some(0.2, nodeIds),
      sourcePeerConnections: some(0.1, trunkIds),
      sourceResourceGroups: some(0.1, ids(3)),
      source: party(0.15),
      destination: party(0.6),
      timeConditions: some(0.15, ids(2)),
      ...Object.fromEntries(some(0.15, TRIGGERS).map((trigger) => [trigger, true])),
      headers: some(0.1, HEADERS),
      tags: some(0.1, TAGS),
      requestType: sometimes(0.05, 'REGISTER', 'CALL'),
      testMode: next() < 0.1,
      quality: pick([null, 'FAIR', 'GOOD']),
      actions: [
        ...ids(1 + below(3)).map(action),
        ...sometimes(0.12, [{ id: ++serial, priority: 9, discard: true }], []),
      ],
    });
  const blank = make.configuration({});
  const configuration = make.configuration({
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
    attributeGroups: [1, 2]
      .map((id) => make.attributeGroup(id, { values: some(0.9, PREFIXES) }))
      .concat(make.attributeGroup(3, { type: 'HOST_NAME', values: some(0.9, HOSTS) })),
    timeConditions: ['MON', 'TUE'].map((day, index) =>
      make.timeCondition(index + 1, { type: 'WEEKLY', days: [{ day }] }),
    ),
    routingGroups: ids(3).map((id) =>
      make.group(id, {
        adminState: lock(0.1),
        timeConditions: some(0.15, ids(2)),
        rules: ids(below(9)).map(rule),
      }),
    ),
    routingLimits: {
      maxRoutes: 1 + below(10),
      maxRoutesPerAction: 1 + below(3),
      maxPeerConnectionsPerVoipPeer: 1 + below(3),
    },
    routingInterfaces: nodeIds.filter(() => next() < 0.9).map((id) => make.interfaceOf({ id })),
    qualitySettings: { ...blank.qualitySettings, isEnabled: next() < 0.5 },
  });
  function call() {
    const incoming = sometimes(0.5, pick(configuration.peerConnections), undefined);
    return make.call({
      id: String(next()),
      nodeId: incoming?.nodeId ?? pick(nodeIds),
      peerConnectionId: incoming?.id ?? null,
      sourceUser: pick(NUMBERS),
      destinationUser: pick(NUMBERS),
      sourceHost: pick(HOSTS),
      destinationHost: pick(HOSTS),
      requestType: sometimes(0.05, 'REGISTER', 'CALL'),
      triggers: some(0.3, TRIGGERS),
      headers: some(0.6, HEADERS),
      tags: some(0.6, TAGS),
      seesTestRules: next() < 0.5,
    });
  }
  return { configuration, call, now: () => new Date(Date.UTC(2026, 0, 5 + below(3))) };
}
