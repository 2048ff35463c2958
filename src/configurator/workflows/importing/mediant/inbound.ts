/** Manipulations before routing. They become the normalization groups of the trunks that calls come in by. */
import { ANY_CALL, covers, sides, type Side } from './conditions.ts';
import { NUMBER_UNCHANGED, type Manipulation } from './manipulations.ts';
import {
  normalizationOf,
  rowsOf,
  withChange,
  type Normalization,
  type NumberChange,
} from './normalization.ts';
import type { Report, SourceRow } from './report.ts';

export interface Inbound {
  readonly trunk: string;
  readonly side: Side;
  readonly normalization: Normalization;
  readonly rows: readonly SourceRow[];
}

export function inboundOf(
  report: Report,
  manipulations: readonly Manipulation[],
  trunks: readonly string[],
): Inbound[] {
  const usable = manipulations.filter((manipulation) => {
    const { rest, towards, side } = manipulation;
    if (towards === undefined && covers(rest, { ...ANY_CALL, origins: rest.origins })) return true;
    for (const row of rowsOf([manipulation]))
      report.leaveOut(
        row,
        `It depends on more than the ${side === 'source' ? 'calling' : 'called'} number, which is all that a peer connection's normalization sees. ${NUMBER_UNCHANGED}`,
      );
    return false;
  });
  return trunks.flatMap((trunk) =>
    sides.flatMap((side) => {
      const changes = usable
        .filter((one) => one.side === side && (one.rest.origins?.includes(trunk) ?? true))
        .reduce<readonly NumberChange[]>(withChange, []);
      const rows = rowsOf(changes);
      return (
        report.attempt(rows, 'The numbers stay as they are.', () => {
          const normalization = normalizationOf(changes);
          report.imported(rows);
          return normalization && { trunk, side, normalization, rows };
        }) ?? []
      );
    }),
  );
}
