import { Menu, MenuItem, useMediaQuery } from '@mui/material';
import { Check, Columns3 } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import { z } from 'zod';
import { readStored, writeStored } from '../../api/stored.ts';
import { IconAction } from '../controls/command-menu.tsx';
import type { Column } from './column.tsx';

const preferences = z.record(
  z.string(),
  z.object({ isShown: z.boolean().optional(), width: z.number().optional() }),
);
type Preferences = z.output<typeof preferences>;

export interface ColumnLayout {
  readonly shown: Record<string, boolean>;
  readonly widthOf: (header: string) => number | undefined;
  readonly prefer: (header: string, preference: Preferences[string]) => void;
}

/** Which columns a grid shows, and how wide, as this browser remembers it. */
export function useColumnLayout<Row>(
  grid: string,
  columns: readonly Column<Row>[],
  isBesidePanel: boolean,
): ColumnLayout {
  const key = `columns.${grid}`;
  const [chosen, setChosen] = useState(() => readStored(key, preferences) ?? {});
  const isNarrow = useMediaQuery(`(max-width: ${isBesidePanel ? 1700 : 700}px)`, { noSsr: true });
  const shown = useMemo(
    () =>
      Object.fromEntries(
        columns.map(({ header, isHidden, isMinor }) => [
          header,
          chosen[header]?.isShown ?? !(isHidden || (isMinor && isNarrow)),
        ]),
      ),
    [columns, chosen, isNarrow],
  );
  return {
    shown,
    widthOf: (header) => chosen[header]?.width,
    prefer(header, preference) {
      const next = { ...chosen, [header]: { ...chosen[header], ...preference } };
      writeStored(key, next);
      setChosen(next);
    },
  };
}

export function ColumnChooser({ shown, prefer }: ColumnLayout): ReactElement {
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  return (
    <>
      <IconAction
        label="Choose columns"
        icon={Columns3}
        aria-haspopup="menu"
        onClick={(event) => setAnchor(event.currentTarget)}
      />
      <Menu anchorEl={anchor} open={anchor !== null} onClose={() => setAnchor(null)}>
        {Object.entries(shown).map(([header, isShown]) => (
          <MenuItem
            key={header}
            role="menuitemcheckbox"
            aria-checked={isShown}
            onClick={() => prefer(header, { isShown: !isShown })}
          >
            <Check visibility={isShown ? 'visible' : 'hidden'} /> {header}
          </MenuItem>
        ))}
      </Menu>
    </>
  );
}
