import { z } from 'zod';
import type { Kind } from '../kinds.ts';
import { idParams, operation } from '../operation.ts';

/** Each after those that it can refer to. */
export const editableItems = [
  'normalizationGroup',
  'attributeGroup',
  'timeCondition',
  'sipResponse',
  'webService',
  'property',
  'userGroup',
  'eventTemplate',
  'node',
  'routingInterface',
  'voipPeer',
  'peerConnection',
  'connection',
  'resourceGroup',
  'routingGroup',
  'routingRule',
  'policyRule',
  'savedCall',
  'syslogTarget',
  'snmpTarget',
  'ntpServer',
  'certificate',
  'archivedNode',
] as const satisfies Kind[];

export const editableSettings = [
  'routingLimits',
  'defaultNormalization',
  'qualitySettings',
  'callSettings',
  'registeredUserSettings',
  'registrationSettings',
  'monitoring',
  'retention',
  'licenceAlarms',
  'analyticsSettings',
  'securitySettings',
  'ldapSignIn',
  'radiusSignIn',
] as const satisfies Kind[];

/** What can be previewed and undone. */
export const editableKinds = [...editableItems, ...editableSettings, 'router', 'routerGroup'] as const;
export type EditableKind = (typeof editableKinds)[number];

export function isEditable(kind: Kind): kind is EditableKind {
  return editableKinds.some((one) => one === kind);
}

/** The answer to a write names its journal entry in this header. */
export const ENTRY_HEADER = 'x-journal-entry';

export const undoEntry = operation({
  method: 'POST',
  path: '/ext/journal/{id}/undo',
  summary: 'Take a change back, wholly or not at all',
  role: 'ADMIN',
  params: idParams,
  reply: z.object({ description: z.string() }),
});
