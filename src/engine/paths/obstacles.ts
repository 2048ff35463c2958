/** Why a call cannot use a part of the network. Undefined where it can. */
import type { LeastQuality } from '../../contract/routing/routing-rule.ts';
import { gradeOf, type QualitySettings } from '../../contract/routing/settings.ts';
import type { Connection, Direction } from '../../contract/topology/connection.ts';
import type { Node } from '../../contract/topology/node.ts';
import type { PeerConnection } from '../../contract/topology/peer-connection.ts';
import type { Quality, QualityUse } from '../../contract/topology/state.ts';
import type { Cause } from './causes.ts';

/** What a rule asks of the links that it uses. */
export interface QualityRequirement {
  readonly least: LeastQuality;
  readonly settings: QualitySettings;
}

function qualityObstacle(
  link: 'TRUNK' | 'CONNECTION',
  measured: Quality,
  use: QualityUse,
  { least, settings }: QualityRequirement,
): Cause | undefined {
  if (least === null || !settings.isEnabled) return undefined;
  const grade = gradeOf(measured, use, settings);
  return grade === 'BAD' || (grade === 'FAIR' && least === 'GOOD') ? `${link}_${grade}` : undefined;
}

export function nodeObstacle({ adminState, operState }: Node): Cause | undefined {
  if (adminState === 'LOCKED') return 'NODE_LOCKED';
  // A device that is up carries calls, even while Trunkline cannot read its configuration.
  return operState.status === 'AVAILABLE' || operState.status === 'INVALID_CONFIGURATION'
    ? undefined
    : 'NODE_DOWN';
}

export function connectionObstacle(
  { adminState, quality: use }: Connection,
  { operState, quality }: Direction,
  requirement: QualityRequirement,
): Cause | undefined {
  if (adminState === 'LOCKED') return 'CONNECTION_LOCKED';
  return operState === 'AVAILABLE'
    ? qualityObstacle('CONNECTION', quality, use, requirement)
    : 'CONNECTION_DOWN';
}

/** For outgoing calls of any rule, whatever quality it asks for. */
export function trunkObstacle({ adminState, operState }: PeerConnection): Cause | undefined {
  if (adminState === 'LOCKED') return 'TRUNK_LOCKED';
  if (adminState === 'LOCKED_OUTGOING') return 'TRUNK_LOCKED_OUTGOING';
  return operState === 'AVAILABLE' ? undefined : 'TRUNK_DOWN';
}

export function exitObstacle(trunk: PeerConnection, requirement: QualityRequirement): Cause | undefined {
  return trunkObstacle(trunk) ?? qualityObstacle('TRUNK', trunk.quality, trunk.quality, requirement);
}
