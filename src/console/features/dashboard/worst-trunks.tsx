import type { ReactElement } from 'react';
import { byId } from '../../../contract/collections.ts';
import { peerConnections, type PeerConnection } from '../../../contract/topology/peer-connection.ts';
import { counted } from '../../../contract/wording.ts';
import { useFigures, useHasFigures } from '../../api/figures.ts';
import { useItems } from '../../api/queries.ts';
import { figureFacts, POOR_MOS, POOR_NER } from '../../domain/figures/figure-facts.ts';
import { useMaintenanceMark } from '../../domain/status/maintenance-marks.ts';
import { peerConnectionStyle, type Marked } from '../../domain/status/status-styles.ts';
import { addressOf } from '../../ui/display/item-link.tsx';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import type { Period } from '../../ui/time-range/time-range.ts';
import { worstTrunks, type TrunkStanding } from './attention.ts';
import { FigureCell } from './figure-cell.tsx';
import { Cells, Tile, TileRow } from './tile.tsx';

const shown = { asr: 0, ner: POOR_NER, mos: POOR_MOS };
const names = ['asr', 'ner', 'mos'] as const;

function stateOf({ adminState, operState, window }: Marked<PeerConnection>): TrunkStanding['state'] {
  if (adminState === 'LOCKED' || window?.lock) return 'locked';
  if (operState !== 'AVAILABLE') return 'down';
  return adminState === 'UNLOCKED' ? undefined : 'locked';
}

export function WorstTrunks({ period }: { readonly period: Period }): ReactElement | null {
  const hasFigures = useHasFigures();
  const figuresOf = byId(useFigures({ kind: 'peerConnection', ...period }).data ?? []);
  const mark = useMaintenanceMark();
  const rows = worstTrunks(
    useItems(peerConnections)
      .map((trunk) => mark('peerConnection', trunk))
      .map((trunk) => ({
        trunk,
        state: stateOf(trunk),
        figures: figuresOf.get(trunk.id),
      })),
  );
  if (rows.length === 0) return null;
  return (
    <Tile
      title="Worst trunks"
      to={hasFigures ? '/statistics?by=trunkOut&figure=asr' : '/peer-connections'}
      width={380}
      aside={
        hasFigures && (
          <Cells>
            {names.map((name) => (
              <span key={name} title={figureFacts[name].meaning}>
                {figureFacts[name].label}
              </span>
            ))}
          </Cells>
        )
      }
    >
      {rows.map(({ trunk, state, figures }) => (
        <TileRow
          key={trunk.id}
          to={addressOf({ kind: 'peerConnection', id: trunk.id }) ?? ''}
          label={trunk.name}
          detail={
            <>
              {state && <StatusIcon {...peerConnectionStyle(trunk)} />}
              {state && figures && ' · '}
              {figures && counted(figures.attempts, 'attempt')}
            </>
          }
        >
          {hasFigures && (
            <Cells>
              {names.map((name) => (
                <FigureCell key={name} name={name} figures={figures} poorBelow={shown[name]} />
              ))}
            </Cells>
          )}
        </TileRow>
      ))}
    </Tile>
  );
}
