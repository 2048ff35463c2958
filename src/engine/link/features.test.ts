import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { layoutOf } from '../../contract/wire/layout.ts';
import { make } from '../../testing/configuration.ts';
import { featuresIn, pretendLater } from '../../testing/link-features.ts';
import { routingFeatures, usesOf } from './features.ts';
import { laterFeatures } from './later-features.ts';
import { replicatedSchemas } from './replicated-schemas.ts';

/** Written from the schemas of commit c1d67be. Never add to it. */
const FIRST = readFileSync(
  new URL('../../testing/fixtures/c1d67be/link-features.txt', import.meta.url),
  'utf8',
)
  .trim()
  .split('\n');

const current = Object.entries(replicatedSchemas).flatMap(([kind, schema]) =>
  featuresIn(layoutOf(schema), kind),
);

const ownerOf = (feature) => /^(.*)[.=]/.exec(feature)?.[1];
const isIgnored = (feature) =>
  feature !== undefined &&
  (['ignored', 'limit'].includes(laterFeatures[feature]) || isIgnored(ownerOf(feature)));

test('every kind, field and enum value that routers are sent is declared in later-features.ts', () => {
  const isDeclared = (feature) => FIRST.includes(feature) || feature in laterFeatures || isIgnored(feature);
  expect(current.filter((feature) => !isDeclared(feature))).toEqual([]);
});

test('nothing that older routers read has been renamed or removed', () => {
  expect(
    [...FIRST, ...Object.keys(laterFeatures)].filter(
      (feature) => !current.includes(feature.replace(/=null$/, '')),
    ),
  ).toEqual([]);
});

test('a field that older snapshots lack has a default', () => {
  const fieldAt = (layout, [key, ...rest]) => {
    const field = (layout.element ?? layout).fields.find((one) => one.key === key);
    return rest.length === 0 ? field : fieldAt(field.layout, rest);
  };
  const required = current
    .filter(
      (feature) => !FIRST.includes(feature) && !feature.includes('=') && FIRST.includes(ownerOf(feature)),
    )
    .filter((feature) => {
      const [kind, ...keys] = feature.split('.');
      return !fieldAt(layoutOf(replicatedSchemas[kind]), keys).schema.safeParse(undefined).success;
    });
  expect(required).toEqual([]);
});

test('a field is in use away from its default, an enum value where it is chosen, and a kind once it has an item', () => {
  pretendLater(
    'routingRule.actions.viaNodes',
    'routingRule.privacy',
    'routingRule.privacy=TRANSPARENT',
    'routingRule.source.attributes.type=HOST_NAME',
    'attributeGroup',
    'routingLimits',
  );
  const usedBy = (items) =>
    usesOf(routingFeatures(), (kind) => items[kind] ?? []).map(({ feature }) => feature);
  const rule = (fields) => ({ routingRule: [replicatedSchemas.routingRule.parse({ ...plain, ...fields })] });
  const plain = {
    id: 1,
    name: 'Rule',
    groupId: 1,
    priority: 1,
    actions: [{ id: 1, priority: 1, nodeId: 1 }],
  };

  expect(usedBy({ ...rule({}), routingLimits: [{}] })).toEqual([]);
  expect(usedBy(rule({ source: { attributes: [{ value: '1' }] } }))).toEqual([]);
  expect(usedBy(rule({ privacy: 'ANONYMOUS_CALLER' }))).toEqual(['routingRule.privacy']);
  expect(usedBy(rule({ actions: [{ ...plain.actions[0], viaNodes: [2] }] }))).toEqual([
    'routingRule.actions.viaNodes',
  ]);
  expect(usedBy(rule({ source: { attributes: [{ type: 'HOST_NAME', value: 'a' }] } }))).toEqual([
    'routingRule.source.attributes.type=HOST_NAME',
  ]);
  expect(usedBy({ attributeGroup: [make.attributeGroup(1, {})] })).toEqual(['attributeGroup']);
});

test('a trunk with no port is kept from a router that would write null into its Contact', () => {
  const usedBy = (fields) =>
    usesOf(routingFeatures(), (kind) =>
      kind === 'peerConnection' ? [make.trunk(1, { nodeId: 1, ...fields })] : [],
    );
  expect(usedBy({})).toEqual([]);
  expect(usedBy({ port: null })).toMatchObject([{ feature: 'peerConnection.port=null' }]);
});

test('yearly dates are kept from a router that would not read them', () => {
  const usedBy = (fields) =>
    usesOf(routingFeatures(), (kind) =>
      kind === 'timeCondition' ? [make.timeCondition(1, { type: 'WEEKLY', ...fields })] : [],
    ).map(({ feature }) => feature);
  expect(usedBy({ days: [{ day: 'MON' }] })).toEqual([]);
  expect(usedBy({ yearlyDates: [{ startDate: '12-25' }] })).toContain('timeCondition.yearlyDates');
});
