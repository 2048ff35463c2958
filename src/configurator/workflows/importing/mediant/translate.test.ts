import { expect, test } from 'vitest';
import { routingLimits } from '../../../../contract/routing/settings.ts';
import { compile } from '../../../../engine/network.ts';
import { route } from '../../../../engine/route.ts';
import { make } from '../../../../testing/configuration.ts';
import { iniOf } from '../../../../testing/mediant-tables.ts';
import { seeded } from '../../../../testing/random.ts';
import { referenceMediant } from '../../../../testing/reference-mediant.ts';
import { layoutIn, rowKey } from '../../../modules/devices/index.ts';
import { Device } from './device.ts';
import { draftOf } from './rule-drafts.ts';
import { translate } from './translate.ts';

const GROUPS = ['A', 'B', 'C'];
const TRUNK_GROUPS = [1, 2];

function randomTables({ pick, below, next }) {
  const some = (most, one) => Array.from({ length: below(most + 1) }, (_, index) => one(index));
  const maybe = (chance, fields) => next() < chance && fields;
  const PIECES = ['1', '1', '2', '3', '+', 'x', '[1-2]', '[2,3]', '[12-31]', '[11,21-23]'];
  const pattern = (pieces = PIECES) =>
    [pick(pieces), ...some(1, () => pick(pieces))].join('') + pick(['', '', '', '', '#', '(1)', '(23)']);
  const steps = () => ({
    RemoveFromLeft: below(3),
    RemoveFromRight: pick([0, 0, 1]),
    LeaveFromRight: pick([255, 255, 2]),
    Prefix2Add: pick(['', '1', '+2', '$']),
    Suffix2Add: pick(['', '', '3']),
  });
  const match = () => ({
    SrcIPGroupName: pick(['Any', 'Any', ...GROUPS]),
    ...maybe(0.25, { SrcUsernamePrefix: pattern() }),
    ...maybe(0.5, { DestUsernamePrefix: pattern() }),
    ...maybe(0.1, { DestHost: 'a.example' }),
    ...maybe(0.1, { RequestType: below(7) }),
    ...maybe(0.1, { Trigger: below(6) }),
    ...maybe(0.2, { DestTags: pick(['red', 'blue', 'site=1']) }),
    ...maybe(0.1, { SrcTags: pick(['red', 'blue']) }),
  });
  const gatewayMatch = (column) => ({
    [column]: pick(['*', '1', pattern()]),
    SourcePrefix: pick(['*', '*', '*', '2']),
  });
  const numberMap = () => some(2, () => ({ ...gatewayMatch('DestinationPrefix'), ...steps() }));
  return {
    SIPInterface: [{ InterfaceName: 'Voice' }],
    IPGroup: GROUPS.map((Name, index) => ({
      Name,
      SBCDialPlanName: index === 0 ? 'P' : pick(['P', 'Q', '']),
      Tags: ['red', 'blue', 'green'][index],
    })),
    TrunkGroup: TRUNK_GROUPS.map((TrunkGroupNum) => ({ TrunkGroupNum })),
    IPGroupSet: [{ Name: 'Set', Policy: below(3) }],
    IPGroupSetMember: ['B', 'C'].map((IPGroupName, index) => ({
      IPGroupSetId: 0,
      IPGroupSetMemberIndex: index,
      IPGroupName,
      Weight: 1 + below(9),
    })),
    DialPlanRule: [
      ...some(8, () => ({
        DialPlanName: pick(['P', 'P', 'Q']),
        Prefix: pattern([...PIECES, 'n', 'z', '.']),
        Tag: pick(['red', 'blue', 'red;site=1', 'other']),
      })),
      { DialPlanName: 'P', Prefix: '3333333#', Tag: 'green' },
    ],
    IP2IPRouting: Array.from({ length: 1 + below(7) }, (_, index) => ({
      ...match(),
      DestType: pick([0, 0, 0, 0, 8, 11, 12]),
      DestIPGroupName: pick(GROUPS),
      IPGroupSetName: 'Set',
      AltRouteOptions: index % 3 === 0 ? 0 : pick([0, 0, 1, 2]),
    })),
    IPInboundManipulation: some(3, () => pick([0, 1])).flatMap((ManipulatedURI) => [
      {
        IsAdditionalManipulation: 0,
        ManipulatedURI,
        SrcIPGroupName: pick(['Any', ...GROUPS]),
        [ManipulatedURI ? 'DestUsernamePrefix' : 'SrcUsernamePrefix']: pick(['*', pattern(), pattern()]),
        ...steps(),
      },
      ...some(1, () => ({ IsAdditionalManipulation: 1, ManipulatedURI, ...steps() })),
    ]),
    IPOutboundManipulation: some(5, (index) => ({
      ...match(),
      ...steps(),
      IsAdditionalManipulation: index > 0 ? pick([0, 0, 1]) : 0,
      DestIPGroupName: pick(['Any', 'Any', ...GROUPS]),
      ManipulatedURI: pick([0, 1, 1]),
      PrivacyRestrictionMode: pick([0, 0, 0, 0, 0, 2, 3]),
    })),
    PREFIX: some(4, () => ({
      ...gatewayMatch('DestinationPrefix'),
      SrcTrunkGroupID: pick([-1, -1, 1]),
      DestIPGroupName: pick(GROUPS),
    })),
    PstnPrefix: some(3, () => ({ ...gatewayMatch('DestPrefix'), TrunkGroupId: pick(TRUNK_GROUPS) })),
    NumberMapTel2Ip: numberMap(),
    SourceNumberMapTel2Ip: numberMap(),
    NumberMapIp2Tel: numberMap(),
    SourceNumberMapIp2Tel: numberMap(),
  };
}

