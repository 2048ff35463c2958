import { expect, test } from 'vitest';
import { startConfigurator } from '../../../../testing/configurator.ts';
import { withDictionary } from '../../../../testing/identity.ts';
import { workbookOf } from '../../../../testing/workbooks.ts';
import { isUserList } from './usual-headers.ts';

async function setUp(fields = {}) {
  const api = await startConfigurator();
  const directory = await withDictionary(api);
  const repository = await api.post('/identity/fileRepository', { name: 'Staff', ...fields });
  const names = async () => (await directory.users()).map(({ name }) => name);
  return { directory, repository, names };
}

test.each([
  'First name,Last name,Phone\nAda,Lee,+14255550100\nAda,Kim,+14255550101',
  'Staff, March\nPhone;Surname;Given_Name\n+14255550100;Lee;Ada\n+14255550101;Kim;Ada',
  'First name,Last name,Full name\nA,L,Ada Lee\nA,K,Ada Kim',
])('the name is whole in %j', async (file) => {
  const { directory, repository, names } = await setUp();
  await directory.imported(repository, file);
  expect(await names()).toEqual(['Ada Lee', 'Ada Kim']);
});

test('a chosen last name is kept for the next file, which must have it or the whole name', async () => {
  const { directory, repository, names } = await setUp();
  await directory.imported(repository, 'Vorname,Nachname\nAda,Lee', '?columns=name,lastName');
  await directory.imported(repository, 'Nachname,Vorname\nLee,Ada\nKim,');
  expect(await names()).toEqual(['Ada Lee', 'Kim']);
  expect(JSON.stringify(await directory.imported(repository, 'Vorname,Ort\nAda,Bonn'))).toContain(
    'no column for “Nachname”',
  );
  await directory.imported(repository, 'Name\nAda Lee\nKim\nBo Ng');
  expect(await names()).toEqual(['Ada Lee', 'Kim', 'Bo Ng']);
});

test('a workbook gives the users of its first sheet, or of the chosen one', async () => {
  const { directory, repository } = await setUp({ delimiter: ';' });
  const workbook = workbookOf({
    Now: [
      ['Name', 'Phone'],
      ['Lee; Ada', '+14255550100'],
    ],
    '2024 ': [
      ['Name', 'Phone'],
      ['Bo', '007'],
    ],
  });
  await directory.imported(repository, workbook);
  expect(await directory.users()).toEqual([{ name: 'Lee; Ada', Phone: '+14255550100' }]);
  expect(await directory.upload(repository, workbook, '?dryRun=true&sheet=2024%20')).toMatchObject({
    sheets: ['Now', '2024 '],
    sheet: '2024 ',
    added: { examples: [{ name: 'Bo', description: '007' }] },
  });
  await expect(directory.upload(repository, workbook, '?dryRun=true&sheet=Old')).rejects.toThrow('no sheet');
});

test('the preview of a cover sheet names the other sheets', async () => {
  const { directory, repository } = await setUp();
  const workbook = workbookOf({ Cover: [['Staff list']], People: [['Name'], ['Ada']] });
  expect(await directory.upload(repository, workbook, '?dryRun=true')).toMatchObject({
    sheets: ['Cover', 'People'],
    refused: { examples: [{ name: 'Cover', description: expect.stringContaining('no user') }] },
  });
});

test.each([
  ['Name,Phone\nAda,+1425', true],
  ['Staff\n\nFirst name;Last name\nAda;"Le', true],
  ['DisplayName\tLineURI\nAda\ttel:+1425', true],
  ['Name,Prefix\nUK,+44', false],
  ['Name,Phone prefix\nUK,+44', false],
  ['Caller,Called,Trunk\n1,2,A', false],
  ['', false],
])('%j is a list of users: %s', (text, expected) => expect(isUserList(text)).toBe(expected));
