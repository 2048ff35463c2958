export const API_ROOT = '/ARM/v1';

interface KindFacts<Name = string> {
  readonly noun: string;
  readonly path: string;
  /** A change to it can be previewed and undone. Settings are one item that is never created or deleted. */
  readonly editable?: 'item' | 'settings';
  /** It is in the configuration file. What belongs to one installation, or is no use without its secret, is not. */
  readonly exported?: true;
  /** Routers are sent it. */
  readonly replicated?: true;
  /** Its items have a `priority`, which is their order. */
  readonly ordered?: true;
  /** Its names are unique only within this owner. */
  readonly owner?: { readonly kind: Name; readonly field: string; readonly words: string };
}

/**
 * Every kind of item that has an id. A kind's name is also the name of its table. An editable kind comes after those
 * that it refers to: an undo and an import create items in this order.
 */
const facts = {
  normalizationGroup: {
    noun: 'normalization group',
    path: '/normalization/group',
    editable: 'item',
    exported: true,
    replicated: true,
  },
  attributeGroup: {
    noun: 'prefix group',
    path: '/routing/attributeGroup',
    editable: 'item',
    exported: true,
    replicated: true,
  },
  timeCondition: {
    noun: 'time condition',
    path: '/routing/condition/tbr',
    editable: 'item',
    exported: true,
    replicated: true,
  },
  sipResponse: {
    noun: 'SIP response',
    path: '/routing/sipResponseAction',
    editable: 'item',
    exported: true,
    replicated: true,
  },
  webService: {
    noun: 'web service',
    path: '/numberPortability/implementation',
    editable: 'item',
    exported: true,
    replicated: true,
  },
  property: {
    noun: 'property',
    path: '/identity/dicAttribute',
    editable: 'item',
    exported: true,
    replicated: true,
  },
  userGroup: {
    noun: 'user group',
    path: '/identity/userGroup',
    editable: 'item',
    exported: true,
    replicated: true,
  },
  eventTemplate: { noun: 'event template', path: '/alarms/additionalInfo', editable: 'item', exported: true },
  node: { noun: 'node', path: '/topology/node', editable: 'item', exported: true, replicated: true },
  routingInterface: {
    noun: 'routing interface',
    path: '/topology/routingInterface',
    editable: 'item',
    exported: true,
    replicated: true,
    owner: { kind: 'node', field: 'nodeId', words: 'on this node' },
  },
  voipPeer: { noun: 'VoIP peer', path: '/topology/voippeer', editable: 'item', exported: true },
  peerConnection: {
    noun: 'peer connection',
    path: '/topology/peerCon',
    editable: 'item',
    exported: true,
    replicated: true,
    owner: { kind: 'node', field: 'nodeId', words: 'on this node' },
  },
  connection: {
    noun: 'connection',
    path: '/topology/connection',
    editable: 'item',
    exported: true,
    replicated: true,
  },
  resourceGroup: {
    noun: 'resource group',
    path: '/topology/group',
    editable: 'item',
    exported: true,
    replicated: true,
  },
  routingGroup: {
    noun: 'routing group',
    path: '/routing/routingGroup',
    editable: 'item',
    exported: true,
    replicated: true,
    ordered: true,
  },
  routingRule: {
    noun: 'routing rule',
    path: '/routing/routingRule',
    editable: 'item',
    exported: true,
    replicated: true,
    ordered: true,
    owner: { kind: 'routingGroup', field: 'groupId', words: 'in this group' },
  },
  policyRule: {
    noun: 'policy rule',
    path: '/callSetupRule',
    editable: 'item',
    exported: true,
    replicated: true,
    ordered: true,
  },
  savedCall: { noun: 'saved call', path: '/ext/savedCall', editable: 'item', exported: true },
  syslogTarget: { noun: 'syslog server', path: '/externals/syslog', editable: 'item', exported: true },
  snmpTarget: { noun: 'SNMP manager', path: '/externals/snmp/target', editable: 'item' },
  ntpServer: { noun: 'NTP server', path: '/ntpServer', editable: 'item', exported: true },
  certificate: { noun: 'certificate', path: '/ext/certificate', editable: 'item' },
  archivedNode: { noun: 'archived node', path: '/topology/nodeArchive', editable: 'item' },
  routingLimits: {
    noun: 'routing limits',
    path: '/configuration/routingRule',
    editable: 'settings',
    exported: true,
    replicated: true,
  },
  defaultNormalization: {
    noun: 'default normalization',
    path: '/configuration/normalization',
    editable: 'settings',
    exported: true,
    replicated: true,
  },
  qualitySettings: {
    noun: 'quality settings',
    path: '/configuration/quality',
    editable: 'settings',
    exported: true,
    replicated: true,
  },
  callSettings: {
    noun: 'call settings',
    path: '/configuration/calls',
    editable: 'settings',
    exported: true,
    replicated: true,
  },
  registeredUserSettings: {
    noun: 'registered user settings',
    path: '/configuration/registeredUsers',
    editable: 'settings',
    exported: true,
    replicated: true,
  },
  registrationSettings: {
    noun: 'registration settings',
    path: '/configuration/registration',
    editable: 'settings',
    exported: true,
    replicated: true,
  },
  monitoring: { noun: 'monitoring settings', path: '/ext/monitoring', editable: 'settings', exported: true },
  retention: { noun: 'retention settings', path: '/ext/retention', editable: 'settings', exported: true },
  licenceAlarms: {
    noun: 'licence alarms',
    path: '/configuration/license',
    editable: 'settings',
    exported: true,
  },
  analyticsSettings: { noun: 'analytics settings', path: '/configuration/analytics', editable: 'settings' },
  securitySettings: { noun: 'security settings', path: '/configuration/security', editable: 'settings' },
  ldapSignIn: { noun: 'LDAP sign-in', path: '/configuration/security/ldap', editable: 'settings' },
  radiusSignIn: { noun: 'RADIUS sign-in', path: '/configuration/security/radius', editable: 'settings' },
  router: { noun: 'router', path: '/server', editable: 'item', replicated: true },
  routerGroup: { noun: 'router group', path: '/server/group', editable: 'item' },
  cluster: { noun: 'cluster', path: '/topology/cluster' },
  user: { noun: 'user', path: '/identity/user' },
  ldapServer: { noun: 'LDAP server', path: '/identity/server' },
  fileRepository: { noun: 'file repository', path: '/identity/fileRepository' },
  registeredUser: { noun: 'registered user', path: '/topology/registeredUsers', replicated: true },
  call: { noun: 'call', path: '/calls' },
  operator: { noun: 'operator', path: '/security/operator' },
  credential: { noun: 'device credential', path: '/security/credentials' },
  licence: { noun: 'licence', path: '/license/key' },
  activeAlarm: { noun: 'alarm', path: '/alarms/active' },
  alarmHistory: { noun: 'alarm record', path: '/alarms/history' },
  displayLink: { noun: 'display link', path: '/ext/displayLink' },
  journalEntry: { noun: 'journal entry', path: '/journal' },
} as const satisfies Record<string, KindFacts>;

