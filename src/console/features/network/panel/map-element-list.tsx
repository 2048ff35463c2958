import { Box } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { keyOf } from '../../../../contract/kinds.ts';
import { connectionStyle, nodeStyle, peerConnectionStyle } from '../../../domain/status/status-styles.ts';
import { ItemLink } from '../../../ui/display/item-link.tsx';
import { StatusIcon, type StatusStyle } from '../../../ui/display/status-icon.tsx';
import { Muted, PanelSection } from '../../../ui/layout/panel.tsx';
import type { MapElement } from '../model/map-element.ts';

const MOST_LISTED = 50;

export function statusStyleOf(mapElement: MapElement): StatusStyle | undefined {
  if (mapElement.kind === 'node') return nodeStyle(mapElement);
  if (mapElement.kind === 'connection') return connectionStyle(mapElement);
  return mapElement.kind === 'peerConnection' ? peerConnectionStyle(mapElement) : undefined;
}

interface ShortListProps<Item> {
  readonly title: string;
  readonly items: readonly Item[];
  readonly action?: ReactNode;
  /** A name, and something short for the end of the line. */
  readonly render: (item: Item) => readonly [key: string | number, main: ReactNode, aside?: ReactNode];
}

export function ShortList<Item>({ title, items, action, render }: ShortListProps<Item>): ReactElement {
  return (
    <PanelSection title={title} action={action}>
      {items.length === 0 && <Muted>None</Muted>}
      {items
        .slice(0, MOST_LISTED)
        .map(render)
        .map(([key, main, aside]) => (
          <Box
            key={key}
            sx={{
              display: 'flex',
              alignItems: 'center',
              justifyContent: 'space-between',
              gap: 1,
              minHeight: 22,
              overflowWrap: 'anywhere',
            }}
          >
            {main}
            {aside}
          </Box>
        ))}
      {items.length > MOST_LISTED && (
        <Muted>and {(items.length - MOST_LISTED).toLocaleString('en')} more</Muted>
      )}
    </PanelSection>
  );
}

export function MapElementList({
  mapElements,
  ...list
}: {
  readonly title: string;
  readonly mapElements: readonly MapElement[];
  readonly action?: ReactNode;
}): ReactElement {
  function render(mapElement: MapElement): readonly [string, ReactNode, ReactNode] {
    const statusStyle = statusStyleOf(mapElement);
    return [
      keyOf(mapElement),
      <ItemLink kind={mapElement.kind} id={mapElement.id} name={mapElement.name} />,
      statusStyle && statusStyle.colour !== 'good' && <StatusIcon {...statusStyle} />,
    ];
  }
  return <ShortList {...list} items={mapElements} render={render} />;
}