/** The network that an import stores, with the trunks numbered in the order of `GROUPS` and `TRUNK_GROUPS`. */
function networkOf(tables) {
  const bytes = Buffer.from(iniOf(tables));
  const layout = layoutIn(bytes);
  const { rules, inbound } = translate(new Device(bytes, layout));
  const normalizationGroups = [];
  const stored = ({ rules: rewrites, firstMatch }) =>
    normalizationGroups.push(
      make.normalizationGroup(normalizationGroups.length + 1, { rules: rewrites, firstMatch }),
    );
  const used = rules
    .flatMap(({ sets }) => sets.flat())
    .flatMap(({ source, destination }) => [source, destination]);
  const byKey = new Map(used.filter(Boolean).map((group) => [group.key, group]));
  const ids = {
    nodeId: 1,
    trunks: new Map(layout.trunks.map((trunk, index) => [rowKey(trunk), index + 1])),
    groups: new Map([...byKey].map(([key, group]) => [key, stored(group)])),
  };
  const peerConnections = [...ids.trunks].map(([key, id]) =>
    make.trunk(id, {
      nodeId: 1,
      ...Object.fromEntries(
        inbound
          .filter(({ trunk }) => trunk === key)
          .map(({ side, normalization }) => [`${side}NormalizationId`, stored(normalization)]),
      ),
    }),
  );
  const made = rules.map((rule, index) => {
    const draft = draftOf(rule, ids);
    return make.rule(index + 1, {
      ...draft,
      priority: index + 1,
      actions: draft.actions.map((action, at) => ({ ...action, id: at + 1 })),
    });
  });
  return compile(
    make.configuration({
      nodes: [make.node(1)],
      peerConnections,
      normalizationGroups,
      routingGroups: [make.group(1, { rules: made })],
      routingLimits: { ...routingLimits.item.parse({}), maxRoutes: 50 },
    }),
  );
}

test('on random tables and calls, the imported rules choose what a plain reading of the tables does', () => {
  const trunks = [...GROUPS, ...TRUNK_GROUPS];
  const seen = { routed: 0, refused: 0, alternatives: 0, changed: 0, hidden: 0, fromTrunkGroup: 0 };
  for (let seed = 1; seed <= 250; seed++) {
    const random = seeded(seed);
    const { pick, below } = random;
    const tables = randomTables(random);
    const network = networkOf(tables);
    const number = () =>
      pick(['', '', '+']) + Array.from({ length: 1 + below(4) }, () => pick([...'1122330'])).join('');
    for (let round = 0; round < 40; round++) {
      const call = {
        from: pick(trunks),
        source: number(),
        destination: number(),
        host: pick(['a.example', 'b.example']),
        isTransfer: below(8) === 0,
      };
      const expected = referenceMediant(tables, call);
      const { routes } = route(
        network,
        make.call({
          id: `call ${round}`,
          peerConnectionId: trunks.indexOf(call.from) + 1,
          sourceUser: call.source,
          destinationUser: call.destination,
          destinationHost: call.host,
          triggers: call.isTransfer ? ['onRefer'] : [],
        }),
        new Date(0),
      );
      // A rule has one privacy, which is that of its first destination.
      const privacy = expected[0]?.[0].privacy ?? 0;
      const found = routes.map(({ path, outgoing: { identities, privacyHeader, edits } }) =>
        [
          trunks[path.peerConnectionId - 1],
          edits.find(({ cause }) => cause === 'privacy')?.before ?? identities.sourceUser,
          identities.destinationUser,
          [null, null, 'id', 'none'].indexOf(privacyHeader),
        ].join(),
      );
      // Within a set, the order is drawn.
      expect(
        [...expected.map((set) => found.splice(0, set.length).sort()), ...found],
        `seed ${seed}: ${JSON.stringify(call)}`,
      ).toEqual(
        expected.map((set) =>
          set.map(({ to, source, destination }) => [to, source, destination, privacy].join()).sort(),
        ),
      );
      seen[routes.length > 0 ? 'routed' : 'refused']++;
      seen.alternatives += Number(expected.length > 1);
      seen.changed += Number(expected.flat().some(({ destination }) => destination !== call.destination));
      seen.hidden += Number(privacy === 2);
      seen.fromTrunkGroup += Number(routes.length > 0 && TRUNK_GROUPS.includes(call.from));
    }
  }
  for (const [what, count] of Object.entries(seen)) expect(count, what).toBeGreaterThan(40);
});
