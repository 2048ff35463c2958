import type { ReactElement } from 'react';
import { keyOf } from '../../../../contract/kinds.ts';
import { useScope } from '../../../api/scope.ts';
import { CapacitySection } from '../../../domain/capacity/capacity-section.tsx';
import { ShortFigures } from '../../../domain/elements/short-figures.tsx';
import { useHasGuides } from '../../../domain/status/node-activity.ts';
import { mapElementsOf, trunksOf } from '../model/map-element.ts';
import { ActivitySummary } from './activity-summary.tsx';
import { MapElementFacts, type DetailsProps } from './map-element-facts.tsx';
import { MapElementList } from './map-element-list.tsx';
import { AddButton, Alarms, Connections, Interfaces } from './related-lists.tsx';
import { Rules } from './rules-list.tsx';

export function MapElementDetails({ mapElement, topology }: DetailsProps): ReactElement {
  const { kind, id } = mapElement;
  const hasGuides = useHasGuides();
  const { isPlan } = useScope();
  if (kind === 'connection') return <MapElementFacts mapElement={mapElement} topology={topology} />;
  return (
    <>
      <MapElementFacts mapElement={mapElement} topology={topology} />
      <CapacitySection element={mapElement} />
      {!isPlan && <ShortFigures key={keyOf(mapElement)} kind={kind} id={id} />}
      {kind === 'node' && hasGuides && <ActivitySummary nodeId={id} />}
      <Alarms mapElement={mapElement} />
      {mapElement.kind === 'node' && <Interfaces node={mapElement} />}
      {kind !== 'peerConnection' && (
        <MapElementList
          title="Peer connections"
          mapElements={mapElementsOf('peerConnection', trunksOf(mapElement, topology))}
          action={
            <AddButton label="Add a peer connection" kind="peerConnection" preset={{ [`${kind}Id`]: id }} />
          }
        />
      )}
      {kind === 'node' && <Connections nodeId={id} topology={topology} />}
      <Rules mapElement={mapElement} />
    </>
  );
}
