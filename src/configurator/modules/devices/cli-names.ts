/** What a Mediant's CLI calls the tables, columns and values of its INI file. */

export interface CliTable {
  /** As in an INI file, in lower case. */
  readonly name: string;
  /** The column of each key. A key that has no effect on what is read has ''. */
  readonly columns: ReadonlyMap<string, string>;
  /** For a table whose rows belong to a row of another: that table, and the columns of both indexes. */
  readonly parent?: { readonly table: string; readonly column: string; readonly ownColumn: string };
}

/** Each entry is a column, followed by its keys in the several firmware versions. */
function columnsFrom(...entries: Record<string, string>[]): Map<string, string> {
  return new Map(
    entries
      .flatMap((entry) => Object.entries(entry))
      .flatMap(([column, keys]) => keys.split(' ').map((key): [string, string] => [key, column])),
  );
}

const sbcMatch = {
  routingpolicyname: 'sbc-routing-policy-name routing-policy-name',
  srcipgroupname: 'src-ip-group-name src-ip-group-id',
  srcusernameprefix: 'src-user-name-prefix src-user-name-pattern',
  destusernameprefix: 'dst-user-name-prefix dst-user-name-pattern',
  srchost: 'src-host',
  desthost: 'dst-host',
  requesttype: 'request-type',
  messageconditionname: 'message-condition-name message-condition',
  rerouteipgroupname: 're-route-ip-group-name re-route-ip-group-id',
  trigger: 'trigger',
  srctags: 'src-tags',
  desttags: 'dest-tags dst-tags',
};

const destination = {
  routename: 'route-name',
  destipgroupname: 'dst-ip-group-name dst-ip-group-id',
  destport: 'dst-port',
  callsetuprulessetid: 'call-setup-rules-set-id',
  costgroup: 'cost-group cost-group-id',
};

const steps = {
  manipulationname: 'manipulation-name',
  removefromleft: 'remove-from-left',
  removefromright: 'remove-from-right',
  leavefromright: 'leave-from-right num-of-digits-to-leave',
  prefix2add: 'prefix-to-add',
  suffix2add: 'suffix-to-add',
};

const manipulation = columnsFrom(sbcMatch, steps, {
  isadditionalmanipulation: 'is-additional-manipulation',
  manipulateduri: 'manipulated-uri',
  manipulationpurpose: 'purpose',
  destipgroupname: 'dst-ip-group-name dst-ip-group-id',
  callingnameprefix: 'calling-name-prefix calling-name-pattern',
  privacyrestrictionmode: 'privacy-restriction-mode',
});

const gatewayMatch = {
  sourceprefix: 'src-phone-prefix src-phone-pattern src-prefix src-pattern',
  destinationprefix: 'dst-phone-prefix dst-phone-pattern dst-prefix dst-pattern',
  srchostprefix: 'src-host-prefix src-host-pattern',
  desthostprefix: 'dst-host-prefix dst-host-pattern',
  srctrunkgroupid: 'src-trunk-group-id',
  srcipgroupname: 'src-ip-group-name src-ip-group-id',
  sourceaddress: 'src-ip-address',
  srcsipinterfacename: 'src-sip-interface-name',
  srctags: 'src-tags',
  desttags: 'dest-tags dst-tags',
};

const numberMap = columnsFrom(gatewayMatch, steps, {
  destipgroupname: 'dst-ip-group-name dst-ip-group-id',
  numbertype: 'ton',
  numberplan: 'npi',
  ispresentationrestricted: 'is-presentation-restricted',
});

const table = (name: string, ...entries: Record<string, string>[]): CliTable => ({
  name,
  columns: columnsFrom(...entries),
});

