import { Box } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { keyOf } from '../../../../contract/kinds.ts';
import { ItemLink } from '../../../ui/item-link.tsx';
import { connectionLook, nodeLook, peerConnectionLook } from '../../../ui/looks.ts';
import { Mark, type Look } from '../../../ui/mark.tsx';
import { Muted, PanelSection } from '../../../ui/panel.tsx';
import type { Thing } from '../commands/thing.ts';

const MOST_LISTED = 50;

export function lookOf(thing: Thing): Look | undefined {
  if (thing.kind === 'node') return nodeLook(thing);
  if (thing.kind === 'connection') return connectionLook(thing);
  return thing.kind === 'peerConnection' ? peerConnectionLook(thing) : undefined;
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

export function ThingList({
  things,
  ...list
}: {
  readonly title: string;
  readonly things: readonly Thing[];
  readonly action?: ReactNode;
}): ReactElement {
  function render(thing: Thing): readonly [string, ReactNode, ReactNode] {
    const look = lookOf(thing);
    return [
      keyOf(thing),
      <ItemLink kind={thing.kind} id={thing.id} name={thing.name} />,
      look && look.colour !== 'good' && <Mark {...look} />,
    ];
  }
  return <ShortList {...list} items={things} render={render} />;
}
