import { Box, Button, Popover } from '@mui/material';
import { BookOpen, Group, type LucideIcon } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { labelOf } from '../../contract/enumeration.ts';
import { productType } from '../../contract/topology/node.ts';
import { peerType } from '../../contract/topology/voip-peer.ts';
import { nodeIcons, peerIcons } from '../domain/status/status-styles.ts';
import { PanelSection } from '../ui/layout/panel.tsx';
import { colour, type Colour } from '../ui/tokens.ts';
import type { Layer } from './graph/layers.ts';

type LineStyle = readonly [label: string, colour: Colour, width: number, pattern?: 'dashed' | 'dotted'];

const lines: Record<Layer, readonly LineStyle[]> = {
  state: [
    ['Connection between nodes', 'line', 2.5],
    ['Peer connection', 'line', 1],
    ['Not monitored', 'line', 2, 'dotted'],
    ['Locked', 'minor', 2, 'dashed'],
    ['Unavailable', 'critical', 2, 'dashed'],
  ],
  quality: [
    ['Good', 'good', 3],
    ['Fair', 'minor', 3, 'dashed'],
    ['Bad', 'critical', 3, 'dashed'],
    ['Not measured', 'line', 1.5],
  ],
  weakPoints: [
    ['Its loss alone would leave so many recent or saved calls with no route', 'critical', 3, 'dashed'],
    ['Calls have a way round it', 'line', 1.5],
  ],
  traffic: [
    ['Most calls in the last hour', 'accent', 8],
    ['Few calls', 'accent', 2.5],
    ['No calls', 'line', 1.5],
  ],
};

function Entry({ symbol, label }: { readonly symbol: ReactNode; readonly label: string }): ReactElement {
  return (
    <Box sx={{ display: 'flex', alignItems: 'center', gap: 1 }}>
      {symbol} {label}
    </Box>
  );
}

function iconEntry(Icon: LucideIcon, label: string, hue: Colour): ReactElement {
  return <Entry key={label} symbol={<Icon color={colour(hue)} />} label={label} />;
}

export function Legend({ layer }: { readonly layer: Layer }): ReactElement {
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  return (
    <>
      <Button
        color="inherit"
        startIcon={<BookOpen />}
        aria-haspopup="dialog"
        onClick={(event) => setAnchor(event.currentTarget)}
      >
        Legend
      </Button>
      <Popover
        open={anchor !== null}
        anchorEl={anchor}
        onClose={() => setAnchor(null)}
        anchorOrigin={{ vertical: -6, horizontal: 'left' }}
        transformOrigin={{ vertical: 'bottom', horizontal: 'left' }}
      >
        <Box role="dialog" aria-label="Legend" sx={{ display: 'flex', gap: 4, p: 2, fontSize: 13 }}>
          <PanelSection title="Nodes">
            {productType.options.map((type) =>
              iconEntry(nodeIcons[type], labelOf(productType, type), 'accent'),
            )}
            {iconEntry(Group, 'Cluster', 'accent')}
          </PanelSection>
          <PanelSection title="VoIP peers">
            {peerType.options.map((type) => iconEntry(peerIcons[type], labelOf(peerType, type), 'muted'))}
          </PanelSection>
          <PanelSection title="Links">
            {lines[layer].map(([label, hue, width, pattern = 'solid']) => (
              <Entry
                key={label}
                label={label}
                symbol={
                  <span
                    style={{
                      width: 30,
                      borderTop: `${width}px ${pattern} ${colour(hue)}`,
                    }}
                  />
                }
              />
            ))}
          </PanelSection>
        </Box>
      </Popover>
    </>
  );
}
