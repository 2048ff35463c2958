/** The rows of every table. A column has the name and the type of the contract's field that it stores. */
import type { Generated } from 'kysely';
import type { z } from 'zod';
import type { Action } from '../../../contract/action.ts';
import type { ActiveAlarm, AlarmRecord } from '../../../contract/alarms/alarm.ts';
import type { SyslogTarget } from '../../../contract/alarms/forwarding.ts';
import type { monitoring, retention } from '../../../contract/alarms/settings.ts';
import type { CallSettings } from '../../../contract/calls/settings.ts';
import type { Named } from '../../../contract/collections.ts';
import type { JournalEntry } from '../../../contract/journal.ts';
import type { Kind } from '../../../contract/kinds.ts';
import type { Guard } from '../../../contract/limits/guard.ts';
import type { Quota } from '../../../contract/limits/quota.ts';
import type { ListEdit } from '../../../contract/list-edits.ts';
import type { NormalizationGroup } from '../../../contract/normalization/normalization-group.ts';
import type { RouterGroup } from '../../../contract/routers/router-group.ts';
import type { Router } from '../../../contract/routers/router.ts';
import type { AttributeGroup } from '../../../contract/routing/attribute-group.ts';
import type { Attribute } from '../../../contract/routing/attribute.ts';
import type { RoutingGroup } from '../../../contract/routing/routing-group.ts';
import type { RoutingRule } from '../../../contract/routing/routing-rule.ts';
import type { RuleAction } from '../../../contract/routing/rule-action.ts';
import type { RuleConditions } from '../../../contract/routing/rule-conditions.ts';
import type { DefaultNormalization, Limits, QualitySettings } from '../../../contract/routing/settings.ts';
import type { SipResponse } from '../../../contract/routing/sip-response.ts';
import type { TimeCondition } from '../../../contract/routing/time-condition.ts';
import type { SavedCall } from '../../../contract/safety/saved-call.ts';
import type { DisplayLink } from '../../../contract/security/display-link.ts';
import type { Operator } from '../../../contract/security/operator.ts';
import type { Threshold } from '../../../contract/statistics/threshold.ts';
import type { ArchivedNode } from '../../../contract/topology/archived-node.ts';
import type { Cluster } from '../../../contract/topology/cluster.ts';
import type { Connection, Ends } from '../../../contract/topology/connection.ts';
import type { Node, NodeStatus } from '../../../contract/topology/node.ts';
import type { PeerConnection } from '../../../contract/topology/peer-connection.ts';
import type { ResourceGroup } from '../../../contract/topology/resource-group.ts';
import type { RoutingInterface } from '../../../contract/topology/routing-interface.ts';
import type { Quality, QualityUse } from '../../../contract/topology/state.ts';
import type { VoipPeer } from '../../../contract/topology/voip-peer.ts';
import type { AdministrationTables } from './administration-tables.ts';
import type { IdentityTables } from './identity-tables.ts';
import type { NotificationTables } from './notification-tables.ts';
import type { LinkRow, PartOf, RowOf } from './row-types.ts';
import type { SnmpTables } from './snmp-tables.ts';

export type LinkTable =
  | 'ruleSourceUserGroup'
  | 'ruleDestinationUserGroup'
  | 'registrationProperty'
  | 'eventTemplateProperty'
  | 'channelNode'
  | 'guardPrefixGroup'
  | 'policyNode'
  | 'policyPeerConnection'
  | 'policyResourceGroup'
  | 'policyAttributeGroup'
  | 'policySourceUserGroup'
  | 'policyDestinationUserGroup'
  | 'policyProperty'
  | 'maintenanceNode'
  | 'maintenancePeerConnection'
  | 'quotaPeerConnection'
  | 'resourceGroupNode'
  | 'resourceGroupPeerConnection'
  | 'resourceGroupVoipPeer'
  | 'ruleSourceNode'
  | 'ruleSourcePeerConnection'
  | 'ruleSourceResourceGroup'
  | 'ruleSourceAttributeGroup'
  | 'ruleDestinationAttributeGroup'
  | 'ruleTimeCondition'
  | 'groupTimeCondition'
  | 'actionViaNode'
  | 'routerNode';

/** What was last measured on a connection or a peer connection. */
interface Measurements {
  mos: Generated<Quality['mos']['measurement']>;
  asr: Generated<Quality['asr']['measurement']>;
}

/** A kind that only the shared code reads and writes needs no row type of its own. */
export type Tables = DeclaredTables & Record<Exclude<Kind, keyof DeclaredTables>, RowOf<Named>>;

