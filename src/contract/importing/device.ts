import { z } from 'zod';
import { id } from '../fields.ts';
import { operation } from '../operation.ts';
import { importResult } from './import.ts';

export const importFromDevice = operation({
  method: 'POST',
  path: '/ext/import/device',
  summary: "Read a Mediant's configuration from the device, and import its routing",
  role: 'ADMIN',
  params: z.object({ nodeId: id, dryRun: z.boolean().default(false) }),
  reply: importResult,
});
