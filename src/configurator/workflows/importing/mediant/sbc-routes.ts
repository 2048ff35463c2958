/** IP2IPRouting: each main row with its alternative rows. */
import { cell } from '../../../modules/devices/index.ts';
import { ANY_CALL } from './conditions.ts';
import { inBlocks } from './manipulations.ts';
import { NotForCalls, type SourceRow } from './report.ts';
import {
  FALLS_THROUGH,
  followedBy,
  FORKS,
  limitedTo,
  NO_ALTERNATIVE,
  NO_ROUTE,
  type RowRoutes,
} from './routes.ts';
import { checkIsUnderstood, conditionsOf, matchOf, optionIn } from './row-conditions.ts';
import { destinationsOf, type SbcReader } from './sbc-destinations.ts';

const isAlternative = (row: SourceRow): boolean => !['', '0'].includes(cell(row, 'altrouteoptions'));

export function sbcRoutes(reader: SbcReader): RowRoutes[] {
  const { device } = reader;
  const { report } = device;
  const within = { ...ANY_CALL, origins: device.sbcOrigins };
  const matching = (row: SourceRow): RowRoutes['cases'] =>
    limitedTo(conditionsOf(matchOf(reader, row, within)), destinationsOf(reader, row));

  function alternative(row: SourceRow): RowRoutes['cases'] {
    const option = optionIn(row, 'altrouteoptions', 'alternative route option', 4);
    if (option > 2) report.differs(row, FORKS);
    checkIsUnderstood(row);
    return option % 2 === 1 ? destinationsOf(reader, row) : [...matching(row), NO_ROUTE];
  }

  return inBlocks(device.rows('IP2IPRouting'), isAlternative).flatMap(([main, ...alternatives]) => {
    const first = report.attempt(main, FALLS_THROUGH, () => {
      if (isAlternative(main)) throw new NotForCalls('It is an alternative with no main row above it.');
      return matching(main);
    });
    if (!first) {
      for (const row of alternatives)
        report.leaveOut(row, `It is an alternative to row ${main.index}, which is left out.`);
      return [];
    }
    const cases = alternatives.reduce(
      (earlier, row) =>
        report.attempt(row, NO_ALTERNATIVE, () => followedBy(earlier, alternative(row))) ?? earlier,
      first,
    );
    return { row: main, cases };
  });
}
