import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { id } from '../fields.ts';
import { operation } from '../operation.ts';
import { testCall } from '../routing/test-route.ts';

export const findingKind = enumeration({
  SHADOWED: { label: 'Never reached' },
  CANNOT_MATCH: { label: 'Cannot match' },
  NO_PATH: { label: 'No path' },
  FALLBACK_ONLY: { label: 'Fallback only' },
});

const finding = z.object({
  ruleId: id,
  kind: findingKind,
  /** The earlier rules that take its calls. */
  blockedBy: z.array(id),
  description: z.string(),
  actionId: id.optional(),
  /** A call that the rule matches, as the body of a test route. */
  example: testCall.optional(),
});
export type Finding = z.output<typeof finding>;

export const checkRules = operation({
  method: 'GET',
  path: '/ext/routing/check',
  summary: 'List the rules that provably do not do what they say',
  role: 'MONITOR',
  reply: z.array(finding),
});
