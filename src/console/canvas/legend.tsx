import { Box, Button, Popover } from '@mui/material';
import { BookOpen, Group, type LucideIcon } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { labelOf } from '../../contract/enumeration.ts';
import { NEARLY_FULL_PERCENT } from '../../contract/limits/load.ts';
import { productType } from '../../contract/topology/node.ts';
import { peerType } from '../../contract/topology/voip-peer.ts';
import { figureFacts } from '../domain/figures/figure-facts.ts';
import { nodeIcons, peerIcons } from '../domain/status/status-styles.ts';
import { PanelSection } from '../ui/layout/panel.tsx';
import { colour, type Colour } from '../ui/tokens.ts';
import type { Layer, LinkFigures } from './graph/layers.ts';

type LineStyle = readonly [label: string, colour: Colour, width: number, pattern?: 'dashed' | 'dotted'];

const NO_FIGURE: LineStyle = ['No figure to trust', 'line', 2, 'dotted'];

const lines: Record<Exclude<Layer, 'asr' | 'mos'>, readonly LineStyle[]> = {
  state: [
    ['Connection between nodes', 'line', 2.5],
    ['Peer connection', 'line', 1],
    ['Not monitored', 'line', 2, 'dotted'],
    ['Locked', 'minor', 2, 'dashed'],
    ['Unavailable', 'critical', 2, 'dashed'],
  ],
  quality: [
    ['Good now', 'good', 3],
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
  capacity: [
    ['Has room', 'good', 3],
    [`Nearly full: ${NEARLY_FULL_PERCENT}% or more`, 'minor', 3, 'dashed'],
    ['Full, or at its rate', 'critical', 3, 'dashed'],
    ['No limit', 'line', 2, 'dotted'],
  ],
  callsUp: [['Most calls up now', 'accent', 8], ['Few', 'accent', 2.5], ['None', 'line', 1.5], NO_FIGURE],
};

interface LegendProps {
  readonly layer: Layer;
  readonly figures: LinkFigures | undefined;
}

function linesOf({ layer, figures }: LegendProps): readonly LineStyle[] {
  if (layer === 'traffic' && figures)
    return [['Most calls in the time range', 'accent', 8], ...lines.traffic.slice(1), NO_FIGURE];
  if (layer !== 'asr' && layer !== 'mos') return lines[layer];
  if (!figures?.thresholds) return [NO_FIGURE];
  const { label, format } = figureFacts[layer];
  const { lowerThreshold, upperThreshold } = figures.thresholds;
  return [
    [`${label} of calls out: ${format(upperThreshold)} or more`, 'good', 3],
    [`Below ${format(upperThreshold)}`, 'minor', 3, 'dashed'],
    [`Below ${format(lowerThreshold)}`, 'critical', 3, 'dashed'],
    NO_FIGURE,
  ];
}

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

function LineEntries(props: LegendProps): ReactElement[] {
  return linesOf(props).map(([label, hue, width, pattern = 'solid']) => (
    <Entry
      key={label}
      label={label}
      symbol={<span style={{ width: 30, borderTop: `${width}px ${pattern} ${colour(hue)}` }} />}
    />
  ));
}

/** What the lines of a layer mean, to stand on the map. */
export function LayerLegend(props: LegendProps): ReactElement {
  return (
    <Box
      role="group"
      aria-label="Legend of the layer"
      sx={{ display: 'flex', flexWrap: 'wrap', columnGap: 2, px: 1.25, py: 0.5, fontSize: 12 }}
    >
      <LineEntries {...props} />
    </Box>
  );
}

export function Legend(props: LegendProps): ReactElement {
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
            <LineEntries {...props} />
          </PanelSection>
        </Box>
      </Popover>
    </>
  );
}
