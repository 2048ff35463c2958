import { useCallback } from 'react';
import { keyOf, kinds, type Kind } from '../../../contract/kinds.ts';
import { useSetUrl, useUrlText } from '../url-state.ts';

/** The drawer that is open. In the address it is `edit=node-12`, or `edit=node` for a new one. */
export interface Editing {
  readonly kind: Kind;
  readonly id: number | undefined;
  /** What a new item starts with, where the way it was asked for says something: its group, its place on the map. */
  readonly preset: Record<string, unknown>;
}

function presetIn(text: string): Editing['preset'] {
  const entries = [...new URLSearchParams(text)];
  return Object.fromEntries(
    entries.map(([key, value]) => [key, /^-?\d+$/.test(value) ? Number(value) : value]),
  );
}

export function useEditing(): Editing | undefined {
  const [name, id] = useUrlText('edit').split('-');
  const preset = presetIn(useUrlText('with'));
  const kind = kinds.find((candidate) => candidate === name);
  return kind && { kind, id: id === undefined ? undefined : Number(id), preset };
}

export interface Editor {
  readonly edit: (kind: Kind, id: number) => void;
  readonly create: (kind: Kind, preset?: Record<string, string | number>) => void;
  readonly close: () => void;
}

export function useEditor(): Editor {
  const setUrl = useSetUrl();
  return {
    edit: useCallback((kind, id) => setUrl({ edit: keyOf({ kind, id }) }, 'push'), [setUrl]),
    create: useCallback(
      (kind, preset = {}) => {
        const entries = Object.entries(preset).map(([key, value]) => [key, String(value)]);
        setUrl({ edit: kind, with: new URLSearchParams(entries).toString() }, 'push');
      },
      [setUrl],
    ),
    close: useCallback(() => setUrl({ edit: undefined, with: undefined }), [setUrl]),
  };
}
