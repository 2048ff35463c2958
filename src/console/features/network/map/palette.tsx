import { Box, Button, Divider, Stack, Typography } from '@mui/material';
import { Fragment, useRef, useState, type PointerEvent, type ReactElement } from 'react';
import { followPointer, pointOf } from '../../../canvas/follow-pointer.ts';
import { distance, footprintOf } from '../../../canvas/graph/geometry.ts';
import type { Graph, Point } from '../../../canvas/graph/model.ts';
import { freeSpotIn } from '../../../canvas/graph/placement.ts';
import { useCamera } from '../../../canvas/use-camera.ts';
import { nodeIcons, peerIcons } from '../../../domain/status/status-styles.ts';
import { colour } from '../../../ui/tokens.ts';
import { stencils, type Stencil } from './use-building.ts';

export function StencilIcon({ stencil }: { readonly stencil: Stencil }): ReactElement {
  const Icon = stencil.kind === 'node' ? nodeIcons[stencil.type] : peerIcons[stencil.type];
  return <Icon color={colour(stencil.kind === 'node' ? 'accent' : 'muted')} />;
}

/** Drag one onto the map to create it there, or press it to have a free spot found. */
export function Palette({
  graph,
  onAdd,
}: {
  readonly graph: Graph;
  readonly onAdd: (stencil: Stencil, at: Point) => void;
}): ReactElement {
  const camera = useCamera();
  const [carried, setCarried] = useState<{ readonly stencil: Stencil; readonly at: Point }>();
  const wasDragged = useRef(false);

  function pickUp(event: PointerEvent, stencil: Stencil): void {
    if (event.button !== 0) return;
    const start = pointOf(event);
    followPointer({
      onMove(at) {
        wasDragged.current ||= distance(at, start) > 6;
        if (wasDragged.current) setCarried({ stencil, at });
      },
      onEnd(at) {
        const place = at && wasDragged.current && camera.placeAt(at);
        if (place) onAdd(stencil, place);
        setCarried(undefined);
        // After the click that follows, if the drag ended where it began.
        setTimeout(() => (wasDragged.current = false));
      },
    });
  }

  function press(stencil: Stencil): void {
    if (wasDragged.current) return;
    const spot = freeSpotIn(graph, stencil.kind, camera.centre());
    camera.reveal(footprintOf({ kind: stencil.kind, ...spot }));
    onAdd(stencil, spot);
  }

  return (
    <Stack
      direction="row"
      role="group"
      aria-label="Palette"
      sx={{ alignItems: 'center', flexWrap: 'wrap', gap: 0.5 }}
    >
      <Typography variant="caption" color="textSecondary" sx={{ mr: 0.5 }}>
        Drag to add
      </Typography>
      {stencils.map((stencil, index) => (
        <Fragment key={stencil.label}>
          {index > 0 && stencil.kind !== stencils[index - 1]?.kind && (
            <Divider orientation="vertical" sx={{ height: 18, mx: 0.5 }} />
          )}
          <Button
            variant="outlined"
            aria-label={`Add ${stencil.label}`}
            startIcon={<StencilIcon stencil={stencil} />}
            onPointerDown={(event) => pickUp(event, stencil)}
            onClick={() => press(stencil)}
            sx={{ px: 1.125, cursor: 'grab', touchAction: 'none' }}
          >
            {stencil.label}
          </Button>
        </Fragment>
      ))}
      {carried && (
        <Box
          style={{ left: carried.at.x, top: carried.at.y }}
          sx={{
            position: 'fixed',
            zIndex: 'tooltip',
            display: 'flex',
            alignItems: 'center',
            gap: 1,
            px: 1.5,
            py: 1,
            translate: '-50% -50%',
            pointerEvents: 'none',
            whiteSpace: 'nowrap',
            fontWeight: 560,
            bgcolor: 'background.paper',
            border: `1.5px solid ${colour('accent')}`,
            borderRadius: 1.5,
            boxShadow: 4,
          }}
        >
          <StencilIcon stencil={carried.stencil} /> {carried.stencil.label}
        </Box>
      )}
    </Stack>
  );
}
