import { CircleAlert, CircleX, TriangleAlert } from 'lucide-react';
import { createContext, use, useMemo, type ReactElement, type ReactNode } from 'react';
import type { NameOf } from '../../../../contract/kinds.ts';
import type { RuleAction } from '../../../../contract/routing/rule-action.ts';
import { nodes } from '../../../../contract/topology/node.ts';
import { peerConnections } from '../../../../contract/topology/peer-connection.ts';
import { resourceGroups } from '../../../../contract/topology/resource-group.ts';
import { namedObstacleInWords } from '../../../../engine/paths/causes.ts';
import { useWindowsUnderWay } from '../../../api/maintenance.ts';
import { useList } from '../../../api/queries.ts';
import type { StatusStyle } from '../../../ui/display/status-icon.tsx';
import {
  destinationStateOf,
  indexDestinations,
  type Destinations,
  type DestinationState,
} from './destination-state.ts';

const MOST_CAUSES = 10;

const LiveDestinations = createContext<Destinations | undefined>(undefined);

/** Follows the topology once for all the rows inside it. */
export function DestinationsProvider({ children }: { readonly children: ReactNode }): ReactElement {
  const { data: allNodes } = useList(nodes);
  const { data: trunks } = useList(peerConnections);
  const { data: groups } = useList(resourceGroups);
  const underWay = useWindowsUnderWay();
  const destinations = useMemo(
    () =>
      allNodes &&
      trunks &&
      groups &&
      indexDestinations(
        allNodes,
        trunks,
        groups,
        underWay.map(({ window }) => window),
      ),
    [allNodes, trunks, groups, underWay],
  );
  return <LiveDestinations value={destinations}>{children}</LiveDestinations>;
}

export interface DestinationMark {
  readonly statusStyle: StatusStyle;
  /** What is locked or down, as sentences. */
  readonly notes: readonly string[];
  readonly hasLostAction: boolean;
}

function styleOf({ usable, total, hasLostAction }: DestinationState): StatusStyle {
  if (usable === 0) return { icon: CircleX, colour: 'critical', word: 'Cannot route' };
  const word = `${usable} of ${total} usable`;
  return hasLostAction
    ? { icon: TriangleAlert, colour: 'minor', word }
    : { icon: CircleAlert, colour: 'muted', word };
}

/** Undefined while all of the actions' destinations can be used. */
export function useDestinationMark(
  actions: readonly RuleAction[],
  nameOf: NameOf,
): DestinationMark | undefined {
  const destinations = use(LiveDestinations);
  const state = destinations && destinationStateOf(actions, destinations);
  if (!state) return undefined;
  const withWindows: NameOf = (kind, id) =>
    kind === 'maintenanceWindow' ? (destinations.windows.get(id)?.name ?? '') : nameOf(kind, id);
  const sentences = [
    ...new Set(state.obstacles.map((obstacle) => namedObstacleInWords(obstacle, withWindows))),
  ];
  const more = sentences.length - MOST_CAUSES;
  return {
    statusStyle: styleOf(state),
    hasLostAction: state.hasLostAction,
    notes: more > 0 ? [...sentences.slice(0, MOST_CAUSES), `And ${more} more.`] : sentences,
  };
}
