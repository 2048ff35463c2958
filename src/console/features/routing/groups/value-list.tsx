import { Box } from '@mui/material';
import { useVirtualizer } from '@tanstack/react-virtual';
import { X } from 'lucide-react';
import { useRef, type ReactElement } from 'react';
import { attributeFault, type AttributeType } from '../../../../contract/routing/attribute.ts';
import { prefixInWords } from '../../../../contract/routing/prefix-wording.ts';
import { IconAction } from '../../../ui/controls/command-menu.tsx';
import { BORDER, MONOSPACE } from '../../../ui/tokens.ts';

const ROW_HEIGHT = 30;

interface ValueListProps {
  readonly values: readonly string[];
  readonly type: AttributeType;
  readonly onRemove: ((value: string) => void) | undefined;
}

/** It draws only the rows in view: a group may hold hundreds of thousands. */
export function ValueList({ values, type, onRemove }: ValueListProps): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing from it is passed to a memoized component
  const virtualizer = useVirtualizer({
    count: values.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  return (
    <Box
      ref={scroller}
      tabIndex={0}
      role="group"
      aria-label="Values"
      sx={{
        height: 'max(180px, 100dvh - 420px)',
        overflowY: 'auto',
        border: BORDER,
        borderRadius: 1,
        fontSize: 13,
      }}
    >
      {values.length === 0 && <Box sx={{ p: 1.5, color: 'text.secondary' }}>Nothing to show.</Box>}
      <Box
        component="ul"
        sx={{ position: 'relative', m: 0, p: 0 }}
        style={{ height: values.length * ROW_HEIGHT }}
      >
        {virtualizer.getVirtualItems().map(({ index }) => {
          const value = values[index] ?? '';
          const fault = attributeFault(type, value);
          return (
            <Box
              component="li"
              key={value}
              style={{ top: index * ROW_HEIGHT }}
              sx={{
                position: 'absolute',
                insetInline: 0,
                display: 'flex',
                alignItems: 'center',
                gap: 2,
                height: ROW_HEIGHT,
                pl: 1.5,
                pr: 0.5,
                whiteSpace: 'nowrap',
              }}
            >
              <Box sx={{ minWidth: 130, fontFamily: MONOSPACE, fontSize: 12.5 }}>{value}</Box>
              <Box
                sx={{
                  flex: 1,
                  overflow: 'hidden',
                  textOverflow: 'ellipsis',
                  color: fault === undefined ? 'text.secondary' : 'error.main',
                }}
              >
                {fault ?? (type === 'PREFIX' && prefixInWords(value))}
              </Box>
              {onRemove && (
                <IconAction
                  label={`Remove ${value}`}
                  icon={X}
                  sx={{ p: 0.5 }}
                  onClick={() => onRemove(value)}
                />
              )}
            </Box>
          );
        })}
      </Box>
    </Box>
  );
}
