/** The cells that the rows of an `OrderedTable` are made of. */
import { styled } from '@mui/material';
import { Fragment, type ReactElement } from 'react';
import { Mark, type Look } from './mark.tsx';
import { Muted } from './panel.tsx';
import { twoLines } from './tokens.ts';

const MOST_ENTRIES = 40;

const Wrapping = styled('span')({ '&&': twoLines });

interface TextCellProps {
  readonly text: string;
  readonly marks?: readonly Look[];
  /** What to say on hover, above the text. */
  readonly notes?: readonly string[];
}

export function TextCell({ text, marks = [], notes = [] }: TextCellProps): ReactElement {
  return (
    <Wrapping role="cell" title={[...notes, text].join('\n')}>
      <Marks looks={marks} />
      {text}
    </Wrapping>
  );
}

export function ListCell({
  entries,
  otherwise,
}: {
  readonly entries: readonly string[];
  readonly otherwise: string;
}): ReactElement {
  return entries.length > 0 ? (
    <TextCell text={entries.slice(0, MOST_ENTRIES).join(', ')} />
  ) : (
    <span role="cell">
      <Muted>{otherwise}</Muted>
    </span>
  );
}

function Marks({ looks }: { readonly looks: readonly Look[] }): ReactElement[] {
  return looks.map((look) => (
    <Fragment key={look.word}>
      <Mark {...look} />
      &ensp;
    </Fragment>
  ));
}

export function NameCells({
  position,
  name,
  marks,
}: {
  readonly position: number;
  readonly name: string;
  readonly marks: readonly Look[];
}): ReactElement {
  return (
    <>
      <span role="cell">
        <Muted>{position}</Muted>
      </span>
      <Wrapping role="cell" title={name}>
        <Marks looks={marks} />
        <b style={{ fontWeight: 540 }}>{name}</b>
      </Wrapping>
    </>
  );
}
