/** How a rule reaches a node, a trunk, a VoIP peer or a resource group: by naming it, or through something else. */
import { byId, groupBy } from '../../../../contract/collections.ts';
import { keyOf, nounOf, type Kind, type NameOf, type Reference } from '../../../../contract/kinds.ts';
import type { RoutingRule } from '../../../../contract/routing/routing-rule.ts';
import { destinationOf, type RuleAction } from '../../../../contract/routing/rule-action.ts';
import type { PeerConnection } from '../../../../contract/topology/peer-connection.ts';
import { elementKinds, type ResourceGroup } from '../../../../contract/topology/resource-group.ts';
import { listed, quoted } from '../../../../contract/wording.ts';

export interface Use {
  readonly role: 'source' | 'destination' | 'via';
  /** From what the rule names to the last item before the one asked about. Empty where the rule names that itself. */
  readonly through: readonly Reference[];
}

/** A routing rule, or a policy rule, which has sources and no actions. */
export type UsingRule = Pick<RoutingRule, 'sourceNodes' | 'sourcePeerConnections' | 'sourceResourceGroups'> &
  Partial<Pick<RoutingRule, 'actions'>>;

interface Named {
  readonly role: Use['role'];
  readonly reference: Reference;
  /** The only node whose trunks to a VoIP peer are used. */
  readonly onNodeId?: number | null;
}

function namedBy({
  sourceNodes,
  sourcePeerConnections,
  sourceResourceGroups,
  actions = [],
}: UsingRule): Named[] {
  const all = (role: Use['role'], kind: Kind, ids: readonly number[]): Named[] =>
    ids.map((id) => ({ role, reference: { kind, id } }));
  const inAction = (action: RuleAction): Named[] => {
    const destination = destinationOf(action);
    const target: Named[] =
      destination && 'id' in destination
        ? [
            {
              role: 'destination',
              reference: { kind: destination.type, id: destination.id },
              onNodeId: action.nodeId,
            },
          ]
        : [];
    const place = all('destination', 'node', action.nodeId === null ? [] : [action.nodeId]);
    return [...target, ...place, ...all('via', 'node', action.viaNodes)];
  };
  return [
    ...all('source', 'node', sourceNodes),
    ...all('source', 'peerConnection', sourcePeerConnections),
    ...all('source', 'resourceGroup', sourceResourceGroups),
    ...actions.flatMap(inAction),
  ];
}

/** Gives a function from a rule to its uses of the map element. A node that a path merely passes is not counted. */
export function usesOf(
  mapElement: Reference,
  peerConnections: readonly PeerConnection[],
  resourceGroups: readonly ResourceGroup[],
): (rule: UsingRule) => Use[] {
  const isTarget = (kind: Kind, id: number | null): boolean =>
    kind === mapElement.kind && id === mapElement.id;
  const groups = byId(resourceGroups);
  const ownTrunks = peerConnections.filter(
    ({ id, nodeId, voipPeerId }) =>
      isTarget('peerConnection', id) || isTarget('node', nodeId) || isTarget('voipPeer', voipPeerId),
  );

  function chainsFrom(named: Named): Reference[][] {
    const { role, reference, onNodeId } = named;
    const { kind, id } = reference;
    if (isTarget(kind, id)) return [[]];
    const group = kind === 'resourceGroup' ? groups.get(id) : undefined;
    if (group) {
      return group.elements
        .flatMap((member) =>
          chainsFrom({ ...named, reference: { kind: elementKinds[group.type], id: member } }),
        )
        .map((chain) => [reference, ...chain]);
    }
    const isReached = ownTrunks.some(
      (trunk) =>
        (kind === 'peerConnection' && trunk.id === id) ||
        (kind === 'voipPeer' && trunk.voipPeerId === id && trunk.nodeId === (onNodeId ?? trunk.nodeId)) ||
        // A call from any of a node's trunks comes from that node. A call sent to a node leaves by no trunk of ours.
        (kind === 'node' && trunk.nodeId === id && role === 'source'),
    );
    return isReached ? [[reference]] : [];
  }

  return (rule) => {
    const uses = namedBy(rule).flatMap((named) =>
      chainsFrom(named).map((through) => ({ role: named.role, through })),
    );
    return [...new Map(uses.map((use) => [[use.role, ...use.through.map(keyOf)].join(), use])).values()];
  };
}

const roleWords = {
  source: 'Takes calls from it',
  destination: 'Sends calls to it',
  via: 'Routes calls via it',
};

const MOST_USES_NAMED = 2;

/** A line for each role, such as "Sends calls to it through VoIP peer “BT” in resource group “Carriers”". */
export function usesInWords(uses: readonly Use[], nameOf: NameOf): string[] {
  const useInWords = ({ through }: Use): string =>
    through.length === 0
      ? 'directly'
      : `through ${through
          .map(({ kind, id }) => `${nounOf(kind)} ${quoted(nameOf(kind, id))}`)
          .reverse()
          .join(' in ')}`;
  return [...groupBy(uses, ({ role }) => role)].map(([role, own]) =>
    own.every(({ through }) => through.length === 0)
      ? roleWords[role]
      : `${roleWords[role]} ${listed(own.map(useInWords), 'and', MOST_USES_NAMED)}`,
  );
}
