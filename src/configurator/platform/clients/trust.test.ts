import { expect, test, vi } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';
import { Trust } from './trust.ts';

test('settings that could not be read are read again for the next connection', async () => {
  const { db, feed } = (await startConfigurator()).services;
  const selectFrom = vi.fn((table) => db.selectFrom(table));
  selectFrom.mockImplementationOnce(() => {
    throw new Error('the database is away');
  });
  const trust = new Trust({ selectFrom }, feed);
  await expect(trust.options()).rejects.toThrow('the database is away');
  expect(await trust.options()).toMatchObject({ rejectUnauthorized: true });
});
