import { byId } from '../../../contract/collections.ts';
import type { WallTrunk } from '../../../contract/statistics/figures.ts';
import type { Node } from '../../../contract/topology/node.ts';
import type { PeerConnection } from '../../../contract/topology/peer-connection.ts';
import { LEAST_CALLS, POOR_MOS, POOR_NER, readingOf } from '../../domain/figures/figure-facts.ts';
import type { Marked } from '../../domain/status/status-styles.ts';

export const trunkFigures = ['asr', 'ner', 'mos'] as const;
type TrunkFigure = (typeof trunkFigures)[number];

const poorBelow: Record<TrunkFigure, number> = { asr: 0, ner: POOR_NER, mos: POOR_MOS };

/** From the worst down. */
const standings = ['down', 'poor', 'locked', 'measured', 'unknown'] as const;

export interface RankedTrunk {
  readonly trunk: Marked<PeerConnection>;
  readonly node: Node | undefined;
  readonly figures: WallTrunk;
  readonly standing: (typeof standings)[number];
}

const NO_CALLS = { active: 0, attempts: 0, completed: 0, answered: 0, asr: null, ner: null, mos: null };

/** A few calls are no reason to call a trunk poor. */
export function isPoor(name: TrunkFigure, figures: WallTrunk): boolean {
  return figures.completed >= LEAST_CALLS && (readingOf(name, figures).value ?? Infinity) < poorBelow[name];
}

function isOutOfService({ adminState, window }: Marked<PeerConnection>): boolean {
  return adminState === 'LOCKED' || window !== undefined;
}

/** A trunk's far end may answer probes while the node that uses it is down. */
export function isCutOff({ trunk, node }: Pick<RankedTrunk, 'trunk' | 'node'>): boolean {
  return !isOutOfService(trunk) && node !== undefined && node.operState.status !== 'AVAILABLE';
}

function standingOf({ trunk, node, figures }: Omit<RankedTrunk, 'standing'>): RankedTrunk['standing'] {
  const { adminState, operState } = trunk;
  if (isOutOfService(trunk)) return 'locked';
  if (operState !== 'AVAILABLE' || isCutOff({ trunk, node })) return 'down';
  if (trunkFigures.some((name) => isPoor(name, figures))) return 'poor';
  if (adminState !== 'UNLOCKED') return 'locked';
  return readingOf('asr', figures).value === null ? 'unknown' : 'measured';
}

/** The worst first. Among those in use the lowest ASR comes first, and otherwise the busiest. */
export function rankTrunks(
  trunks: readonly Marked<PeerConnection>[],
  nodes: readonly Node[],
  all: readonly WallTrunk[],
): RankedTrunk[] {
  const nodeOf = byId(nodes);
  const figuresOf = byId(all);
  const asrOf = ({ standing, figures }: RankedTrunk): number =>
    standing === 'poor' || standing === 'measured' ? (readingOf('asr', figures).value ?? 100) : 0;
  return trunks
    .map((trunk) => {
      const figures = figuresOf.get(trunk.id) ?? { id: trunk.id, ...NO_CALLS };
      const row = { trunk, node: nodeOf.get(trunk.nodeId), figures };
      return { ...row, standing: standingOf(row) };
    })
    .sort(
      (a, b) =>
        standings.indexOf(a.standing) - standings.indexOf(b.standing) ||
        asrOf(a) - asrOf(b) ||
        b.figures.attempts - a.figures.attempts,
    );
}
