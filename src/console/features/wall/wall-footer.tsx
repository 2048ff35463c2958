import { ListFilter, Volume2, VolumeX } from 'lucide-react';
import { useEffect, useRef, type ReactElement } from 'react';
import { counted, quoted } from '../../../contract/wording.ts';
import { wholeNumber } from '../../domain/figures/figure-facts.ts';
import { useSetUrl, useUrlText } from '../../ui/url-state.ts';
import { useChime } from './use-chime.ts';
import type { Views } from './use-views.ts';
import type { WallAlarms } from './wall-alarms.ts';

interface WallFooterProps {
  readonly alarms: WallAlarms | undefined;
  readonly views: Views;
  readonly hidesAcknowledged: boolean;
}

function notesOn({ causes, explained, hidden, shelved }: WallAlarms): (string | false)[] {
  return [
    explained > 0 && `${counted(causes.length, 'cause')}, ${counted(explained, 'alarm')} explained`,
    hidden > 0 && `${wholeNumber(hidden)} filtered out`,
    shelved > 0 && `${wholeNumber(shelved)} shelved`,
  ];
}

export function WallFooter({ alarms, views, hidesAcknowledged }: WallFooterProps): ReactElement {
  const setUrl = useSetUrl();
  const isSoundOn = useUrlText('sound') === 'on';
  const isSoundHeldBack = useChime(isSoundOn, alarms);
  const notes = [
    ...views.unknown.map((word) => `There is no view ${quoted(word)}`),
    views.interrupting && views.all.some(({ type }) => type !== 'ALARMS') && 'Held for a new critical alarm',
    ...(alarms ? notesOn(alarms) : []),
  ];
  return (
    <footer>
      <h1>Trunkline wall</h1>
      {views.all.length > 1 && <ViewButtons views={views} />}
      <span>{notes.filter(Boolean).join(' · ')}</span>
      <button
        aria-pressed={hidesAcknowledged}
        onClick={() => setUrl({ acknowledged: hidesAcknowledged ? undefined : 'hide' })}
      >
        <ListFilter size="1em" /> Hide acknowledged
      </button>
      <button
        aria-pressed={isSoundOn}
        onClick={() => setUrl({ sound: isSoundOn && !isSoundHeldBack ? undefined : 'on' })}
      >
        {isSoundOn && !isSoundHeldBack ? <Volume2 size="1em" /> : <VolumeX size="1em" />}{' '}
        {isSoundHeldBack ? 'Click to allow sound' : 'Sound'}
      </button>
    </footer>
  );
}

function ViewButtons({ views: { all, current, show } }: { readonly views: Views }): ReactElement {
  const chosen = useRef<HTMLButtonElement>(null);
  // There may be more views than the footer has room for.
  useEffect(() => {
    chosen.current?.scrollIntoView({ block: 'nearest', inline: 'center' });
  }, [current]);
  return (
    <nav aria-label="Views">
      {all.map((view, index) => (
        <button
          key={index}
          ref={view === current ? chosen : undefined}
          aria-current={view === current}
          onClick={() => show(index)}
        >
          {view.title}
        </button>
      ))}
    </nav>
  );
}
