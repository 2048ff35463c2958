/** After the tests: lists the operations that none of them called with success, and fails if there are any. */

import { readFileSync } from 'node:fs';
import { routeOf } from '../configurator/platform/http/server.ts';
import { endpoints } from '../contract/endpoints.ts';
import { signatureOf } from '../contract/operation.ts';

const reached = new Set(readFileSync(process.env.TEST_REACH, 'utf8').split('\n'));
const missed = endpoints.filter(({ method, path }) => !reached.has(`${method} ${routeOf(path)}`));
console.log(
  `The tests reached ${endpoints.length - missed.length} of ${endpoints.length} operations with success.`,
);
for (const operation of missed) console.error(`Not reached: ${signatureOf(operation)}`);
if (missed.length > 0) process.exitCode = 1;
