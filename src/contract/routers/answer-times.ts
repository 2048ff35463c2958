import { z } from 'zod';

const MOST_BUCKETS = 40;
const count = z.int().min(0);

/** How long a router took to answer INVITEs since it started, as a histogram in Prometheus's manner. */
export const answerTimes = z.object({
  /** Each counts all the answers that took at most its time. */
  buckets: z
    .array(z.object({ seconds: z.number().min(0), count }))
    .max(MOST_BUCKETS)
    .refine(
      (buckets) => buckets.every(({ seconds }, index) => seconds > (buckets[index - 1]?.seconds ?? -1)),
      'Must be in rising order.',
    ),
  count,
  totalSeconds: z.number().min(0),
});
export type AnswerTimes = z.output<typeof answerTimes>;
