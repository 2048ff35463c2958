/** With TEST_REACH naming a file, notes there each operation that a test calls with success. */

import { appendFileSync } from 'node:fs';

export function noteReach(app) {
  const file = process.env.TEST_REACH;
  const noted = new Set();
  if (!file) return;
  // Fastify's later hooks do not see a stream, which takes its reply over.
  app.addHook('preHandler', async ({ method, routeOptions: { url } }, { raw }) => {
    raw.once('close', () => {
      const line = `${method} ${url}\n`;
      if (!raw.headersSent || raw.statusCode >= 300 || noted.has(line)) return;
      noted.add(line);
      appendFileSync(file, line);
    });
  });
}
