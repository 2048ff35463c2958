import { expect, test } from 'vitest';
import { openApiDocument } from './openapi.ts';

test('a parameter is required just where a request without it is refused', () => {
  const { paths } = openApiDocument('0.0.0');
  const requiredBy = ({ parameters }) =>
    parameters.filter(({ required }) => required).map(({ name }) => name);
  expect(requiredBy(paths['/ext/node/importIni'].post)).toEqual(['name']);
  expect(requiredBy(paths['/ext/analytics/{set}'].get)).toEqual(['set']);
  expect(requiredBy(paths['/topology/node'].get)).toEqual([]);
});
