import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { make } from '../../../testing/configuration.ts';
import { largeNetwork, regionalNetwork, withoutPlaces } from '../../../testing/large-network.ts';
import { buildGraph, layoutInputOf } from './build.ts';
import { clustered } from './clusters.ts';
import { boxAround, contains, distance, extentOf, footprintOf, grown, overlap } from './geometry.ts';
import { candidatesIn, labelsFor, landmarksOf } from './labels.ts';
import { layOut } from './layout.ts';
import { narrowedTo, neighbourhoodOf } from './neighbours.ts';
import { stretchedTo } from './stretch.ts';
import { suggestedClusters } from './suggested-clusters.ts';

function laidOut(network) {
  const { nodes, peers, connections } = withoutPlaces(network);
  const topology = {
    nodes: nodes.map((node, index) => make.node(index + 1, node)),
    voipPeers: peers.map(({ name }, index) => make.peer(index + 1, { name, x: null, y: null })),
    peerConnections: peers.map(({ node }, index) =>
      make.trunk(index + 1, { nodeId: node + 1, voipPeerId: index + 1 }),
    ),
    connections: connections.map(([from, to], index) => make.connection(index + 1, from + 1, to + 1)),
  };
  return { ...topology, places: layOut(layoutInputOf(topology)) };
}

const topology = laidOut(regionalNetwork());
const regional = buildGraph(topology);
const mesh = buildGraph(laidOut(largeNetwork(300)));
const named = (name) => [...regional.elements.values()].find((element) => element.name === name);
const backbone = topology.nodes.slice(0, 14).map(({ name }) => name);
const REGIONS = 'Alps Benelux Brazil Britain Canada Gulf Iberia India Japan Nordics Oceania Texas'.split(' ');
const anyOverlap = (boxes) =>
  boxes.some((box, index) => boxes.some((other, at) => at > index && overlap(box, other)));

describe('the layout of 300 nodes and 900 peers', () => {
  test.each([regional, mesh])('has no overlap, and is wide like a screen', ({ elements }) => {
    expect(elements.size).toBe(1200);
    expect(anyOverlap([...elements.values()].map(footprintOf))).toBe(false);
    const { width, height } = extentOf(elements.values());
    expect(width / height).toBeGreaterThan(1.2);
  });

  test('puts each site nearer to its own hub than to any other', () => {
    const hubs = backbone.slice(2).map(named);
    for (const { name } of topology.nodes.slice(14)) {
      const site = named(name);
      const [nearest] = hubs.toSorted((a, b) => distance(a, site) - distance(b, site));
      expect(nearest.key, name).toBe([...regional.links.values()].find(({ to }) => to === site.key).from);
    }
  });

  test('is stretched to the shape of a frame', () => {
    const { width, height } = boxAround(stretchedTo(regional, { width: 800, height: 640 }).elements.values());
    expect(width / height).toBeCloseTo(1.25, 2);
  });
});

