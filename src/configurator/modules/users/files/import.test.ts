import { expect, test } from 'vitest';
import { startConfigurator } from '../../../../testing/configurator.ts';
import { withDictionary } from '../../../../testing/identity.ts';
import { rowsById } from '../../../platform/database/rows.ts';
import { UserDirectory } from '../user-directory.ts';

const CLEAN =
  'Name,Extension,Phone,Department\nZoë O’Neil,007,+442079460007,"Sales, €"\nBo,0100,+442079460100,"Floor 1\nRoom 2"\n';
const EXPECTED = [
  { name: 'Zoë O’Neil', Extension: '007', Phone: '+442079460007', Department: 'Sales, €' },
  { name: 'Bo', Extension: '0100', Phone: '+442079460100', Department: 'Floor 1\nRoom 2' },
];

async function setUp(fields = {}) {
  const api = await startConfigurator();
  const directory = await withDictionary(api);
  return {
    api,
    directory,
    repository: await api.post('/identity/fileRepository', { name: 'Staff', ...fields }),
  };
}

const separatedBy = (separator) => CLEAN.replace(/,(?! )/g, separator);
const many = (count, department = 'Sales') =>
  `Name,Phone,Department\n${Array.from({ length: count }, (_, number) => `User ${number},+1555${number},${department}\n`).join('')}`;

test('a file as spreadsheets save it gives the same users as a clean one', async () => {
  const { api, directory } = await setUp();
  const windows = Buffer.from(CLEAN.replace('’', '\x92').replace('€', '\x80'), 'latin1');
  const utf16 = Buffer.from(`\ufeff${separatedBy('\t')}`, 'utf16le');
  const files = [
    CLEAN,
    `\ufeff${CLEAN}`,
    utf16,
    Buffer.from(utf16).swap16(),
    windows,
    separatedBy(';'),
    separatedBy('|'),
    `sep=;\n${separatedBy(';')}`,
    CLEAN.replaceAll('\n', '\r\n'),
    CLEAN.replaceAll('\n', '\r'),
    `Staff list, March\n\n${CLEAN.replace('\nBo', '\n,,,\n\nBo')}`,
    CLEAN.replace('Name,Extension,Phone', ' NAME ,extension,PHONE'),
    CLEAN.replace('007,+442079460007', `="007",'+442079460007`),
  ];
  for (const [index, file] of files.entries()) {
    const repository = await api.post('/identity/fileRepository', { name: `File ${index}` });
    await directory.imported(repository, file);
    expect(await directory.users(`&filter=(fileRepository=${repository.id})`), `file ${index}`).toEqual(
      EXPECTED,
    );
  }
});

test('the import does what the preview said, and a refused row costs nobody their place', async () => {
  const { directory, repository } = await setUp();
  await directory.imported(repository, 'Name,Phone\nAda,1\nBo,2\nCy,3\nDi,4\n');
  const [ada] = await directory.listed();
  const file = 'Name,Phone\nAda,11\nBo,4.42079E+11\nDi,4\nEd,5\ned,6\n,7\nFay,8,9\n';
  const preview = await directory.upload(repository, file, '?dryRun=true');
  expect(preview).toMatchObject({
    unchanged: 1,
    added: { count: 1 },
    changed: { examples: [{ name: 'Ada', description: 'Phone: 1 → 11' }] },
    removed: { examples: [{ name: 'Cy' }] },
  });
  expect(preview.refused.examples.map(({ line, description }) => `${line} ${description}`)).toEqual([
    expect.stringMatching(/^3 Phone “4.42079E\+11”: A spreadsheet/),
    '6 Line 5 has the same name.',
    '7 It has no name.',
    expect.stringMatching(/^8 It has more cells/),
  ]);
  expect(await directory.users()).toHaveLength(4);

  expect(
    (await directory.imported(repository, file.replace('11', '12'), `?expect=${preview.fingerprint}`)).error,
  ).toContain('changed since the preview');
  expect((await directory.imported(repository, file, `?expect=${preview.fingerprint}`)).description).toMatch(
    /1 added, 1 changed and 1 removed. 4 rows refused. Line 3/,
  );
  expect(await directory.users()).toEqual([
    { name: 'Ada', Phone: '11' },
    { name: 'Bo', Phone: '2' },
    { name: 'Di', Phone: '4' },
    { name: 'Ed', Phone: '5' },
  ]);
  expect((await directory.listed())[0].id).toBe(ada.id);
});

