import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cluster } from '../../../contract/topology/cluster.ts';
import { peers, sites } from '../../../sample/company.ts';
import { make } from '../../../testing/configuration.ts';
import { buildGraph, layoutInputOf } from './build.ts';
import { clustered } from './clusters.ts';
import { fannedOut } from './fan.ts';
import { curveOf, distance, footprintOf, overlap, pointOn } from './geometry.ts';
import { elementAt, linkAt, linksIn } from './hit-test.ts';
import { layOut } from './layout.ts';
import { reused } from './reuse.ts';
import { colourOf } from './shapes.ts';

const node = (id, x = null, y = null, fields = {}) => make.node(id, { x, y, ...fields });
const peer = (id, x = null, y = null) => make.peer(id, { x, y });
const trunk = (id, nodeId, voipPeerId, fields = {}) => make.trunk(id, { nodeId, voipPeerId, ...fields });
const link = make.connection;
const graphOf = (topology, ...rest) =>
  buildGraph({ nodes: [], voipPeers: [], connections: [], peerConnections: [], ...topology }, ...rest);

function overlapsIn(elements) {
  return elements.flatMap((one, index) =>
    elements
      .slice(index + 1)
      .filter((other) => overlap(footprintOf(one), footprintOf(other)))
      .map((other) => `${one.name} ${other.name}`),
  );
}

const randomTopology = fc
  .tuple(
    fc.integer({ min: 2, max: 14 }),
    fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 25 }),
    fc.array(fc.nat(), { maxLength: 20 }),
  )
  .map(([size, pairs, homes]) => ({
    nodes: Array.from({ length: size }, (_, index) => node(index + 1)),
    voipPeers: homes.map((_, index) => peer(index + 1)),
    peerConnections: homes.map((home, index) => trunk(index + 1, (home % size) + 1, index + 1)),
    connections: pairs
      .filter(([a, b]) => a % size !== b % size)
      .map(([a, b], index) => link(index + 1, (a % size) + 1, (b % size) + 1)),
  }));

describe('placing', () => {
  test('what has no place gets one that overlaps nothing, and what has one keeps it', () => {
    fc.assert(
      fc.property(randomTopology, (topology) => {
        const { elements } = graphOf({ ...topology, nodes: topology.nodes.with(0, node(1, 40, -70)) });
        expect(elements.get('node-1')).toMatchObject({ x: 40, y: -70 });
        expect(overlapsIn([...elements.values()])).toEqual([]);
      }),
      { seed: 3, numRuns: 40 },
    );
  });

  test('a new peer appears beside its own node', () => {
    const { elements } = graphOf({
      nodes: [node(1, 0, 0), node(2, 3000, 0)],
      voipPeers: [peer(1)],
      peerConnections: [trunk(1, 2, 1)],
    });
    expect(distance(elements.get('voipPeer-1'), elements.get('node-2'))).toBeLessThan(200);
  });

  test('no two labels of the sample overlap', () => {
    expect(
      overlapsIn([
        ...sites.map((site) => ({ ...site, kind: 'node' })),
        ...peers.map((one) => ({ ...one, kind: 'voipPeer' })),
      ]),
    ).toEqual([]);
  });
});

describe('auto-layout', () => {
  const laidOut = (topology) => graphOf({ ...topology, places: layOut(layoutInputOf(topology)) });

  test('nothing overlaps, peers are near their nodes, what is placed stays, and it is the same each time', () => {
    fc.assert(
      fc.property(randomTopology, (unplaced) => {
        const topology = { ...unplaced, nodes: unplaced.nodes.with(0, node(1, 40, -70)) };
        const { elements, links } = laidOut(topology);
        expect(elements.get('node-1')).toMatchObject({ x: 40, y: -70 });
        expect(overlapsIn([...elements.values()])).toEqual([]);
        for (const { kind, from, to } of links.values())
          if (kind === 'peerConnection')
            expect(distance(elements.get(from), elements.get(to))).toBeLessThan(450);
        expect(laidOut(topology).elements).toEqual(elements);
      }),
      { seed: 4, numRuns: 12 },
    );
  });
});

