export const API_ROOT = '/ARM/v1';

interface KindFacts {
  readonly noun: string;
  readonly path: string;
}

/** Every kind of thing that has an id. A kind's name is also the name of its table. */
const facts = {
  node: { noun: 'node', path: '/topology/node' },
  routingInterface: { noun: 'routing interface', path: '/topology/routingInterface' },
  voipPeer: { noun: 'VoIP peer', path: '/topology/voippeer' },
  peerConnection: { noun: 'peer connection', path: '/topology/peerCon' },
  connection: { noun: 'connection', path: '/topology/connection' },
  resourceGroup: { noun: 'resource group', path: '/topology/group' },
  archivedNode: { noun: 'archived node', path: '/topology/nodeArchive' },
  cluster: { noun: 'cluster', path: '/topology/cluster' },
  routingGroup: { noun: 'routing group', path: '/routing/routingGroup' },
  routingRule: { noun: 'routing rule', path: '/routing/routingRule' },
  attributeGroup: { noun: 'prefix group', path: '/routing/attributeGroup' },
  timeCondition: { noun: 'time condition', path: '/routing/condition/tbr' },
  sipResponse: { noun: 'SIP response', path: '/routing/sipResponseAction' },
  normalizationGroup: { noun: 'normalization group', path: '/normalization/group' },
  routingLimits: { noun: 'routing limits', path: '/configuration/routingRule' },
  defaultNormalization: { noun: 'default normalization', path: '/configuration/normalization' },
  qualitySettings: { noun: 'quality settings', path: '/configuration/quality' },
  property: { noun: 'property', path: '/identity/dicAttribute' },
  user: { noun: 'user', path: '/identity/user' },
  userGroup: { noun: 'user group', path: '/identity/userGroup' },
  ldapServer: { noun: 'LDAP server', path: '/identity/server' },
  fileRepository: { noun: 'file repository', path: '/identity/fileRepository' },
  registeredUser: { noun: 'registered user', path: '/topology/registeredUsers' },
  registeredUserSettings: { noun: 'registered user settings', path: '/configuration/registeredUsers' },
  registrationSettings: { noun: 'registration settings', path: '/configuration/registration' },
  policyRule: { noun: 'policy rule', path: '/callSetupRule' },
  webService: { noun: 'web service', path: '/numberPortability/implementation' },
  eventTemplate: { noun: 'event template', path: '/alarms/additionalInfo' },
  router: { noun: 'router', path: '/server' },
  routerGroup: { noun: 'router group', path: '/server/group' },
  call: { noun: 'call', path: '/calls' },
  callSettings: { noun: 'call settings', path: '/configuration/calls' },
  operator: { noun: 'operator', path: '/security/operator' },
  credential: { noun: 'device credential', path: '/security/credentials' },
  certificate: { noun: 'certificate', path: '/ext/certificate' },
  securitySettings: { noun: 'security settings', path: '/configuration/security' },
  ldapSignIn: { noun: 'LDAP sign-in', path: '/configuration/security/ldap' },
  radiusSignIn: { noun: 'RADIUS sign-in', path: '/configuration/security/radius' },
  ntpServer: { noun: 'NTP server', path: '/ntpServer' },
  licence: { noun: 'licence', path: '/license/key' },
  licenceAlarms: { noun: 'licence alarms', path: '/configuration/license' },
  analyticsSettings: { noun: 'analytics settings', path: '/configuration/analytics' },
  savedCall: { noun: 'saved call', path: '/ext/savedCall' },
  activeAlarm: { noun: 'alarm', path: '/alarms/active' },
  alarmHistory: { noun: 'alarm record', path: '/alarms/history' },
  syslogTarget: { noun: 'syslog server', path: '/externals/syslog' },
  snmpTarget: { noun: 'SNMP manager', path: '/externals/snmp/target' },
  displayLink: { noun: 'display link', path: '/ext/displayLink' },
  monitoring: { noun: 'monitoring settings', path: '/ext/monitoring' },
  retention: { noun: 'retention settings', path: '/ext/retention' },
  journalEntry: { noun: 'journal entry', path: '/journal' },
} as const satisfies Record<string, KindFacts>;

export type Kind = keyof typeof facts;

export const kinds = Object.keys(facts) as [Kind, ...Kind[]];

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