test('a file that cannot be read changes nobody, and says why', async () => {
  const { api, directory, repository } = await setUp();
  await directory.imported(repository, CLEAN);
  for (const [file, cause] of [
    [`${CLEAN}Cy,"1,2,3\nDi,1,2,3\n`, 'Line 5 opens a quotation'],
    ['Name,Extension,Department\nCy,1,2\n', 'no column for “Phone”. Line 1 has'],
    ['Name,Extension,Phone,Department\n', 'no user that can be imported'],
    [
      Buffer.concat([Buffer.from(CLEAN), Buffer.from('\xe9', 'latin1')]),
      'neither all UTF-8 nor Windows-1252: see line 2',
    ],
    [Buffer.from('Name\nBo\n\xcc\xe8\xe7\xee', 'latin1'), 'see line 3'],
    ['PK\x03\x04', 'The workbook is damaged'],
  ]) {
    expect((await directory.imported(repository, file)).error).toContain(cause);
    expect(await directory.users()).toEqual(EXPECTED);
  }
  expect((await api.get(`/identity/fileRepository/${repository.id}`)).status).toBe('ERROR');
});

test('an export, imported again, changes nothing, and no cell of it is a formula', async () => {
  const { api, directory } = await setUp();
  const plan = await api.post('/normalization/group', {
    groupName: 'Prefix',
    normalizationAttrs: [{ regExp: '^', replacement: '+44' }],
  });
  const repository = await api.post('/identity/fileRepository', {
    name: 'Bare',
    isFileHasHeaders: true,
    nameFileMapping: 'Who',
    uniquePropertyId: directory.ids.Phone,
    dicAttrMapping: [
      { dicAttrId: directory.ids.Phone, fileRepositoryAttrName: 'Tel', normalizationGroupId: plan.id },
      { dicAttrId: directory.ids.Department, fileRepositoryAttrLocation: 1 },
    ],
  });
  await directory.user('Local', { Phone: '9' });
  await directory.imported(repository, `Unit;Tel;Who\n=1+1;20;Ada\n"''a""b;";21;Ada\n`);
  const users = await directory.users();
  const mapping = (await api.get(`/identity/fileRepository/${repository.id}`)).dicAttrMapping;
  expect(users.slice(1)).toEqual([
    { name: 'Ada', Phone: '+4420', Department: '=1+1' },
    { name: 'Ada', Phone: '+4421', Department: `'a"b;` },
  ]);

  const exported = await api.get('/identity/user/export');
  expect(exported).toContain(`Ada,Bare,,'+4420,'=1+1\r\n`);
  expect((await directory.imported(repository, exported)).description).toContain(
    '0 added, 0 changed and 0 removed',
  );
  expect(await directory.users()).toEqual(users);
  expect((await api.get(`/identity/fileRepository/${repository.id}`)).dicAttrMapping).toEqual(mapping);
});

test('a large import shows all at once or not at all, and is there after a restart', async () => {
  const { api, directory, repository } = await setUp();
  await directory.imported(repository, many(3000));
  const [first] = await directory.listed('&limit=1');
  await api.put(`/identity/user/${first.id}`, { dicAttributes: directory.attributes({ Extension: '1' }) });

  const counts = new Set();
  const action = await directory.upload(repository, many(20_000, 'Legal'));
  expect((await api.send('POST', `/ext/fileRepository/${repository.id}/upload`, CLEAN)).body.code).toBe(
    'busy',
  );
  do counts.add(await api.get('/identity/user/count?filter=(searchString~legal)'));
  while (!counts.has(20_000));
  expect([...counts]).toEqual([0, 20_000]);
  await api.finished(action);

  await api.services.loader.sweep();
  expect(await rowsById(api.services.db, 'userSet')).toHaveLength(1);
  const reopened = (await UserDirectory.open(api.services)).byOrigin.get(`fileRepository-${repository.id}`);
  expect([reopened.size, Object.values(reopened.get(first.id).values)]).toEqual([
    20_000,
    ['1', '+15550', 'Legal'],
  ]);
});

test('a chosen separator stands against commas in names, and origins sort by their ids', async () => {
  const api = await startConfigurator();
  const directory = await withDictionary(api);
  const zed = await api.post('/identity/fileRepository', {
    name: 'Zed',
    delimiter: ';',
    isFileHasHeaders: false,
    nameFileLocation: 1,
    dicAttrMapping: [{ dicAttrId: directory.ids.Extension, fileRepositoryAttrLocation: 2 }],
  });
  await directory.imported(zed, 'Smith, J;4001\nDoe, A;4002\nKim, B\n');
  // The last line has a single cell, and is taken for a note.
  await directory.imported(
    await api.post('/identity/fileRepository', { name: 'Abe' }),
    'Name,Extension\nAl,1\n',
  );
  await directory.user('Local', {});
  expect(await directory.users('&sort=origin')).toEqual([
    { name: 'Local' },
    { name: 'Smith, J', Extension: '4001' },
    { name: 'Doe, A', Extension: '4002' },

    { name: 'Al', Extension: '1' },
  ]);
});
