import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { onTestFinished } from 'vitest';
import { mediantListener } from '../sample/mediant.ts';
import { basic } from './client.ts';

/** In the style of older firmware, with the table's name before each column. */
export function iniWith({
  groups = [
    [1, 'Teams'],
    [3, 'Carrier; "A", ='],
  ],
  port = 5067,
} = {}) {
  const rows = groups.map(
    ([index, name], place) =>
      `IPGroup ${index} = 0, "${name.replaceAll('"', '')}", "${place === 0 ? 'Cloud' : 'Lost'}", "$1$hidden-password";`,
  );
  return `;**************
;Board: Mediant 800
;Serial Number: 4711

[SYSTEM Params]
SyslogServerIP = 192.0.2.9

[ InterfaceTable ]
FORMAT InterfaceTable_Index = InterfaceTable_IPAddress, InterfaceTable_InterfaceName;
InterfaceTable 0 = 192.0.2.1, "Voice";
[ \\InterfaceTable ]

[SIPInterface]
FORMAT Index = tlsport, InterfaceName, NetworkInterface, UDPPort, TCPPort;
SIPInterface 2 = ${port}, "Outside", "Voice", 0, $$;
[\\SIPInterface]

[ ProxySet ]
FORMAT Index = ProxyName, GWIPv4SIPInterfaceName, SBCIPv4SIPInterfaceName;
ProxySet 4 = "Cloud", "", "Outside";
[ \\ProxySet ]

[ ProxyIp ]
FORMAT Index = ProxySetId, ProxyIpIndex, IpAddress, TransportType;
ProxyIp 0 = "4", 1, "second.example.com", 0;
ProxyIp 1 = "4", 0, "sip.example.com", 2;
[ \\ProxyIp ]

[ IPGroup ]
FORMAT IPGroup_Index = IPGroup_Type, IPGroup_Name, IPGroup_ProxySetName, IPGroup_Password;
${rows.join('\n')}
[ \\IPGroup ]

[ TrunkGroup ]
FORMAT Index = TrunkGroupNum, FirstPhoneNumber;
TrunkGroup 0 = 10, "1";
TrunkGroup 1 = 10, ;
[ \\TrunkGroup ]

[ TrunkGroupSettings ]
[ \\TrunkGroupSettings ]
`;
}

/** A Mediant on 127.0.0.1 whose script a test can change. `intercept` may answer a request itself, and then returns true. */
export async function startTestMediant({ tls = undefined, cleanUp = onTestFinished } = {}) {
  const script = {
    authorization: basic('Admin', 'Admin'),
    status: {
      serialNumber: '4711',
      productType: 'Mediant 800',
      versionID: '7.40A',
      operationalState: 'UNLOCKED',
    },
    ini: () => iniWith(),
    alarms: [],
    figures: () => ({}),
    intercept: undefined,
  };
  const methods = new Set();
  const listener = (request, response) => {
    methods.add(request.method);
    if (!script.intercept?.(request, response)) mediantListener(script)(request, response);
  };
  const server = (tls ? createTlsServer(tls, listener) : createServer(listener)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const stop = () => server.close().closeAllConnections();
  cleanUp(stop);
  return {
    script,
    methods,
    stop,
    draft: { ipAddr: `127.0.0.1:${server.address().port}`, transportType: tls ? 'HTTPS' : 'HTTP' },
  };
}
