import { expect, test } from 'vitest';
import { byKey } from './model.ts';
import { routeGraphOf } from './route-graph.ts';

const whole = {
  elements: byKey(
    ['Teams', 'A', 'B', 'C'].map((key) => ({ key, name: key, kind: key === 'Teams' ? 'voipPeer' : 'node' })),
  ),
  links: byKey(
    ['A Teams', 'B Teams', 'A B', 'C B'].map((key) => ({
      key,
      from: key.split(' ')[0],
      to: key.split(' ')[1],
    })),
  ),
  outlines: [],
};

test('a call that leaves by the VoIP peer that it came from is drawn in one line, with that peer twice', () => {
  const { graph, stops } = routeGraphOf(whole, 'A', [
    { link: 'A Teams', from: 'Teams' },
    { link: 'A B', from: 'A' },
    { link: 'B Teams', from: 'B' },
  ]);
  expect([...graph.elements.values()].map(({ name, x, y }) => `${name} ${x} ${y}`)).toEqual([
    'Teams 0 0',
    'A 200 0',
    'B 400 0',
    'Teams 600 0',
    'C 400 -124',
  ]);
  expect(graph.links.get('B Teams').to).toBe(stops[3]);
});
