import { Button, Typography } from '@mui/material';
import { ArrowLeft, Focus } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { Graph } from '../../../canvas/graph/model.ts';
import { narrowedTo, neighbourhoodOf } from '../../../canvas/graph/neighbours.ts';
import { Overlay } from '../../../canvas/zoom-controls.tsx';
import { offered, type Command } from '../../../ui/controls/command-menu.tsx';
import { useSetUrl, useUrlText } from '../../../ui/url-state.ts';
import type { MapModel } from '../model/use-map-model.ts';

const LABEL = 'Show only around this';

/** On a map of this many elements, the command is worth a button of its own. */
const LARGE = 80;

const corner = {
  right: 10,
  top: 10,
  alignItems: 'center',
  maxWidth: 'calc(100% - 500px)',
  minWidth: 'min-content',
};

export interface Around {
  /** What to draw. */
  readonly graph: Graph;
  /** What to fit the view to. */
  readonly focus: ReadonlySet<string>;
  readonly commandsFor: (keys: readonly string[]) => Command[];
  /** To lay over the map. */
  readonly bar: ReactNode;
}

/** Narrows the map to the element in the address and its neighbours. What is selected always shows. */
export function useAround({ graph: all, shownAs }: MapModel, selection: ReadonlySet<string>): Around {
  const setUrl = useSetUrl();
  const subjectOf = (key: string): { readonly key: string; readonly name: string } | undefined =>
    all.elements.get(shownAs(key)) ?? all.outlines.find((outline) => outline.key === key);
  const { key: centre, name } = subjectOf(useUrlText('around')) ?? {};
  const graph = useMemo(() => {
    if (centre === undefined) return all;
    const ends = [...selection].flatMap((key) => {
      const link = all.links.get(key);
      return link ? [link.from, link.to] : key;
    });
    return narrowedTo(all, new Set([...neighbourhoodOf(all, [centre]), ...ends]));
  }, [all, centre, selection]);

  // A link to a selection opens on it. After that, a new and empty focus fits all that is drawn.
  const [view, setView] = useState({ centre, focus: centre === undefined ? selection : new Set<string>() });
  if (view.centre !== centre) setView({ centre, focus: new Set() });

  function commandsFor(keys: readonly string[]): Command[] {
    const key = keys.length === 1 ? subjectOf(keys.join())?.key : undefined;
    return offered([
      key !== undefined &&
        key !== centre && { label: LABEL, icon: Focus, run: () => setUrl({ around: key }, 'push') },
    ]);
  }

  const [narrow] = all.elements.size >= LARGE ? commandsFor([...selection]) : [];
  const count = (one: Graph): string => one.elements.size.toLocaleString('en');
  const bar =
    centre !== undefined ? (
      <Overlay role="status" sx={{ ...corner, pl: 1.5, gap: 1 }}>
        <Typography noWrap sx={{ minWidth: 0 }}>
          Around <b>{name}</b>: {count(graph)} of {count(all)}
        </Typography>
        <Button
          startIcon={<ArrowLeft />}
          sx={{ flex: 'none' }}
          onClick={() => setUrl({ around: undefined }, 'push')}
        >
          Whole map
        </Button>
      </Overlay>
    ) : (
      narrow && (
        <Overlay sx={corner}>
          <Button startIcon={<Focus />} sx={{ flex: 'none' }} onClick={narrow.run}>
            {LABEL}
          </Button>
        </Overlay>
      )
    );
  return { graph, focus: view.focus, commandsFor, bar };
}