describe('links', () => {
  test('meet the side that faces the other end', () => {
    const graph = graphOf({
      nodes: [node(1, 0, 0), node(2, 500, 0), node(3, 0, 300)],
      connections: [link(1, 1, 2), link(2, 1, 3)],
    });
    expect(curveOf(graph, graph.links.get('connection-1'))).toMatchObject({
      start: { x: 82, y: 0 },
      end: { x: 418, y: 0 },
    });
    expect(curveOf(graph, graph.links.get('connection-2'))).toMatchObject({
      start: { x: 0, y: 27 },
      end: { x: 0, y: 273 },
    });
  });

  test('between the same two ends fan out, whichever way each runs, so that each can be picked', () => {
    fc.assert(
      fc.property(
        fc.array(fc.boolean(), { minLength: 2, maxLength: 6 }),
        fc.integer({ min: -900, max: 900 }),
        (directions, x) => {
          const parallel = directions.map((isForward, index) =>
            isForward ? link(index + 1, 1, 2) : link(index + 1, 2, 1),
          );
          const graph = fannedOut(
            graphOf({ nodes: [node(1, 0, 0), node(2, x, 400)], connections: parallel }),
          );
          const middles = [...graph.links.values()].map((one) => pointOn(curveOf(graph, one), 0.5));
          expect(middles.map((middle) => linkAt(graph, middle, 8)?.key)).toEqual([...graph.links.keys()]);
          for (const [index, middle] of middles.slice(1).entries())
            expect(distance(middle, middles[index])).toBeGreaterThan(16);
        },
      ),
      { seed: 5 },
    );
  });

  test('one that only crosses the view is in it, and one that passes by is not', () => {
    const graph = graphOf({
      nodes: [node(1, -2000, -2000), node(2, 2000, 2000)],
      connections: [link(1, 1, 2)],
    });
    expect(linksIn(graph, { x: -100, y: -100, width: 200, height: 200 })).toHaveLength(1);
    expect(linksIn(graph, { x: 1000, y: -1200, width: 200, height: 200 })).toHaveLength(0);
    expect([elementAt(graph, { x: 2080, y: 2000 })?.key, elementAt(graph, { x: 2090, y: 2000 })]).toEqual([
      'node-2',
      undefined,
    ]);
  });
});

describe('layers', () => {
  const topology = {
    nodes: [node(1, 0, 0)],
    voipPeers: [peer(1, 0, 200)],
    peerConnections: [
      trunk(1, 1, 1, {
        recentCalls: 400,
        adminState: 'LOCKED_OUTGOING',
        quality: { result: 'BAD', mos: { measurement: 2.1 }, asr: { measurement: 35 } },
      }),
      trunk(2, 1, 1, { recentCalls: 4 }),
      trunk(3, 1, 1),
    ],
  };
  const stylesIn = (layer) =>
    [...graphOf(topology, {}, layer).links.values()].map(({ statusStyle, label, width }) => [
      statusStyle.colour,
      label,
      width,
    ]);

  test('each shows its own fields, by word as well as colour', () => {
    expect(stylesIn('state').slice(0, 2)).toEqual([
      ['minor', 'Outgoing locked', 1.5],
      ['line', '', 1.5],
    ]);
    expect(stylesIn('quality').slice(0, 2)).toEqual([
      ['critical', 'Bad · MOS 2.1 · ASR 35%', 2.5],
      ['line', '', 1.5],
    ]);
    expect(stylesIn('traffic')).toEqual([
      ['accent', '400 calls', 10],
      ['accent', '4 calls', 2.5],
      ['line', '', 1.5],
    ]);
  });

  test('key figures grade or widen a link, and one without a figure says why', () => {
    const figures = {
      readings: new Map([
        ['peerConnection-1', { value: 30 }],
        ['peerConnection-2', { value: null, why: 'Too few calls' }],
      ]),
      thresholds: { lowerThreshold: 30, upperThreshold: 50, isUsed: true },
    };
    const linksOf = (layer) => [...graphOf(topology, {}, layer, undefined, figures).links.values()];
    const unknown = ['Too few calls', 'No figure'].map((word) => ({
      isUnknown: true,
      label: '',
      statusStyle: { word },
    }));
    expect(linksOf('asr')).toMatchObject([
      { isUnknown: false, label: '30%', statusStyle: { word: 'Fair' } },
      ...unknown,
    ]);
    expect(linksOf('traffic')).toMatchObject([{ label: '30 calls', width: 10 }, ...unknown]);
  });
});

