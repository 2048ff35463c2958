import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { id } from '../fields.ts';
import { timeFilter } from '../list-query.ts';
import { operation } from '../operation.ts';

/** Key figures. docs/figures.md defines each. */

/** The network's id is 0, and a destination's is its country code. */
export const figureKind = enumeration({
  network: { label: 'Network' },
  node: { label: 'Node' },
  peerConnection: { label: 'Peer connection' },
  voipPeer: { label: 'VoIP peer' },
  routingRule: { label: 'Rule' },
  destination: { label: 'Destination' },
});
export type FigureKind = z.output<typeof figureKind>;

/** Null where it is not known. */
const measured = z.number().nullable();

const counted = {
  attempts: z.int(),
  /** The attempts whose final response is known. */
  completed: z.int(),
  answered: z.int(),
  failed: z.int(),
  /** In percent. */
  asr: measured,
  ner: measured,
  /** In seconds. */
  acd: measured,
  pdd: measured,
  minutes: z.number(),
  mos: measured,
  peak: z.int(),
  /** The most frequent first. */
  failures: z.array(z.object({ sipCode: z.int(), count: z.int() })),
};

const figures = z.object(counted);
export type Figures = z.output<typeof figures>;

/** `active` is the calls that are up now, whatever the period. `seconds` is the period's length, as it was widened. */
const elementFigures = z.object({ id: z.int(), ...counted, active: z.int(), seconds: z.int() });
export type ElementFigures = z.output<typeof elementFigures>;

export const MOST_SERIES = 50;

const idList = z
  .string()
  .regex(/^\d{1,9}(,\d{1,9})*$/, 'Must be ids, separated by commas.')
  .refine((text) => text.split(',').length <= MOST_SERIES, `Must be at most ${MOST_SERIES} ids.`);

const asked = {
  kind: figureKind,
  /** Without them, the last hour. */
  from: timeFilter.optional(),
  until: timeFilter.optional(),
  /** Of a peer connection or a VoIP peer: the attempts that were sent to it, or the calls that came in by it. */
  direction: z.enum(['out', 'in']).default('out'),
};

export const getFigures = operation({
  method: 'GET',
  path: '/ext/kpi/{kind}',
  summary: 'Get the key figures of every element of a kind, over a period',
  role: 'MONITOR',
  params: z.object({ ...asked, ids: idList.optional() }),
  reply: z.array(elementFigures),
});

const figureSeries = z.object({
  /** A whole number of intervals since 1970, so that a past point never changes its bounds. */
  start: z.string(),
  intervalSeconds: z.int(),
  series: z.array(z.object({ id: z.int(), points: z.array(figures) })),
});
export type FigureSeries = z.output<typeof figureSeries>;

export const getFigureSeries = operation({
  method: 'GET',
  path: '/ext/kpi/{kind}/series',
  summary: 'Get the key figures of some elements, interval by interval',
  role: 'MONITOR',
  params: z.object({
    ...asked,
    ids: idList.default('0'),
    /** The interval is the shortest that gives no more than about so many. */
    points: z.int().min(1).max(400).default(100),
  }),
  reply: figureSeries,
});

const onWall = figures.pick({ attempts: true, completed: true, asr: true, peak: true });

export const getWallCalls = operation({
  method: 'GET',
  path: '/ext/wall/calls',
  summary: 'Get the calls that are up, and the attempts and ASR of the last hour',
  role: 'MONITOR',
  alsoFor: ['DISPLAY'],
  /** `trend` has the hour's finished intervals of five minutes. */
  reply: onWall.extend({ active: z.int(), trend: z.array(onWall) }),
});
export type WallCalls = z.output<NonNullable<typeof getWallCalls.reply>>;

const trunkOnWall = elementFigures.pick({
  id: true,
  active: true,
  attempts: true,
  completed: true,
  answered: true,
  asr: true,
  ner: true,
  mos: true,
});
export type WallTrunk = z.output<typeof trunkOnWall>;

export const getWallTrunks = operation({
  method: 'GET',
  path: '/ext/wall/trunks',
  summary: 'Get the last hour’s figures of each peer connection that had calls',
  role: 'MONITOR',
  alsoFor: ['DISPLAY'],
  reply: z.array(trunkOnWall),
});

const ruleUse = z.object({
  ruleId: id,
  /** Those that it sent somewhere, or discarded. */
  calls: z.int(),
  lastUsedAt: z.string().nullable(),
  /** When it last gave a route, even one that stood behind another rule's and was not needed. */
  lastOfferedAt: z.string().nullable(),
});
export type RuleUse = z.output<typeof ruleUse>;

export const getRuleUsage = operation({
  method: 'GET',
  path: '/ext/routing/usage',
  summary: 'Get how many calls each rule has taken, and when it last took one',
  role: 'MONITOR',
  reply: z.array(ruleUse),
});
