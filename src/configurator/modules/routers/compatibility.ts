/** Whether a router can follow the configuration, and the alarm while it cannot. */
import type { Named } from '../../../contract/collections.ts';
import type { CheckIn } from '../../../contract/routers/link.ts';
import { clipped, listed, quoted, titled } from '../../../contract/wording.ts';
import { itemsIn } from '../../../engine/configuration-changes.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import { routingFeatures, usesOf } from '../../../engine/link/features.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { alarmsStarting, faultKey, setFault } from '../alarms/index.ts';
import type { NetworkNeeds } from '../network/index.ts';

const MOST_FEATURES_NAMED = 5;
const LONGEST_DESCRIPTION = 1500;

export function followingFaultKey(routerId: number): string {
  return `${faultKey({ kind: 'router', id: routerId })}:configuration`;
}

/** Why a router that understands only these features must not be sent the configuration, if it must not. */
export function incompatibility(
  configuration: Configuration,
  understood: readonly string[],
): string | undefined {
  const lacking = routingFeatures().filter((feature) => !understood.includes(feature));
  const uses = usesOf(lacking, (kind) => itemsIn(configuration, kind)).map(
    ({ feature, kind, item }) => `${feature} (in ${titled({ kind, name: item.name })})`,
  );
  if (uses.length === 0) return undefined;
  return `The configuration uses ${listed(uses, 'and', MOST_FEATURES_NAMED)}, which this router does not understand. Upgrade the router, or stop using that.`;
}

/** A router of link version 1 gives its name only when it checks in, so the alarm is raised and cleared then. */
export async function updateFollowingAlarm(
  needs: NetworkNeeds,
  router: Named,
  { features, fault }: CheckIn,
): Promise<void> {
  const cause =
    incompatibility(needs.network.configuration, features) ??
    (fault === undefined ? undefined : `It cannot use what it was sent: ${fault}.`);
  const description =
    cause &&
    clipped(
      `Router ${quoted(router.name)} keeps its last configuration, and gets no changes. ${cause}`,
      LONGEST_DESCRIPTION,
    );
  const key = followingFaultKey(router.id);
  const [active] = await alarmsStarting(needs.db, key);
  if (active?.description === description) return;
  await applyChange(needs, OBSERVED, (change) =>
    setFault(
      change,
      key,
      description === undefined
        ? undefined
        : {
            source: router.name,
            name: 'Router cannot follow the configuration',
            severity: 'MAJOR',
            type: 'PROCESSING_ERROR_ALARM',
            probableCause: 'VERSION_MISMATCH',
            description,
          },
      'It follows the configuration again.',
    ),
  );
}
