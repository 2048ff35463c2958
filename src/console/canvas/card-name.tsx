import './card-name.css';
import type { ReactElement } from 'react';

/** Where to break a name: after the separator nearest its middle, or at the middle if none is near. */
function breakIn(letters: readonly string[]): number {
  const middle = Math.ceil(letters.length / 2);
  for (let away = 0; away <= letters.length / 4; away++) {
    const found = [middle + away, middle - away].find((index) => /[\s._/-]/.test(letters[index - 1] ?? ''));
    if (found !== undefined) return found;
  }
  return middle;
}

/** A long name takes two lines. If it is longer still it loses its middle, since names mostly differ at their ends. */
export function CardName({
  name,
  mostOnOneLine,
}: {
  readonly name: string;
  readonly mostOnOneLine: number;
}): ReactElement {
  if (name.length <= mostOnOneLine) return <div className="map-name">{name}</div>;
  const letters = Array.from(new Intl.Segmenter().segment(name), ({ segment }) => segment);
  const at = breakIn(letters);
  return (
    <div className="map-name two-lines">
      <div>{letters.slice(0, at).join('')}</div>
      <div dir="rtl">
        <bdi>{letters.slice(at).join('')}</bdi>
      </div>
    </div>
  );
}
