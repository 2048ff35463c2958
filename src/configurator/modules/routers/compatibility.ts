/** Whether a router can follow the configuration, and the alarm while it cannot. */
import type { Named } from '../../../contract/collections.ts';
import type { CheckIn } from '../../../contract/routers/link.ts';
import { clipped, listed, quoted, titled } from '../../../contract/wording.ts';
import { itemsIn } from '../../../engine/configuration-changes.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import { limitFeatures, routingFeatures, usesOf } from '../../../engine/link/features.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { alarmsStarting, faultKey, setFault } from '../alarms/index.ts';
import type { NetworkNeeds } from '../network/index.ts';

const MOST_FEATURES_NAMED = 5;
const LONGEST_DESCRIPTION = 1500;

interface Shortcoming {
  readonly name: string;
  readonly severity: 'MAJOR' | 'MINOR';
  readonly description: string;
}

export function followingFaultKey(routerId: number): string {
  return `${faultKey({ kind: 'router', id: routerId })}:configuration`;
}

/** Those of the features that are in use and that the router lacks, in words. */
function lackingInWords(
  configuration: Configuration,
  features: readonly string[],
  understood: readonly string[],
): string | undefined {
  const lacking = features.filter((feature) => !understood.includes(feature));
  const uses = usesOf(lacking, (kind) => itemsIn(configuration, kind)).map(
    ({ feature, kind, item }) => `${feature} (in ${titled({ kind, name: item.name })})`,
  );
  if (uses.length === 0) return undefined;
  return `The configuration uses ${listed(uses, 'and', MOST_FEATURES_NAMED)}, which this router does not understand. Upgrade the router, or stop using that.`;
}

/** Why a router that understands only these features must not be sent the configuration, if it must not. */
export function incompatibility(
  configuration: Configuration,
  understood: readonly string[],
): string | undefined {
  return lackingInWords(configuration, routingFeatures(), understood);
}

/** Not following at all is worse than not applying limits, and hides that. */
function shortcomingOf(
  configuration: Configuration,
  router: Named,
  { features, fault }: CheckIn,
): Shortcoming | undefined {
  const cause =
    incompatibility(configuration, features) ??
    (fault === undefined ? undefined : `It cannot use what it was sent: ${fault}.`);
  if (cause !== undefined)
    return {
      name: 'Router cannot follow the configuration',
      severity: 'MAJOR',
      description: `Router ${quoted(router.name)} keeps its last configuration, and gets no changes. ${cause}`,
    };
  const limits = lackingInWords(configuration, limitFeatures(), features);
  return limits === undefined
    ? undefined
    : {
        name: 'Router does not apply limits',
        severity: 'MINOR',
        description: `Router ${quoted(router.name)} lets calls pass that a limit would stop. ${limits}`,
      };
}

/** A router of link version 1 gives its name only when it checks in, so the alarm is raised and cleared then. */
export async function updateFollowingAlarm(
  needs: NetworkNeeds,
  router: Named,
  checkIn: CheckIn,
): Promise<void> {
  const shortcoming = shortcomingOf(needs.network.configuration, router, checkIn);
  const alarm = shortcoming && {
    ...shortcoming,
    source: router.name,
    type: 'PROCESSING_ERROR_ALARM' as const,
    probableCause: 'VERSION_MISMATCH' as const,
    description: clipped(shortcoming.description, LONGEST_DESCRIPTION),
  };
  const key = followingFaultKey(router.id);
  const [active] = await alarmsStarting(needs.db, key);
  if (active?.description === alarm?.description) return;
  await applyChange(needs, OBSERVED, (change) =>
    setFault(change, key, alarm, 'It follows the whole configuration again.'),
  );
}
