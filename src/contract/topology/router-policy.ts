import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { reference } from '../fields.ts';
import type { NameOf } from '../kinds.ts';
import { wire } from '../wire/notes.ts';

const sticky = {
  STICKY_PRIMARY: { label: 'The first that works' },
  STICKY_LAST_AVAILABLE: { label: 'The last that worked', spellings: ['STICKY_LAST_AVALIABLE'] },
};
export const policyBetween = enumeration(sticky);
export const policyWithin = enumeration({ ROUND_ROBIN: { label: 'Each in turn' }, ...sticky });
export type RouterPolicy = z.output<typeof policyWithin>;

export const rankedRouter = z.object({
  routerId: wire(reference('router'), 'id'),
  priority: z.int().min(1).max(10).default(1),
});

export function rankedInWords(routers: readonly z.output<typeof rankedRouter>[], nameOf: NameOf): string {
  return routers.map(({ routerId, priority }) => `${nameOf('router', routerId)} (${priority})`).join(', ');
}
