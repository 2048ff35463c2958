import { useCallback, useEffect, useMemo, useState } from 'react';
import { useNavigate, useSearchParams } from 'react-router';

export type UrlChanges = Record<string, string | number | readonly (string | number)[] | undefined>;

/** Sets parameters of the address; an empty one is removed. `push` is for what Back should undo, such as a drawer. */
export type SetUrl = (changes: UrlChanges, history?: 'push' | 'replace') => void;

export function useSetUrl(): SetUrl {
  const navigate = useNavigate();
  return useCallback(
    (changes, history = 'replace') => {
      // From the address itself, which is ahead of React when two changes come in one event.
      const params = new URLSearchParams(location.search);
      for (const [name, value] of Object.entries(changes)) {
        const text = [value ?? []].flat().join(',');
        if (text === '') params.delete(name);
        else params.set(name, text);
      }
      void navigate(
        { search: params.toString(), hash: location.hash },
        { replace: history === 'replace', flushSync: true },
      );
    },
    [navigate],
  );
}

export function useUrlText(name: string): string {
  return useSearchParams()[0].get(name) ?? '';
}

const TYPING_PAUSE_MS = 180;

/** For a field whose text goes into the address when typing pauses, and that follows the address otherwise. */
export function useTypedUrlText(name: string): [string, (text: string) => void] {
  const settled = useUrlText(name);
  const setUrl = useSetUrl();
  const [typed, setTyped] = useState<string>();
  useEffect(() => {
    if (typed === undefined) return undefined;
    const timer = setTimeout(() => {
      setUrl({ [name]: typed, page: undefined });
      setTyped(undefined);
    }, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [name, typed, setUrl]);
  return [typed ?? settled, setTyped];
}

export function useUrlList(name: string): readonly string[] {
  const text = useUrlText(name);
  return useMemo(() => (text === '' ? [] : text.split(',')), [text]);
}

export function useUrlNumber(name: string): number | undefined {
  const text = useUrlText(name);
  return /^\d{1,9}$/.test(text) ? Number(text) : undefined;
}

/** One of some words; the first if the address has none of them. */
export function useUrlChoice<Choice extends string>(
  name: string,
  choices: readonly [Choice, ...Choice[]],
): Choice {
  const text = useUrlText(name);
  return choices.find((choice) => choice === text) ?? choices[0];
}
