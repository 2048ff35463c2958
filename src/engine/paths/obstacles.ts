/** Why a call cannot use a part of the network, in words that follow its name. Undefined where it can. */
import type { Connection, Direction } from '../../contract/topology/connection.ts';
import type { Node } from '../../contract/topology/node.ts';
import type { PeerConnection } from '../../contract/topology/peer-connection.ts';

export function nodeObstacle({ adminState, operState }: Node): string | undefined {
  if (adminState === 'LOCKED') return 'is locked';
  return operState.status === 'AVAILABLE' ? undefined : 'is unavailable';
}

export function connectionObstacle({ adminState }: Connection, { operState }: Direction): string | undefined {
  if (adminState === 'LOCKED') return 'is locked';
  return operState === 'AVAILABLE' ? undefined : 'is unavailable';
}

export function exitObstacle({ adminState, operState }: PeerConnection): string | undefined {
  if (adminState === 'LOCKED') return 'is locked';
  if (adminState === 'LOCKED_OUTGOING') return 'is locked for outgoing calls';
  return operState === 'AVAILABLE' ? undefined : 'is unavailable';
}
