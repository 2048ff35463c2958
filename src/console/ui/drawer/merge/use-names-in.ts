import { useMemo } from 'react';
import type { z } from 'zod';
import type { NameOf } from '../../../../contract/kinds.ts';
import { referencesIn } from '../../../../contract/wire/references.ts';
import { sourceOf, useNames } from '../../../api/names.ts';
import type { Values, Versions } from './three-way-merge.ts';

/** Names for whatever any version of an item refers to. */
export function useNamesIn(schema: z.ZodType, { base, mine, theirs }: Versions<Values>): NameOf {
  const kinds = useMemo(() => {
    const references = [base, mine, theirs].flatMap((values) => referencesIn(schema, values));
    return [...new Set(references.map(({ kind }) => kind))].filter((kind) => sourceOf(kind));
  }, [schema, base, mine, theirs]);
  return useNames(kinds);
}
