import { Network } from 'lucide-react';
import type { ReactElement } from 'react';
import { useNavigate } from 'react-router';
import { useTopologyLists } from '../../../canvas/use-graph.ts';
import { CapacitySection } from '../../../domain/capacity/capacity-section.tsx';
import { ElementPage, MissingElementPage, useIdInPath } from '../../../domain/elements/element-page.tsx';
import { useHasGuides } from '../../../domain/status/node-activity.ts';
import type { Command } from '../../../ui/controls/command-menu.tsx';
import { addressAmongOthers } from '../../../ui/display/item-link.tsx';
import { QueryView } from '../../../ui/layout/query-view.tsx';
import { useMapElementCommands } from '../commands/use-map-element-commands.tsx';
import { TopologyDrawers } from '../forms/drawers.tsx';
import { mapElementsOf, trunksOf } from '../model/map-element.ts';
import { ActivitySummary } from '../panel/activity-summary.tsx';
import { MapElementFacts, type DetailsProps } from '../panel/map-element-facts.tsx';
import { Alarms, Connections, Interfaces } from '../panel/related-lists.tsx';
import { Rules } from '../panel/rules-list.tsx';
import { OtherUses } from './other-uses.tsx';
import { TrunksCard } from './trunks-card.tsx';

type PagedKind = 'node' | 'voipPeer' | 'peerConnection';

/** The page of the node, VoIP peer or peer connection that the address names. */
export function MapElementView({ kind }: { readonly kind: PagedKind }): ReactElement {
  const id = useIdInPath();
  return (
    <>
      <QueryView query={useTopologyLists()}>
        {(topology) => {
          const [found] = mapElementsOf(
            kind,
            topology[`${kind}s`].filter((item) => item.id === id),
          );
          return found ? (
            <Found key={id} mapElement={found} topology={topology} />
          ) : (
            <MissingElementPage key={id} kind={kind} id={id} />
          );
        }}
      </QueryView>
      <TopologyDrawers />
    </>
  );
}

function Found({ mapElement, topology }: DetailsProps<PagedKind>): ReactElement {
  const { kind, id, name, maxCalls } = mapElement;
  const { commandsFor, dialogs } = useMapElementCommands();
  const navigate = useNavigate();
  const hasGuides = useHasGuides();
  const trunks = trunksOf(mapElement, topology);
  const showOnMap: Command = {
    label: 'Show on the map',
    icon: Network,
    run: () => void navigate(addressAmongOthers(mapElement) ?? ''),
  };
  const own = commandsFor([mapElement]);
  return (
    <>
      <ElementPage
        {...{ kind, id, name, maxCalls }}
        commands={own.toSpliced(own[1]?.isDangerous ? 1 : 2, 0, showOnMap)}
        renderParts={(period, direction) =>
          trunks.length > 0 && (
            <TrunksCard {...{ trunks, period, direction }} hasOwnDirection={kind === 'node'} />
          )
        }
        details={
          <>
            <MapElementFacts mapElement={mapElement} topology={topology} />
            <CapacitySection element={mapElement} />
            <Alarms mapElement={mapElement} />
            {mapElement.kind === 'node' && (
              <>
                {hasGuides && <ActivitySummary nodeId={id} />}
                <Interfaces node={mapElement} />
                <Connections nodeId={id} topology={topology} />
              </>
            )}
          </>
        }
        uses={
          <>
            <Rules mapElement={mapElement} />
            <OtherUses kind={kind} id={id} />
          </>
        }
      />
      {dialogs}
    </>
  );
}
