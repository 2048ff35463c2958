import { useEffect, useState } from 'react';
import { NavigationType, useNavigationType } from 'react-router';
import type { DateOrder } from '../../../contract/calls/comparison.ts';
import { useHandedFile } from '../../ui/files/handed-file.ts';

export interface ChosenFile {
  readonly file: File;
  readonly chosenAt: number;
  readonly sheet?: string;
  readonly dateOrder?: DateOrder;
}

export function chosenFrom(file: File): ChosenFile {
  return { file, chosenAt: Date.now() };
}

let lastChosen: ChosenFile | undefined;

/** The address cannot hold a file, so it is kept here for coming back from test route. */
export function useChosenFile(): [ChosenFile | undefined, (chosen: ChosenFile | undefined) => void] {
  const handed = useHandedFile();
  const isBack = useNavigationType() === NavigationType.Pop;
  const [chosen, setChosen] = useState(() => (handed ? chosenFrom(handed) : isBack ? lastChosen : undefined));
  useEffect(() => {
    lastChosen = chosen;
  }, [chosen]);
  return [chosen, setChosen];
}
