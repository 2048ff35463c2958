import { Link } from '@mui/material';
import { Fragment, type ReactElement } from 'react';
import { Link as RouterLink } from 'react-router';
import { keyOf, nounOf, type Kind, type NamedReference, type Reference } from '../../../contract/kinds.ts';
import { useScope } from '../../api/scope.ts';

/** The start of the address that shows one item of each kind. Its key, or its id, follows. */
const places: Partial<Record<Kind, string>> = {
  node: '/map?selected=',
  voipPeer: '/map?selected=',
  connection: '/map?selected=',
  peerConnection: '/map?selected=',
  routingInterface: '/map?edit=',
  resourceGroup: '/resource-groups?edit=',
  archivedNode: '/node-archive?edit=',
  routingGroup: '/routing?edit=',
  routingRule: '/routing?edit=',
  attributeGroup: '/prefix-groups?edit=',
  timeCondition: '/time-conditions?edit=',
  normalizationGroup: '/normalization?edit=',
  sipResponse: '/sip-responses?edit=',
  property: '/properties?edit=',
  user: '/users?edit=',
  userGroup: '/user-groups?edit=',
  ldapServer: '/ldap-servers?edit=',
  fileRepository: '/file-repositories?edit=',
  policyRule: '/policy-studio?edit=',
  webService: '/web-services?edit=',
  eventTemplate: '/settings/alarm-details?edit=',
  registeredUserSettings: '/settings/registration?edit=',
  registrationSettings: '/settings/registration?edit=',
  routingLimits: '/settings/routing?edit=',
  defaultNormalization: '/settings/routing?edit=',
  qualitySettings: '/settings/routing?edit=',
  monitoring: '/settings/alarms?edit=',
  retention: '/settings/alarms?edit=',
  router: '/settings/routers?edit=',
  routerGroup: '/settings/router-groups?edit=',
  callSettings: '/settings/calls?edit=',
  operator: '/settings/operators?edit=',
  credential: '/settings/credentials?edit=',
  certificate: '/settings/certificates?edit=',
  securitySettings: '/settings/security?edit=',
  ldapSignIn: '/settings/sign-in?edit=',
  radiusSignIn: '/settings/sign-in?edit=',
  ntpServer: '/settings/ntp?edit=',
  licence: '/settings/licence?edit=',
  licenceAlarms: '/settings/licence?edit=',
  analyticsSettings: '/settings/analytics?edit=',
  savedCall: '/saved-calls?edit=',
  syslogTarget: '/settings/syslog?edit=',
  snmpTarget: '/settings/snmp?edit=',
};

export function addressOf(reference: Reference): string | undefined {
  if (reference.kind === 'journalEntry') return `/journal?entry=${reference.id}`;
  const place = places[reference.kind];
  return place && place + keyOf(reference);
}

export function ItemLink({ name: own, ...reference }: NamedReference): ReactElement {
  const name = own || nounOf(reference.kind);
  const live = addressOf(reference);
  const to = useScope().isPlan ? live?.replace(/^\/map/, '/planner') : live;
  if (to === undefined) return <span>{name}</span>;
  return (
    <Link component={RouterLink} to={to} onClick={(event) => event.stopPropagation()}>
      {name}
    </Link>
  );
}

export function ItemLinks({ items }: { readonly items: readonly NamedReference[] }): ReactElement {
  return (
    <span>
      {items.map((item, index) => (
        <Fragment key={keyOf(item)}>
          {index > 0 && ', '}
          <ItemLink {...item} />
        </Fragment>
      ))}
    </span>
  );
}
