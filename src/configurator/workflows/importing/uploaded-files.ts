import { MOST_IMPORT_FILES } from '../../../contract/importing/import.ts';
import { clipped } from '../../../contract/wording.ts';
import type { Request } from '../../platform/http/handler.ts';
import { Refusal } from '../../platform/refusal.ts';
import { isWorkbook, tableText } from '../../platform/workbooks/index.ts';
import type { UploadedFile } from './source.ts';

async function formIn(body: Uint8Array, type: string): Promise<FormData> {
  try {
    return await new Response(body as Uint8Array<ArrayBuffer>, {
      headers: { 'content-type': type },
    }).formData();
  } catch {
    throw new Refusal('invalid', "The request's body is not valid multipart/form-data.");
  }
}

async function sentFiles(body: Uint8Array, type: string): Promise<UploadedFile[]> {
  if (!/^multipart\/form-data/i.test(type)) return [{ name: '', bytes: body }];
  const files = [...(await formIn(body, type)).values()].filter((part) => typeof part !== 'string');
  if (files.length === 0) throw new Refusal('invalid', 'The request has no file.');
  if (files.length > MOST_IMPORT_FILES)
    throw new Refusal('invalid', `One import takes at most ${MOST_IMPORT_FILES} files.`);
  return Promise.all(
    files.map(async (file) => ({
      name: clipped(file.name, 100),
      bytes: new Uint8Array(await file.arrayBuffer()),
    })),
  );
}

/** The body as one file, or the files of a form. A workbook is given as the CSV of its first sheet. */
export async function uploadedFiles({ request, body }: Request<Uint8Array>): Promise<UploadedFile[]> {
  const files: UploadedFile[] = [];
  for (const { name, bytes } of await sentFiles(body, request.headers['content-type'] ?? ''))
    files.push({
      name,
      bytes: (await tableText(bytes)).bytes,
      workbook: isWorkbook(bytes) ? bytes : undefined,
    });
  return files;
}
