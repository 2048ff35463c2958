import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useId } from 'react';
import { MEBIBYTE } from '../../../../contract/operation.ts';
import type { AttributeType } from '../../../../contract/routing/attribute.ts';
import {
  importAttributeList,
  LARGEST_LIST_FILE,
  readAttributeList,
  type ListChoices,
  type ListReading,
} from '../../../../contract/routing/prefix-import.ts';
import { textOf } from '../../../../contract/spreadsheet/text-file.ts';
import { ListReader } from '../../../../engine/prefix-lists/list-reader.ts';
import { isOffered } from '../../../api/capabilities.ts';
import { useReader } from '../../../api/queries.ts';
import { rowsIn } from '../../../ui/files/table-file.ts';

export interface ListSource {
  readonly file: Blob;
  readonly type: AttributeType;
  /** Of a saved group, for which the server then counts what is new. */
  readonly groupId?: number | undefined;
}

export type Preview = ListReading & { readonly added?: number };

/** For a server that keeps to the guide. It cannot read workbooks. */
async function readInBrowser({ file, type }: ListSource, choices: ListChoices): Promise<ListReading> {
  const reader = new ListReader(type, choices);
  reader.add(rowsIn(textOf(new Uint8Array(await file.arrayBuffer()))));
  return { ...reader.finish(), sheets: [], sheet: null };
}

/** The file must stay the same while the component is mounted. */
export function useListReading(source: ListSource, choices: ListChoices): UseQueryResult<Preview> {
  const { file: body, type, groupId: id } = source;
  const read = useReader();
  return useQuery({
    queryKey: [readAttributeList.path, useId(), type, id, choices],
    async queryFn({ signal }): Promise<Preview> {
      if (body.size > LARGEST_LIST_FILE)
        throw new Error(`The file is larger than the limit of ${LARGEST_LIST_FILE / MEBIBYTE} MiB.`);
      if (!(await isOffered(readAttributeList))) return readInBrowser(source, choices);
      return id === undefined
        ? read(readAttributeList, { params: { ...choices, type }, body }, signal)
        : read(importAttributeList, { params: { ...choices, id, dryRun: true }, body }, signal);
    },
    placeholderData: keepPreviousData,
    retry: false,
    gcTime: 0,
  });
}
