import { useDraggable } from '@dnd-kit/core';
import { Box, IconButton } from '@mui/material';
import { GripVertical } from 'lucide-react';
import type { KeyboardEvent, ReactElement } from 'react';
import { BORDER } from '../tokens.ts';

interface GripProps {
  readonly row: { readonly key: string; readonly name: string };
  readonly index: number;
  readonly onKeyDown: (event: KeyboardEvent, index: number) => void;
  readonly onBlur: (index: number) => void;
}

export function Grip({ row, index, onKeyDown, onBlur }: GripProps): ReactElement {
  const { attributes, listeners, setNodeRef } = useDraggable({ id: row.key, data: { index } });
  return (
    <IconButton
      ref={setNodeRef}
      {...attributes}
      {...listeners}
      aria-label={`Move ${row.name}`}
      onKeyDown={(event) => onKeyDown(event, index)}
      onBlur={() => onBlur(index)}
      onClick={(event) => event.stopPropagation()}
      sx={{ p: 0.5, cursor: 'grab', touchAction: 'none' }}
    >
      <GripVertical />
    </IconButton>
  );
}

/** What follows the pointer during a drag. */
export function DraggedLabel({ text }: { readonly text: string }): ReactElement {
  return (
    <Box
      sx={{
        display: 'inline-flex',
        alignItems: 'center',
        gap: 1,
        height: 30,
        px: 1,
        whiteSpace: 'nowrap',
        fontSize: 13,
        fontWeight: 560,
        cursor: 'grabbing',
        bgcolor: 'background.paper',
        border: BORDER,
        borderRadius: 1,
        boxShadow: 4,
      }}
    >
      <GripVertical /> {text}
    </Box>
  );
}
