import type { LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { colour as cssColour, type Colour } from '../tokens.ts';

/** How a state shows: never by colour alone. */
export interface StatusStyle {
  readonly icon: LucideIcon;
  readonly colour: Colour;
  readonly word: string;
}

export function StatusIcon({ icon: Icon, colour, word }: StatusStyle): ReactElement {
  return (
    <span
      style={{
        display: 'inline-flex',
        alignItems: 'center',
        gap: '0.42em',
        whiteSpace: 'nowrap',
        verticalAlign: 'top',
        color: cssColour(colour),
        fontWeight: 520,
      }}
    >
      <Icon size="1.1em" strokeWidth={2.2} />
      {word}
    </span>
  );
}