describe('clusters', () => {
  const graph = graphOf(
    {
      nodes: [
        node(1, 0, 0),
        node(2, 300, 0, { adminState: 'LOCKED' }),
        node(3, 0, 300, { operState: { status: 'UNAVAILABLE' } }),
        node(4, 900, 0),
      ],
      connections: [link(1, 1, 2), link(2, 1, 4), link(3, 4, 2, { adminState: 'LOCKED' })],
    },
    { 1: 'MINOR', 2: 'CRITICAL' },
  );
  const north = cluster.parse({
    key: 'n',
    name: 'North',
    members: ['1', 'node-2', 'node-3', 'other'],
    x: 5,
    y: 6,
  });

  test('a collapsed one is a bubble with its count and worst state, and its links are merged', () => {
    const { elements, links } = clustered(graph, [north]);
    expect([...elements.keys()]).toEqual(['node-4', 'cluster-n']);
    expect(elements.get('cluster-n')).toMatchObject({
      x: 5,
      y: 6,
      count: 3,
      alarm: 'CRITICAL',
      statusStyle: { word: 'Unavailable' },
    });
    expect([...links.values()]).toMatchObject([
      {
        kind: 'bundle',
        name: '2 links',
        statusStyle: { word: 'Locked' },
        parts: ['connection-2', 'connection-3'],
      },
    ]);
  });

  test('an expanded one only draws an outline', () => {
    expect(clustered(graph, [{ ...north, collapsed: false }])).toEqual({
      ...graph,
      outlines: [{ key: 'cluster-n', name: 'North', members: ['node-1', 'node-2', 'node-3'] }],
    });
  });
});

test('what is not monitored is never green, nor is a cluster that holds it, and its alarms still show', () => {
  const unmonitored = { isMonitored: false };
  const graph = graphOf(
    {
      nodes: [node(1, 0, 0), node(2, 300, 0, unmonitored), node(3, 600, 0, unmonitored)],
      voipPeers: [peer(1), peer(2)],
      connections: [link(1, 1, 2, unmonitored)],
      peerConnections: [
        trunk(1, 1, 1, { operState: 'NOT_AVAILABLE' }),
        trunk(2, 2, 1, unmonitored),
        trunk(3, 1, 2),
        trunk(4, 2, 2, unmonitored),
      ],
    },
    { 3: 'MAJOR' },
  );
  const unknown = [...graph.elements.values(), ...graph.links.values()].filter(
    ({ statusStyle }) => statusStyle.word === 'Not monitored',
  );
  expect(unknown.map(({ name }) => name).sort()).toEqual([
    'Link 1',
    'Node 2',
    'Node 3',
    'Peer 1',
    'Trunk 2',
    'Trunk 4',
  ]);
  expect([1, 2, 3].map((id) => colourOf(graph.elements.get(`node-${id}`)))).toEqual([
    'good',
    'muted',
    'major',
  ]);
  const both = cluster.parse({ key: 'n', name: 'North', members: ['node-1', 'node-2'] });
  expect(clustered(graph, [both]).elements.get('cluster-n').statusStyle.word).toBe('Not monitored');
});

test('after one node changes state, everything else is the same object as before', () => {
  const topology = { nodes: [node(1, 0, 0), node(2, 300, 0)], connections: [link(1, 1, 2)] };
  const before = graphOf(topology);
  expect(reused(before, graphOf(structuredClone(topology)))).toBe(before);
  const after = reused(before, graphOf(topology, { 2: 'MAJOR' }));
  expect(after.links).toBe(before.links);
  expect(
    [...after.elements].filter(([key, element]) => element !== before.elements.get(key)).map(([key]) => key),
  ).toEqual(['node-2']);
});
