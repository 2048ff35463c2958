import { TriangleAlert } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { getWallTrunks, type WallTrunk } from '../../../contract/statistics/figures.ts';
import { nodes as allNodes } from '../../../contract/topology/node.ts';
import { peerConnections } from '../../../contract/topology/peer-connection.ts';
import { counted } from '../../../contract/wording.ts';
import { useItems, useList } from '../../api/queries.ts';
import { endsAreReported, figureFacts, readingOf, wholeNumber } from '../../domain/figures/figure-facts.ts';
import { useMaintenanceMark } from '../../domain/status/maintenance-marks.ts';
import { peerConnectionStyle, UNAVAILABLE } from '../../domain/status/status-styles.ts';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import './trunk-health.css';
import { isCutOff, isPoor, rankTrunks, trunkFigures } from './trunk-ranking.ts';
import { useWallFigures } from './use-wall-figures.ts';

/** The style sheet gives each this share of the table's height. */
const ROWS = 11;
const NODE_DOWN = { ...UNAVAILABLE, word: 'Node down' };
const headers = ['Calls up', 'Attempts', ...trunkFigures.map((name) => figureFacts[name].label)];

export function TrunkHealth({ isFresh }: { readonly isFresh: boolean }): ReactElement | null {
  const trunks = useList(peerConnections).data;
  const nodes = useItems(allNodes);
  const { isOffered, figures: all } = useWallFigures(getWallTrunks, isFresh);
  const mark = useMaintenanceMark();
  const ranked = useMemo(
    () => rankTrunks(trunks?.map((trunk) => mark('peerConnection', trunk)) ?? [], nodes, all ?? []),
    [trunks, mark, nodes, all],
  );
  if (!trunks) return null;
  if (trunks.length === 0) return <div className="wall-no-alarms">There are no trunks</div>;
  const summary = (['down', 'poor', 'locked'] as const).flatMap((wanted) => {
    const count = ranked.filter(({ standing }) => standing === wanted).length;
    return count > 0
      ? `${wholeNumber(count)} ${wanted === 'locked' ? 'locked or in maintenance' : wanted}`
      : [];
  });
  return (
    <>
      <div className="wall-trunks">
        <table aria-label="Trunk health">
          <thead>
            <tr>
              <th>Trunk, worst first</th>
              <th>State</th>
              {isOffered && headers.map((header) => <th key={header}>{header}</th>)}
            </tr>
          </thead>
          <tbody>
            {ranked.slice(0, ROWS).map(({ trunk, node, figures, standing }) => {
              const nodeName = node?.name ?? '';
              return (
                <tr key={trunk.id} className={standing}>
                  <td>
                    <b>{trunk.name}</b> {!trunk.name.includes(nodeName) && <small>{nodeName}</small>}
                  </td>
                  <td>
                    <StatusIcon {...(isCutOff({ trunk, node }) ? NODE_DOWN : peerConnectionStyle(trunk))} />
                  </td>
                  {all ? (
                    <FigureCells figures={figures} />
                  ) : (
                    isOffered && headers.map((header) => <td key={header}>–</td>)
                  )}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <div className="wall-pages">
        {[counted(trunks.length, 'trunk'), ...summary].join(' · ')}
        {isOffered && ' · Figures are of the last hour'}
      </div>
    </>
  );
}

function FigureCells({ figures }: { readonly figures: WallTrunk }): ReactElement {
  const asr = readingOf('asr', figures);
  return (
    <>
      <td>{endsAreReported(figures) || figures.active > 0 ? wholeNumber(figures.active) : '–'}</td>
      <td>{wholeNumber(figures.attempts)}</td>
      {asr.value === null ? (
        <td colSpan={trunkFigures.length}>
          <small>{asr.why}</small>
        </td>
      ) : (
        trunkFigures.map((name) => {
          const { value } = readingOf(name, figures);
          const text = value === null ? '–' : figureFacts[name].format(value);
          return (
            <td key={name}>
              {isPoor(name, figures) ? <StatusIcon icon={TriangleAlert} colour="major" word={text} /> : text}
            </td>
          );
        })
      )}
    </>
  );
}
