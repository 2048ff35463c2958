import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { line } from '../fields.ts';
import { operation } from '../operation.ts';

export const wallViewType = enumeration({
  ALARMS: { label: 'Alarms' },
  MAP: { label: 'Map' },
  TRUNKS: { label: 'Trunk health' },
  REGION: { label: 'Region' },
});

const wallView = z
  .object({
    type: wallViewType,
    /** The id of a region's cluster. It does not keep the cluster from being deleted; the view is then skipped. */
    cluster: line(64).default(''),
  })
  .refine(({ type, cluster }) => type !== 'REGION' || cluster !== '', {
    path: ['cluster'],
    error: 'Choose the cluster that this region shows.',
  });
export type WallView = z.output<typeof wallView>;

export const SECONDS_PER_VIEW = { least: 5, usual: 20, most: 600 };
const MOST_VIEWS = 20;

export const wallViewFields = {
  views: z
    .array(wallView)
    .min(1, 'Add at least one view.')
    .max(MOST_VIEWS)
    .default([{ type: 'ALARMS', cluster: '' }]),
  secondsPerView: z
    .int()
    .min(SECONDS_PER_VIEW.least)
    .max(SECONDS_PER_VIEW.most)
    .default(SECONDS_PER_VIEW.usual),
};

export const wallViews = z.object(wallViewFields);
export type WallViews = z.output<typeof wallViews>;

export const getWallViews = operation({
  method: 'GET',
  path: '/ext/wall/views',
  summary: 'Get the views of the display link that asks; an operator gets the default ones',
  role: 'MONITOR',
  alsoFor: ['DISPLAY'],
  reply: wallViews,
});
