import { Paper, styled } from '@mui/material';
import { Maximize, Minus, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconAction } from '../ui/controls/command-menu.tsx';
import { BORDER } from '../ui/tokens.ts';
import type { Graph } from './graph/model.ts';
import { useCamera } from './use-camera.ts';

/** A box that floats over the canvas. */
export const Overlay = styled(Paper)({
  position: 'absolute',
  zIndex: 5,
  display: 'flex',
  border: BORDER,
  borderRadius: 8,
});

const STEP = 1.4;

export function ZoomButtons({ graph }: { readonly graph: Graph }): ReactElement {
  const camera = useCamera();
  return (
    <>
      <IconAction label="Zoom out" icon={Minus} onClick={() => camera.zoomBy(1 / STEP)} />
      <IconAction label="Zoom in" icon={Plus} onClick={() => camera.zoomBy(STEP)} />
      <IconAction label="Show everything" icon={Maximize} onClick={() => camera.fitAll(graph)} />
    </>
  );
}
