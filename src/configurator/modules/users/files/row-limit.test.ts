import { expect, test } from 'vitest';
import { startConfigurator } from '../../../../testing/configurator.ts';
import { rowBatchesOf } from '../../../platform/file-rows.ts';
import { hasMoreRows } from './row-limit.ts';

test('a file with a user too many is refused before any row is worked on', async () => {
  const api = await startConfigurator();
  const { id } = await api.post('/identity/fileRepository', { name: 'Staff' });
  const file = `Name\n${Array.from({ length: 2_000_001 }, (_, number) => `U${number}`).join('\n')}`;
  expect(await api.finished(await api.post(`/ext/fileRepository/${id}/upload`, file))).toMatchObject({
    error: 'The file has more rows than the limit of 2,000,000 users.',
    progress: 0,
  });
});

test.each([
  'Name,Room\nAda,1\nBo,2',
  'Staff\r\n\r\nName;Room\r\nAda;1\r\n;\r\n  \r\n"";""\r\nBo;2\r\n',
  'Name,Room\nAda, "Floor 1\n\nRoom ""2""\nLeft"\nBo,2\n',
  'Name\tRoom\n"Ada\nL"\t\t"1\n2"\nBo 5" disk\t2\nCy\t"3"x\nDi\t4\n',
  `Name,Room\n${'Ada,"1\n2"\n'.repeat(20_000)}`,
])('rows are counted as the parser finds them, in file %#', async (text) => {
  for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    let count = 0;
    for await (const { rows } of rowBatchesOf(bytes, ','))
      count += rows.filter(({ line }) => line > 1).length;
    const isOver = (most) => hasMoreRows(bytes, { separator: ',', afterLine: 1, most });
    expect([await isOver(count - 1), await isOver(count)]).toEqual([true, false]);
  }
});