describe('labels', () => {
  function labelsOf(
    graph,
    {
      zoom = 0.07,
      fontSize = 12,
      selected = [],
      window = grown(extentOf(graph.elements.values()), 600),
    } = {},
  ) {
    const near = selected.length > 0 ? neighbourhoodOf(graph, selected) : undefined;
    const candidates = candidatesIn(graph, landmarksOf(graph), new Set(selected), near);
    const widthOf = ({ text }) => (1 + 0.6 * text.length) * fontSize;
    return labelsFor(candidates, { box: window, window, zoom, fontSize, widthOf });
  }
  const textsOf = (labels, role) =>
    labels
      .filter((label) => label.role === role)
      .map(({ text }) => text)
      .sort();

  test('from afar name the hubs and the regions, and nothing ordinary', () => {
    const labels = labelsOf(regional);
    expect(textsOf(labels, 'hub')).toEqual(backbone.toSorted());
    expect(textsOf(labels, 'region')).toEqual(REGIONS);
    expect(labels).toHaveLength(26);
  });

  test('name some nodes of a network that has no hub', () => {
    expect(textsOf(labelsOf(mesh), 'node').length).toBeGreaterThan(10);
  });

  test('name the selection first, then trouble: a node, an alarm, and a link whose ends are well', () => {
    const lock = (items, id) =>
      items.map((item) => (item.id === id ? { ...item, adminState: 'LOCKED' } : item));
    const graph = buildGraph(
      { ...topology, nodes: lock(topology.nodes, 15), connections: lock(topology.connections, 2) },
      { 300: 'CRITICAL' },
    );
    const labels = labelsOf(graph, { selected: [named('Japan 4').key] });
    expect(labels.slice(0, 4).map(({ text, trouble }) => [text, trouble?.word])).toEqual([
      ['Japan 4', undefined],
      [topology.nodes[299].name, 'Critical alarm'],
      ['Nordics 1', 'Locked'],
      ['Link 2', 'Locked'],
    ]);
  });

  test('name a cluster in place of its region, collapsed or not', () => {
    const clusters = suggestedClusters(regional, []).map(({ cluster }, index) => ({
      ...cluster,
      collapsed: index % 2 === 0,
    }));
    const labels = labelsOf(clustered(regional, clusters));
    expect([textsOf(labels, 'cluster'), textsOf(labels, 'region')]).toEqual([REGIONS, []]);
  });

  test('never overlap or leave the window, at any zoom and size', () => {
    const whole = extentOf(regional.elements.values());
    const share = fc.double({ min: 0.1, max: 0.9, noNaN: true });
    fc.assert(
      fc.property(share, share, share, fc.constantFrom(12, 21), (across, down, scale, fontSize) => {
        const zoom = scale / 2;
        const centre = {
          x: whole.x + across * whole.width,
          y: whole.y + down * whole.height,
          width: 0,
          height: 0,
        };
        const window = grown(centre, 600 / zoom, 350 / zoom);
        const boxes = labelsOf(regional, { zoom, fontSize, window }).map(({ box }) => box);
        expect(anyOverlap(boxes)).toBe(false);
        expect(boxes.every((box) => contains(window, box))).toBe(true);
      }),
      { seed: 6, numRuns: 25 },
    );
  });
});

describe('suggested clusters', () => {
  test('are the regions, named by what their members share, with their peers and without the cores', () => {
    const suggestions = suggestedClusters(regional, []);
    expect(suggestions.map(({ cluster }) => cluster.name)).toEqual(REGIONS);
    expect(suggestions.find(({ cluster }) => cluster.name === 'Nordics')).toMatchObject({
      nodes: 23,
      peers: 69,
    });
    expect(new Set(suggestions.flatMap(({ cluster }) => cluster.members)).size).toBe(298 * 4);
  });

  test('are named after a node where all names are alike', () => {
    const names = suggestedClusters(mesh, []).map(({ cluster }) => cluster.name);
    expect(names.length).toBeGreaterThan(3);
    for (const name of names) expect(name).toMatch(/^Site \d+$/);
  });

  test('leave out what is in a cluster already', () => {
    const [alps, ...others] = suggestedClusters(regional, []).map(({ cluster }) => cluster);
    expect(suggestedClusters(regional, [alps]).map(({ cluster }) => cluster.name)).toEqual(
      others.map(({ name }) => name),
    );
    expect(
      suggestedClusters(buildGraph({ nodes: [], voipPeers: [], connections: [], peerConnections: [] }), []),
    ).toEqual([]);
  });
});

test('around a site are its hubs, its peers and the links to them', () => {
  const { elements, links } = narrowedTo(regional, neighbourhoodOf(regional, [named('Nordics 8').key]));
  expect([...elements.values()].map(({ name }) => name)).toEqual([
    'Stockholm',
    'Madrid',
    'Nordics 8',
    'Nordics 8 PBX',
    'Nordics 8 carrier',
    'Nordics 8 phones',
  ]);
  expect(links.size).toBe(5);
});
