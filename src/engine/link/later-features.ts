/**
 * Every kind, field and enum value that routers are sent and that a router of link version 1 does not know. A test
 * names those that are missing here, in the forms `kind`, `kind.field.field` and `kind.field=VALUE`.
 * It cannot tell that a field has come to take null: list that as `kind.field=null`.
 *
 * - `routing`: a router that ignored it would route wrongly, so such a router is sent no configuration that uses it.
 *   A field's default must mean "as before this field existed".
 * - `limit`: a router that lacks it lets too many calls pass. That does less harm than keeping it on an old configuration, so it
 *   follows as usual, and has an alarm. That goes for all that is inside it too.
 * - `ignored`: routers do not read it. That goes for all that is inside it too.
 */
export const laterFeatures: Record<string, 'routing' | 'limit' | 'ignored'> = {
  'node.isMonitored': 'ignored',
  // A router that lacks these answers the node as it did before, and does not know the node's own credential.
  'node.platform': 'ignored',
  'node.credentialRenewedAt': 'ignored',
  'peerConnection.isMonitored': 'ignored',
  'connection.isMonitored': 'ignored',
  'peerConnection.numberFrom': 'routing',
  'peerConnection.numberFrom=REQUEST_URI': 'ignored',
  'peerConnection.numberFrom=TO': 'routing',
  'peerConnection.port=null': 'routing',
  'routingInterface.sourceAddresses': 'routing',
  'routingRule.actions.normalizesDiversion': 'routing',
  'routingRule.source.attributes.type=REGEX': 'routing',
  'routingRule.destination.attributes.type=REGEX': 'routing',
  'policyRule.destination.attributes.type=REGEX': 'routing',
  'normalizationGroup.firstMatch': 'routing',
  'timeCondition.yearlyDates': 'routing',
  'timeCondition.yearlyDates.startDate': 'routing',
  'timeCondition.yearlyDates.startTime': 'routing',
  'timeCondition.yearlyDates.endDate': 'routing',
  'timeCondition.yearlyDates.endTime': 'routing',
  // Routers read only the windows that lock. A new field that bears on those must be listed as `routing` by hand.
  maintenanceWindow: 'ignored',
  'maintenanceWindow.lock': 'routing',
  // Routers read only the quotas that block.
  quota: 'ignored',
  'quota.action=BLOCK': 'limit',
  'callSettings.unreportedSeconds': 'ignored',
  guard: 'limit',
  'node.maxCalls': 'limit',
  'node.maxCallsPerSecond': 'limit',
  'peerConnection.maxCalls': 'limit',
  'peerConnection.maxCallsPerSecond': 'limit',
  // Routers read only a VoIP peer's limits.
  voipPeer: 'ignored',
  'voipPeer.maxCalls': 'limit',
  'voipPeer.maxCallsPerSecond': 'limit',
};
