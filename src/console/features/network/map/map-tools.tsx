import { Button, ButtonGroup, Stack, ToggleButton, ToggleButtonGroup, Tooltip } from '@mui/material';
import { ChevronDown, Hand, Redo2, SquareDashedMousePointer, Undo2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { CommandMenu, type Command, type ScreenPoint } from '../../../ui/controls/command-menu.tsx';
import type { Arranging } from './use-arranging.ts';

interface ToolsProps {
  readonly isSelecting: boolean;
  readonly onSelecting: (isSelecting: boolean) => void;
  /** Undefined where elements cannot be moved. */
  readonly arranging: Arranging | undefined;
  readonly layOut: Command | undefined;
  /** What is needed less often, and is kept in a menu. */
  readonly commands: readonly Command[];
}

function ToolButton({
  label,
  tip,
  icon: Icon,
  run,
}: Pick<Command, 'label' | 'icon'> & {
  readonly tip: string;
  readonly run: (() => void) | undefined;
}): ReactElement {
  const button = (
    <Button variant="outlined" startIcon={<Icon />} disabled={!run} onClick={run}>
      {label}
    </Button>
  );
  return run ? (
    <Tooltip describeChild title={tip}>
      {button}
    </Tooltip>
  ) : (
    button
  );
}

export function MapTools({
  isSelecting,
  onSelecting,
  arranging,
  layOut,
  commands,
}: ToolsProps): ReactElement {
  const [menuAt, setMenuAt] = useState<ScreenPoint>();
  return (
    <Stack
      direction="row"
      role="group"
      aria-label="Map tools"
      sx={{ alignItems: 'center', flexWrap: 'wrap', gap: 1, '& button': { px: 1.125 } }}
    >
      <ToggleButtonGroup
        exclusive
        aria-label="Dragging the background"
        value={isSelecting}
        onChange={(_, chosen: boolean | null) => onSelecting(chosen ?? false)}
        sx={{ '& button': { gap: 0.75 } }}
      >
        <Tooltip describeChild title="Drag the background to move the view">
          <ToggleButton value={false}>
            <Hand /> Pan
          </ToggleButton>
        </Tooltip>
        <Tooltip describeChild title="Drag a box to select (Shift+drag)">
          <ToggleButton value={true}>
            <SquareDashedMousePointer /> Select
          </ToggleButton>
        </Tooltip>
      </ToggleButtonGroup>
      {arranging && (
        <ButtonGroup size="small" aria-label="Undo and redo">
          <ToolButton label="Undo" tip="Undo your last change (Ctrl+Z)" icon={Undo2} run={arranging.undo} />
          <ToolButton label="Redo" tip="Redo it (Ctrl+Shift+Z)" icon={Redo2} run={arranging.redo} />
        </ButtonGroup>
      )}
      {layOut && (
        <ToolButton {...layOut} label="Lay out" tip="Place all elements automatically. It can be undone" />
      )}
      {commands.length > 0 && (
        <Button
          variant="outlined"
          aria-haspopup="menu"
          endIcon={<ChevronDown />}
          onClick={({ currentTarget }) => {
            const { left, bottom } = currentTarget.getBoundingClientRect();
            setMenuAt({ left, top: bottom + 4 });
          }}
        >
          Tools
        </Button>
      )}
      {menuAt && (
        <CommandMenu label="Tools" at={menuAt} commands={commands} onClose={() => setMenuAt(undefined)} />
      )}
    </Stack>
  );
}
