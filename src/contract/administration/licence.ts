import { z } from 'zod';
import { flag, text } from '../fields.ts';
import { operation } from '../operation.ts';
import { settings } from '../settings.ts';
import { added, derived, noted, wire } from '../wire/notes.ts';

const key = noted(text(8192).trim().default(''), {
  names: ['license'],
  label: 'Key',
  inWords: (value: string) => value && `One that ends ${value.slice(-12)}`,
});

export const licence = settings(
  'licence',
  { key },
  {
    shown: {
      url: derived(z.string().default('')),
      machineId: derived(z.string().default('')),
      exists: derived(wire(flag, 'licenseExists')),
      expires: derived(wire(flag, 'limitedByDate')),
      lastDay: derived(
        wire(
          z.object({ day: z.string(), month: z.string(), year: z.string() }).nullable().default(null),
          'licenseDate',
        ),
      ),
      features: derived(z.array(z.object({ feature: z.string(), value: z.string() })).default([])),
      /** Why a stored key does not count, if it does not. */
      problem: derived(added(z.string().default(''))),
    },
  },
);
export type Licence = z.output<typeof licence.item>;

export const getMachineId = operation({
  method: 'GET',
  path: '/license/machineId',
  summary: 'Get the id that a licence for this installation names',
  role: 'MONITOR',
  reply: z.object({ machineId: z.string() }),
});

const percent = z.int().min(1).max(100);

export const licenceAlarms = settings(
  'licenceAlarms',
  {
    warningPercent: noted(percent.default(80), {
      names: ['numberOfSessionsAlarmWarning'],
      label: 'Warning at',
    }),
    criticalPercent: noted(percent.default(100), {
      names: ['numberOfSessionsAlarmCritical'],
      label: 'Critical at',
    }),
  },
  { status: 201, shown: { sessions: derived(wire(z.int().default(0), 'currentNumberOfSessions')) } },
);
