import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';
import { workbookOf } from '../../../testing/workbooks.ts';
import { looksLikePrefixList } from './index.ts';

async function withGroup(fields = {}) {
  const api = await startConfigurator();
  const { id } = await api.post('/routing/attributeGroup', { name: 'Codes', values: ['+33'], ...fields });
  return {
    api,
    path: `/ext/attributeGroup/${id}/import`,
    stored: async () => (await api.get(`/routing/attributeGroup/${id}`)).values,
  };
}

test('an import is previewed, and is then one journal entry with one undo', async () => {
  const { api, path, stored } = await withGroup();
  const file = 'Destination,Rate,Code\nLondon,0.010,44 20\nFrance,0.02,33\nBig,0.3,4.42E+11';
  const entries = (await api.journal()).length;
  expect(await api.post(`${path}?dryRun=true`, file)).toMatchObject({
    values: ['4420', '33'],
    columns: [3],
    headers: ['Destination', 'Rate', 'Code'],
    refused: [{ line: 4, text: '4.42E+11' }],
    warnings: [expect.stringContaining('prepend +')],
    questions: ['prepend'],
  });
  expect(await stored()).toEqual(['+33']);

  const { body, headers } = await api.send('POST', `${path}?prepend=%2B`, file);
  expect(body).toMatchObject({ values: ['+4420', '+33'], added: 1, warnings: [] });
  expect(await stored()).toEqual(['+33', '+4420']);
  expect(await api.post(`${path}?prepend=%2B`, file)).toMatchObject({ added: 0 });
  expect(await api.journal()).toHaveLength(entries + 1);
  await api.post(`/ext/journal/${headers.get('x-journal-entry')}/undo`);
  expect(await stored()).toEqual(['+33']);
});

test('a workbook is read for a group that is not saved, with a choice of sheet and columns', async () => {
  const api = await startConfigurator();
  const file = workbookOf({
    Notes: [['Prefix'], ['0044']],
    Blocks: [
      ['A', 'B'],
      [4000, 4049],
    ],
  });
  expect(await api.post('/ext/attributeGroup/read', file)).toMatchObject({
    values: ['0044'],
    sheets: ['Notes', 'Blocks'],
    sheet: 'Notes',
  });
  expect(
    await api.post('/ext/attributeGroup/read?sheet=Blocks&columns=1,2&combine=RANGE&prepend=0', file),
  ).toMatchObject({
    values: ['040[00-49]'],
    combine: 'RANGE',
  });
});

test('the journal names what a long import added', async () => {
  const values = Array.from({ length: 25_000 }, (_, n) => `+1${200_000 + n}`);
  const { api, path } = await withGroup({ values: values.slice(0, 1500) });
  await api.post(path, values.join('\n'));
  expect(JSON.stringify(await api.journal())).toContain('25,000 in all, with +1201500, +1201501');
});

test('a group of hosts takes hosts', async () => {
  const { api, path, stored } = await withGroup({ type: 'HOST_NAME', values: [] });
  await api.post(path, 'Site,Address\nLeeds,sbc.example.com');
  expect(await stored()).toEqual(['sbc.example.com']);
});

test('a request that cannot be met says why, and changes nothing', async () => {
  const { api, path, stored } = await withGroup();
  for (const [query, file, cause] of [
    ['?prepend=+', '44', '%2B'],
    ['?columns=3', '1,2', 'no column 3'],
    ['?columns=2,1', 'A,B\n1,2', 'combine='],
    ['?sheet=Rates', workbookOf({ Codes: [[44]] }), 'no sheet “Rates”'],
    ['', '1\n"2\n3', 'Line 2 opens a quotation'],
  ] as const)
    expect(await api.send('POST', path + query, file)).toMatchObject({
      status: 409,
      body: { description: expect.stringContaining(cause) },
    });
  expect((await api.send('POST', '/ext/attributeGroup/999/import', '44')).body.code).toBe('notFound');
  expect(await stored()).toEqual(['+33']);
});

test.each([
  [true, '+4420\n+44113'],
  [true, 'Destination,Rate,Code\nLondon,0.010,4420'],
  [true, 'Country code,Area code\n44,20'],
  [true, 'From,To\n+14255550100,+14255550149'],
  [true, `Name,Prefix\n${'"Zürich\nWest",+4144\n'.repeat(5000)}`],
  [false, 'Name,Phone\nAda Lee,+14255550100'],
  [false, 'Time,From,To\n2026-12-25 09:00,+12025550100,+14255550100'],
  [false, '[ IPGroup ]\nFORMAT Index = Name;\nIPGroup 1 = "Carrier";'],
  [false, '\0\0\0'],
])('a list of prefixes is told from other files (%s, case %#)', (expected, text) => {
  expect(looksLikePrefixList(Buffer.from(text))).toBe(expected);
});
