/** Which views the wall turns through: a display link's own, or those in the address. */
import { labelOf } from '../../../contract/enumeration.ts';
import {
  SECONDS_PER_VIEW,
  wallViewType,
  type WallView,
  type WallViews,
} from '../../../contract/security/wall-views.ts';
import type { Cluster } from '../../../contract/topology/cluster.ts';

export interface View {
  readonly type: WallView['type'];
  readonly title: string;
  readonly cluster?: Cluster | undefined;
}

export const ALARMS: View = { type: 'ALARMS', title: labelOf(wallViewType, 'ALARMS') };

/** Reads words such as `map` and `region:Nordics`. `unknown` has those that name no view or no cluster. */
export function viewsInAddress(
  words: readonly string[],
  seconds: number | undefined,
  clusters: readonly Cluster[],
): WallViews & { readonly unknown: readonly string[] } {
  const views: WallView[] = [];
  const unknown: string[] = [];
  for (const word of words) {
    const [prefix = '', ...rest] = word.split(':');
    const type = wallViewType.safeParse(prefix.toUpperCase()).data;
    const wanted = rest.join(':');
    const cluster = clusters.find(({ name, key }) => name === wanted || key === wanted)?.key ?? '';
    if (type === undefined || (type === 'REGION' && cluster === '')) unknown.push(word);
    else views.push({ type, cluster });
  }
  const { least, usual, most } = SECONDS_PER_VIEW;
  return {
    views,
    secondsPerView: Math.min(most, Math.max(least, seconds ?? usual)),
    unknown,
  };
}

/** A region whose cluster has been deleted is left out. */
export function viewsToShow(views: readonly WallView[], clusters: readonly Cluster[]): View[] {
  const shown = views.flatMap(({ type, cluster: key }): View | [] => {
    if (type !== 'REGION') return { type, title: labelOf(wallViewType, type) };
    const cluster = clusters.find((one) => one.key === key);
    return cluster ? { type, title: cluster.name, cluster } : [];
  });
  return shown.length > 0 ? shown : [ALARMS];
}
