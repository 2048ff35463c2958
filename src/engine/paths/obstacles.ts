/** Why a call cannot use a part of the network, in words that follow its name. Undefined where it can. */
import type { LeastQuality } from '../../contract/routing/routing-rule.ts';
import { gradeOf, type QualitySettings } from '../../contract/routing/settings.ts';
import type { Connection, Direction } from '../../contract/topology/connection.ts';
import type { Node } from '../../contract/topology/node.ts';
import type { PeerConnection } from '../../contract/topology/peer-connection.ts';
import type { Quality, QualityUse } from '../../contract/topology/state.ts';

/** What a rule asks of the links that it uses. */
export interface QualityRequirement {
  readonly least: LeastQuality;
  readonly settings: QualitySettings;
}

function qualityObstacle(
  measured: Quality,
  use: QualityUse,
  { least, settings }: QualityRequirement,
): string | undefined {
  if (least === null || !settings.isEnabled) return undefined;
  const grade = gradeOf(measured, use, settings);
  return grade === 'BAD' || (grade === 'FAIR' && least === 'GOOD')
    ? `has ${grade.toLowerCase()} quality`
    : undefined;
}

export function nodeObstacle({ adminState, operState }: Node): string | undefined {
  if (adminState === 'LOCKED') return 'is locked';
  // A device that is up carries calls, even while Trunkline cannot read its configuration.
  return operState.status === 'AVAILABLE' || operState.status === 'INVALID_CONFIGURATION'
    ? undefined
    : 'is unavailable';
}

export function connectionObstacle(
  { adminState, quality: use }: Connection,
  { operState, quality }: Direction,
  requirement: QualityRequirement,
): string | undefined {
  if (adminState === 'LOCKED') return 'is locked';
  return operState === 'AVAILABLE' ? qualityObstacle(quality, use, requirement) : 'is unavailable';
}

export function exitObstacle(
  { adminState, operState, quality }: PeerConnection,
  requirement: QualityRequirement,
): string | undefined {
  if (adminState === 'LOCKED') return 'is locked';
  if (adminState === 'LOCKED_OUTGOING') return 'is locked for outgoing calls';
  return operState === 'AVAILABLE' ? qualityObstacle(quality, quality, requirement) : 'is unavailable';
}