export type Kind = keyof typeof facts;

export const kinds = Object.keys(facts) as [Kind, ...Kind[]];

/** The kinds whose entry has these facts. */
export type KindWith<Wanted> = { [Name in Kind]: (typeof facts)[Name] extends Wanted ? Name : never }[Kind];

export function kindFacts(kind: Kind): KindFacts<Kind> {
  return facts[kind];
}

export function kindsWith<const Wanted extends Partial<KindFacts>>(wanted: Wanted): KindWith<Wanted>[] {
  return kinds.filter((kind): kind is KindWith<Wanted> =>
    Object.entries(wanted).every(([fact, value]) => kindFacts(kind)[fact as keyof KindFacts] === value),
  );
}

export type EditableKind = KindWith<{ editable: string }>;

export function isEditable(kind: Kind): kind is EditableKind {
  return kindFacts(kind).editable !== undefined;
}

export const editableKinds = kinds.filter(isEditable);

export interface Reference {
  readonly kind: Kind;
  readonly id: number;
}

export interface NamedReference extends Reference {
  readonly name: string;
}

export type NameOf = (kind: Kind, id: number) => string;

export function keyOf({ kind, id }: Reference): string {
  return `${kind}-${id}`;
}

export function nounOf(kind: Kind): string {
  return facts[kind].noun;
}

export function pathOf(kind: Kind): string {
  return facts[kind].path;
}

export function urlOf({ kind, id }: Reference): string {
  return `${API_ROOT}${pathOf(kind)}/${id}`;
}