interface DeclaredTables
  extends Record<LinkTable, LinkRow>, IdentityTables, AdministrationTables, SnmpTables, NotificationTables {
  router: RowOf<Router, 'nodes', 'state' | 'memory' | 'sipPort' | 'isBuiltIn'>;
  /** The last batch of each router whose events were raised. */
  routerProgress: { routerId: number; batchKey: string };
  routerGroup: RowOf<RouterGroup, 'sets'>;
  routerGroupMember: PartOf<{ setIndex: number; setNumber: number; routerId: number; priority: number }>;
  callSettings: RowOf<CallSettings & Named>;
  /** When a link's MOS or ASR was last measured, by whichever configurator. */
  measurementTime: { key: string; measuredAt: number };
  /** Only the plan has rows here: the live nodes and VoIP peers that were deleted in it, as `keyOf` names them. */
  planDeletion: { key: string };
  operator: RowOf<Operator> & { passwordHash: string };

  journalEntry: Omit<JournalEntry, 'actionDescription'>;
  journalItem: {
    entryId: number;
    kind: Kind;
    itemId: number;
    before: object | null;
    after: object | null;
    listEdits: readonly (ListEdit & { readonly digest: string })[] | null;
  };
  action: RowOf<Action, 'error'> & { error: string | null; ownerId: Generated<number> };
  news: { id: number; senderId: number; sentAt: string; content: unknown };
  keyCheck: { id: number; value: string };
  sampleItem: { kind: Kind; itemId: number };

  node: RowOf<
    Node,
    'operState' | 'isMonitored' | 'routers',
    'model' | 'softwareVersion' | 'syncedAt' | 'syncFault' | 'warnings'
  > & {
    status: Generated<NodeStatus>;
    statusDescription: Generated<string>;
  };
  refusedAccount: { nodeId: number; digest: string };
  routingInterface: RowOf<RoutingInterface, never, 'operState'>;
  voipPeer: RowOf<VoipPeer>;
  peerConnection: RowOf<
    PeerConnection,
    'nodeName' | 'isMonitored' | 'quality',
    'operState' | 'isVirtual' | 'recentCalls'
  > &
    Measurements & { quality: QualityUse };
  connection: RowOf<Connection, 'directions' | 'isMonitored' | 'result', 'recentCalls'> & Ends & Measurements;
  resourceGroup: RowOf<ResourceGroup, 'elements'>;
  archivedNode: RowOf<ArchivedNode> & { sealedPassword: Generated<string | null> };
  cluster: RowOf<Cluster, 'members'>;
  clusterMember: {
    clusterId: number;
    position: number;
    key: string;
    nodeId: number | null;
    voipPeerId: number | null;
  };

  routingGroup: RowOf<RoutingGroup, 'rules' | 'timeConditions' | 'isFiltered'>;
  routingRule: RowOf<RoutingRule, keyof RuleConditions | 'actions' | 'operState' | 'isFiltered'> & {
    /** Those that refer to nothing. One that a rule was stored without has its default. */
    conditions: Partial<RuleConditions>;
    sourceAttributes: Attribute[];
    destinationAttributes: Attribute[];
  };
  ruleAction: RowOf<RuleAction, 'viaNodes'> & { ruleId: number; position: number };

  attributeGroup: RowOf<AttributeGroup, 'values'>;
  attributeGroupChunk: { ownerId: number; position: number; size: number; valuesJson: string };
  timeCondition: RowOf<TimeCondition>;
  normalizationGroup: RowOf<NormalizationGroup>;
  sipResponse: RowOf<SipResponse>;
  guard: RowOf<Guard, 'prefixGroupIds'>;
  savedCall: RowOf<SavedCall, never, 'problem'>;
  routingLimits: RowOf<Limits & Named>;
  defaultNormalization: RowOf<DefaultNormalization & Named>;
  qualitySettings: RowOf<QualitySettings & Named>;

  threshold: RowOf<Threshold>;
  quota: RowOf<Quota, 'peerConnectionIds', 'usedUpUntil'>;
  /** `wasHeldBack` says that the alarm was shelved, or had a cause, when it cleared. */
  alarmHistory: RowOf<AlarmRecord> & { wasHeldBack: Generated<boolean> };
  activeAlarm: Required<ActiveAlarm>;
  /** The nodes and peer connections that are locked or in maintenance, by `keyOf`. */
  quietElement: { id: string };
  monitoring: RowOf<z.output<typeof monitoring.item> & Named>;
  retention: RowOf<z.output<typeof retention.item> & Named>;
  syslogTarget: RowOf<SyslogTarget, 'name'>;
  displayLink: RowOf<DisplayLink, 'key'> & { keyHash: string };
}
