import type { Guard } from '../../../contract/limits/guard.ts';

const PLAIN = { exceptPrefixes: [], hours: 'ALWAYS', timeConditionId: null } satisfies Partial<Guard>;

/** For numbers in E.164. Each reports until someone chooses to block. */
export const guardTemplates: readonly (Partial<Guard> & Pick<Guard, 'name'>)[] = [
  // Inmarsat, the Global Mobile Satellite System, and the two codes of international networks.
  {
    ...PLAIN,
    name: 'Satellite numbers',
    prefixes: ['+870', '+881', '+882', '+883'],
    maxCalls: 2,
    perSeconds: 3600,
  },
  // The international premium rate service, North America and the United Kingdom.
  {
    ...PLAIN,
    name: 'Premium numbers',
    prefixes: ['+979', '+1900', '+449', '+4487[1-3]'],
    maxCalls: 3,
    perSeconds: 600,
  },
  {
    ...PLAIN,
    name: 'International calls at night',
    prefixes: ['+'],
    maxCalls: 5,
    perSeconds: 1800,
    hours: 'OUTSIDE',
  },
];
