import { expect, test } from 'vitest';
import { basic, PASSWORD } from '../../../testing/client.ts';
import { startConfigurator } from '../../../testing/configurator.ts';

const files = {
  MEDIANT: '[ IPGroup ]\nFORMAT Index = Name;\nIPGroup 1 = "Carrier";\n[ \\IPGroup ]\n',
  TEAMS: JSON.stringify({
    Identity: 'UK',
    NumberPattern: '^\\+44',
    Priority: 0,
    OnlinePstnGatewayList: ['sbc.example.com'],
  }),
  CALLS: 'Time,Caller,Called,Incoming trunk,Outgoing trunk\n2026-03-02 09:00,+441,+442,Phones,Carrier\n',
  USERS: 'First name,Last name,Phone\nAda,Lee,+14255550100\n',
  PREFIXES: 'Destination,Rate,Code\nLondon,0.010,+4420\nLeeds,0.012,+44113\n',
};

test('each kind of file is recognized, in UTF-8 and in UTF-16', async () => {
  const api = await startConfigurator();
  const configuration = JSON.stringify(await api.get('/ext/configuration'));
  for (const [kind, text] of Object.entries({ ...files, CONFIGURATION: configuration }))
    for (const encoding of ['utf8', 'utf16le']) {
      const bytes = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, encoding);
      expect((await api.post('/ext/import/recognize', bytes)).kind).toBe(kind);
    }
  expect((await api.post('/ext/import/recognize', 'Dear all,\nthe lift is out.')).kind).toBeNull();
});

test('an import refuses what is no routing, files of two systems, and too many files', async () => {
  const api = await startConfigurator();
  async function refusalOf(...texts) {
    const body = new FormData();
    for (const [index, text] of texts.entries()) body.append('file', new Blob([text]), `file ${index + 1}`);
    const headers = { authorization: basic('admin', PASSWORD) };
    const response = await fetch(`${api.url}/ARM/v1/ext/import`, { method: 'POST', headers, body });
    expect(response.status).toBe(409);
    return (await response.json()).description;
  }
  expect(await refusalOf(files.TEAMS, files.USERS)).toMatch(/^“file 2” looks like a list of users/);
  expect(await refusalOf(files.TEAMS, files.MEDIANT)).toMatch(/different systems/);
  expect(await refusalOf(...Array(21).fill(files.TEAMS))).toMatch(/at most 20 files/);
  expect(await refusalOf('PNG\0\0\0\x01\x02')).toMatch(/not a text file/);
  const cut = await api.send('POST', '/ext/import', '--x\r\n', {
    'content-type': 'multipart/form-data; boundary=x',
  });
  expect(cut.body.description).toMatch(/not valid multipart/);
  expect(await api.get('/topology/node')).toEqual([]);
});
