import type { KindFacts } from './kind-facts.ts';

export const API_ROOT = '/ARM/v1';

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
    page: { path: '/normalization', menu: 'Routing', title: 'Normalization' },
  },
  attributeGroup: {
    noun: 'prefix group',
    path: '/routing/attributeGroup',
    editable: 'item',
    exported: true,
    replicated: true,
    page: { path: '/prefix-groups' },
  },
  timeCondition: {
    noun: 'time condition',
    path: '/routing/condition/tbr',
    editable: 'item',
    exported: true,
    replicated: true,
    page: { path: '/time-conditions', menu: 'Routing' },
  },
  sipResponse: {
    noun: 'SIP response',
    path: '/routing/sipResponseAction',
    editable: 'item',
    exported: true,
    replicated: true,
    page: { path: '/sip-responses', menu: 'Routing' },
  },
  webService: {
    noun: 'web service',
    path: '/numberPortability/implementation',
    editable: 'item',
    exported: true,
    replicated: true,
    page: { path: '/web-services', menu: 'Routing' },
  },
  property: {
    noun: 'property',
    path: '/identity/dicAttribute',
    editable: 'item',
    exported: true,
    replicated: true,
    page: { path: '/properties' },
  },
  userGroup: {
    noun: 'user group',
    path: '/identity/userGroup',
    editable: 'item',
    exported: true,
    replicated: true,
    page: { path: '/user-groups' },
  },
  eventTemplate: {
    noun: 'event template',
    path: '/alarms/additionalInfo',
    editable: 'item',
    exported: true,
    page: { path: '/settings/alarm-details', menu: 'Settings', title: 'Alarm details' },
  },
  node: {
    noun: 'node',
    path: '/topology/node',
    editable: 'item',
    exported: true,
    replicated: true,
    page: { path: '/map', opensBy: 'selected', searchRank: 1 },
  },
  routingInterface: {
    noun: 'routing interface',
    path: '/topology/routingInterface',
    editable: 'item',
    exported: true,
    replicated: true,
    owner: { kind: 'node', field: 'nodeId', words: 'on this node' },
    page: { path: '/map' },
  },
  voipPeer: {
    noun: 'VoIP peer',
    path: '/topology/voippeer',
    editable: 'item',
    exported: true,
    page: { path: '/map', opensBy: 'selected', searchRank: 3 },
  },
  peerConnection: {
    noun: 'peer connection',
    path: '/topology/peerCon',
    editable: 'item',
    exported: true,
    replicated: true,
    owner: { kind: 'node', field: 'nodeId', words: 'on this node' },
    page: { path: '/map', opensBy: 'selected', searchRank: 2 },
  },
  connection: {
    noun: 'connection',
    path: '/topology/connection',
    editable: 'item',
    exported: true,
    replicated: true,
    page: { path: '/map', opensBy: 'selected' },
  },
  resourceGroup: {
    noun: 'resource group',
    path: '/topology/group',
    editable: 'item',
    exported: true,
    replicated: true,
    page: { path: '/resource-groups', menu: 'Network' },
  },
  routingGroup: {
    noun: 'routing group',
    path: '/routing/routingGroup',
    editable: 'item',
    exported: true,
    replicated: true,
    ordered: true,
    page: { path: '/routing' },
  },
  routingRule: {
    noun: 'routing rule',
    path: '/routing/routingRule',
    editable: 'item',
    exported: true,
    replicated: true,
    ordered: true,
    owner: { kind: 'routingGroup', field: 'groupId', words: 'in this group' },
    page: { path: '/routing', searchRank: 4 },
  },
  policyRule: {
    noun: 'policy rule',
    path: '/callSetupRule',
    editable: 'item',
    exported: true,
    replicated: true,
    ordered: true,
    page: { path: '/policy-studio', searchRank: 5 },
  },
  savedCall: {
    noun: 'saved call',
    path: '/ext/savedCall',
    editable: 'item',
    exported: true,
    page: { path: '/saved-calls' },
  },
  syslogTarget: {
    noun: 'syslog server',
    path: '/externals/syslog',
    editable: 'item',
    exported: true,
    page: { path: '/settings/syslog', menu: 'Settings', title: 'Syslog' },
  },
  snmpTarget: {
    noun: 'SNMP manager',
    path: '/externals/snmp/target',
    editable: 'item',
    page: { path: '/settings/snmp', menu: 'Settings', title: 'SNMP' },
  },
  ntpServer: {
    noun: 'NTP server',
    path: '/ntpServer',
    editable: 'item',
    exported: true,
    page: { path: '/settings/ntp', menu: 'Settings' },
  },
  certificate: {
    noun: 'certificate',
    path: '/ext/certificate',
    editable: 'item',
    page: { path: '/settings/certificates', menu: 'Access' },
  },
  archivedNode: {
    noun: 'archived node',
    path: '/topology/nodeArchive',
    editable: 'item',
    page: { path: '/node-archive', menu: 'Network', title: 'Node archive' },
  },
  routingLimits: {
    noun: 'routing limits',
    path: '/configuration/routingRule',
    editable: 'settings',
    exported: true,
    replicated: true,
    page: { path: '/settings/routing' },
  },
  defaultNormalization: {
    noun: 'default normalization',
    path: '/configuration/normalization',
    editable: 'settings',
    exported: true,
    replicated: true,
    page: { path: '/settings/routing' },
  },
  qualitySettings: {
    noun: 'quality settings',
    path: '/configuration/quality',
    editable: 'settings',
    exported: true,
    replicated: true,
    page: { path: '/settings/routing' },
  },
  callSettings: {
    noun: 'call settings',
    path: '/configuration/calls',
    editable: 'settings',
    exported: true,
    replicated: true,
    page: { path: '/settings/calls' },
  },
  registeredUserSettings: {
    noun: 'registered user settings',
    path: '/configuration/registeredUsers',
    editable: 'settings',
    exported: true,
    replicated: true,
    page: { path: '/settings/registration' },
  },
  registrationSettings: {
    noun: 'registration settings',
    path: '/configuration/registration',
    editable: 'settings',
    exported: true,
    replicated: true,
    page: { path: '/settings/registration' },
  },
  monitoring: {
    noun: 'monitoring settings',
    path: '/ext/monitoring',
    editable: 'settings',
    exported: true,
    page: { path: '/settings/alarms' },
  },
  retention: {
    noun: 'retention settings',
    path: '/ext/retention',
    editable: 'settings',
    exported: true,
    page: { path: '/settings/alarms' },
  },
  licenceAlarms: {
    noun: 'licence alarms',
    path: '/configuration/license',
    editable: 'settings',
    exported: true,
    page: { path: '/settings/licence' },
  },
  analyticsSettings: {
    noun: 'analytics settings',
    path: '/configuration/analytics',
    editable: 'settings',
    page: { path: '/settings/analytics' },
  },
  securitySettings: {
    noun: 'security settings',
    path: '/configuration/security',
    editable: 'settings',
    role: 'SECURITY_ADMIN',
    page: { path: '/settings/security' },
  },
  ldapSignIn: {
    noun: 'LDAP sign-in',
    path: '/configuration/security/ldap',
    editable: 'settings',
    role: 'SECURITY_ADMIN',
    page: { path: '/settings/sign-in' },
  },
  radiusSignIn: {
    noun: 'RADIUS sign-in',
    path: '/configuration/security/radius',
    editable: 'settings',
    role: 'SECURITY_ADMIN',
    page: { path: '/settings/sign-in' },
  },
  router: {
    noun: 'router',
    path: '/server',
    editable: 'item',
    replicated: true,
    page: { path: '/settings/routers' },
  },
  routerGroup: {
    noun: 'router group',
    path: '/server/group',
    editable: 'item',
    page: { path: '/settings/router-groups' },
  },
  cluster: { noun: 'cluster', path: '/topology/cluster', page: null },
  user: { noun: 'user', path: '/identity/user', page: { path: '/users' } },
  ldapServer: {
    noun: 'LDAP server',
    path: '/identity/server',
    page: { path: '/ldap-servers', menu: 'Users' },
  },
  fileRepository: {
    noun: 'file repository',
    path: '/identity/fileRepository',
    page: { path: '/file-repositories', menu: 'Users' },
  },
  registeredUser: {
    noun: 'registered user',
    path: '/topology/registeredUsers',
    replicated: true,
    page: null,
  },
  call: { noun: 'call', path: '/calls', page: null },
  operator: {
    noun: 'operator',
    path: '/security/operator',
    role: 'SECURITY_ADMIN',
    page: { path: '/settings/operators' },
  },
  credential: {
    noun: 'device credential',
    path: '/security/credentials',
    role: 'SECURITY_ADMIN',
    page: { path: '/settings/credentials' },
  },
  licence: { noun: 'licence', path: '/license/key', page: { path: '/settings/licence' } },
  activeAlarm: { noun: 'alarm', path: '/alarms/active', page: null },
  alarmHistory: { noun: 'alarm record', path: '/alarms/history', page: null },
  displayLink: { noun: 'display link', path: '/ext/displayLink', role: 'ADMIN', page: null },
  journalEntry: { noun: 'journal entry', path: '/journal', page: { path: '/journal', opensBy: 'entry' } },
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