/** By the last word before a row's index. */
export const cliTables: ReadonlyMap<string, CliTable> = new Map(
  Object.entries({
    'network-if': table('interfacetable', { ipaddress: 'ip-address', interfacename: 'name' }),
    'sip-interface': table('sipinterface', {
      interfacename: 'interface-name',
      networkinterface: 'network-interface',
      udpport: 'udp-port',
      tcpport: 'tcp-port',
      tlsport: 'tls-port',
    }),
    srd: table('srd', {
      name: 'name',
      sbcroutingpolicyname: 'sbc-routing-policy-name',
      sbcdialplanname: 'sbc-dial-plan-name',
    }),
    'proxy-set': table('proxyset', {
      proxyname: 'proxy-name',
      sbcipv4sipinterfacename: 'sbcipv4-sip-int-name',
      gwipv4sipinterfacename: 'gwipv4-sip-int-name',
      sbcipv6sipinterfacename: 'sbcipv6-sip-int-name',
      gwipv6sipinterfacename: 'gwipv6-sip-int-name',
    }),
    'proxy-ip': {
      ...table('proxyip', { ipaddress: 'proxy-address', transporttype: 'transport-type' }),
      parent: { table: 'proxyset', column: 'proxysetid', ownColumn: 'proxyipindex' },
    },
    'ip-group': table('ipgroup', {
      name: 'name',
      description: 'description',
      type: 'type',
      proxysetname: 'proxy-set-name',
      proxysetid: 'proxy-set-id',
      srdname: 'srd-name',
      sbcdialplanname: 'sbc-dial-plan-name',
      callsetuprulessetid: 'call-setup-rules-set-id',
      tags: 'tags',
    }),
    'trunk-group': table('trunkgroup', { trunkgroupnum: 'trunk-group-id' }),
    'trunk-group-setting': table('trunkgroupsettings', {
      trunkgroupid: 'trunk-group-id',
      trunkgroupname: 'trunk-group-name',
    }),
    'ip2ip-routing': table('ip2iprouting', sbcMatch, destination, {
      desttype: 'dst-type',
      destaddress: 'dst-address',
      desttransporttype: 'dst-transport-type',
      altrouteoptions: 'alt-route-options',
      ipgroupsetname: 'ipgroupset-name',
      routingtagname: 'routing-tag-name',
      internalaction: 'internal-action',
      modifieddestusername: 'modified-dest-user-name',
      '': 'group-policy dst-sip-interface-name dest-sip-interface-name dst-srd-id',
    }),
    'ip-group-set': table('ipgroupset', { name: 'name', policy: 'policy', tags: 'tags' }),
    'ip-group-set-member': {
      ...table('ipgroupsetmember', { ipgroupname: 'ip-group-name', weight: 'weight' }),
      parent: { table: 'ipgroupset', column: 'ipgroupsetid', ownColumn: 'ipgroupsetmemberindex' },
    },
    'dial-plan': table('dialplan', { name: 'name' }),
    'dial-plan-rule': {
      ...table('dialplanrule', { name: 'name', prefix: 'prefix', tag: 'tag' }),
      parent: { table: 'dialplan', column: 'dialplanindex', ownColumn: 'ruleindex' },
    },
    'ip-inbound-manipulation': { name: 'ipinboundmanipulation', columns: manipulation },
    'ip-outbound-manipulation': { name: 'ipoutboundmanipulation', columns: manipulation },
    'tel2ip-routing': table('prefix', gatewayMatch, destination, {
      destaddress: 'dst-ip-address',
      transporttype: 'transport-type',
      forkinggroup: 'forking-group',
      '': 'ip-profile-name ip-profile-id charge-code charge-code-name dest-sip-interface-name dst-srd',
    }),
    'ip2tel-routing': table('pstnprefix', gatewayMatch, destination, {
      trunkgroupid: 'trunk-group-id',
      desttype: 'dst-type',
      '': 'ip-profile-name ip-profile-id trunk-id',
    }),
    'dst-number-map-tel2ip': { name: 'numbermaptel2ip', columns: numberMap },
    'src-number-map-tel2ip': { name: 'sourcenumbermaptel2ip', columns: numberMap },
    'dst-number-map-ip2tel': { name: 'numbermapip2tel', columns: numberMap },
    'src-number-map-ip2tel': { name: 'sourcenumbermapip2tel', columns: numberMap },
  }),
);

export const cliSettings: ReadonlyMap<string, string> = columnsFrom({
  routemodetel2ip: 'tel2ip-rte-mode',
  routemodeip2tel: 'ip2tel-rte-mode',
});

const transports = ['udp', 'tcp', 'tls'];
const routeModes = ['.*before.*', '.*after.*'];

/** By column or setting, the words for 0, 1, 2 and so on. */
const words = new Map(
  Object.entries({
    type: ['server', 'user', 'gateway'],
    transporttype: transports,
    desttransporttype: transports,
    requesttype: [
      ...['all', 'invite', 'register', 'subscribe'],
      ...['invite-and-register', 'invite-and-subscribe', 'options'],
    ],
    trigger: ['any', '3xx', 'refer', '3xx-or-refer', 'initial-only', 'broken-connection'],
    desttype: [
      ...['(ip|trunk)-group', 'de?st-address', 'request-uri', 'enum', 'hunt-group', 'dial-plan', '', 'ldap'],
      ...['gateway', 'routing-server', 'all-users', 'ip-group-set', 'destination-tag', 'internal'],
    ],
    altrouteoptions: [
      ...['route-row', 'alt.*-ignore-inputs', 'alt.*-consider-inputs'],
      ...['group-member-ignore-inputs', 'group-member-consider-inputs'],
    ],
    policy: ['round-robin', 'random-weight', 'homing'],
    isadditionalmanipulation: ['no|disable', 'yes|enable'],
    manipulateduri: ['source(-uri)?', 'destination(-uri)?', 'calling-name'],
    manipulationpurpose: ['normal', 'routing-input-only', 'shared-line'],
    privacyrestrictionmode: ['transparent', 'dont-change-privacy', 'restrict', 'remove-restriction'],
    ispresentationrestricted: ['allowed', 'restricted'],
    routemodetel2ip: routeModes,
    routemodeip2tel: routeModes,
  }).map(([column, list]) => [column, list.map((word) => new RegExp(`^(?:${word})$`, 'i'))]),
);

/** The number that an INI file has for a word. A word that is not known stays as it is. */
export function iniValueOf(column: string, value: string): string {
  const number = words.get(column)?.findIndex((word) => value !== '' && word.test(value)) ?? -1;
  return number < 0 ? value : String(number);
}
