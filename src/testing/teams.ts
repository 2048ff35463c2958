/** Teams' objects as PowerShell saves them, and a server to import them into. */
import { route } from '../engine/route.ts';
import { make } from './configuration.ts';
import { startConfigurator } from './configurator.ts';

export const voiceRoute = (name, Priority, NumberPattern, OnlinePstnUsages, OnlinePstnGatewayList) => ({
  Identity: name,
  Priority,
  Description: null,
  NumberPattern,
  OnlinePstnUsages,
  OnlinePstnGatewayList,
  Name: name,
});

export const voicePolicy = (Identity, OnlinePstnUsages) => ({
  Identity,
  OnlinePstnUsages,
  Description: null,
  RouteType: 'BYOT',
});

export const dialRule = (Name, Pattern, Translation) => ({
  Description: '',
  Pattern,
  Translation,
  Name,
  IsInternalExtension: false,
});

export const dialPlan = (Identity, NormalizationRules) => ({
  Identity,
  Description: null,
  NormalizationRules,
  ExternalAccessPrefix: null,
  SimpleName: 'Simple',
});

export const tenant = {
  dialPlans: [
    dialPlan('Tag:Zürich', [
      dialRule('Emergency', '^(911)$', '$1'),
      dialRule('Extensions', '^(\\d{3})$', '+12025550$1;ext=$1'),
      dialRule('National', '^1?([2-9]\\d{9,10})$', '+1$1'),
    ]),
  ],
  routes: [
    voiceRoute('Seattle', 0, '^\\+1(425|206)\\d{7}$', ['US and Canada'], ['a.example.com', 'b.example.com']),
    voiceRoute('National', 1, '^\\+1\\d{10}$|^911$', ['US and Canada', 'Lobby'], ['c.example.com']),
    voiceRoute('World', 2, '\\d+', ['International'], ['d.example.com']),
  ],
  policies: [
    voicePolicy('Global', ['US and Canada', 'International']),
    voicePolicy('Tag:US only', ['US and Canada']),
  ],
};

export async function withTeamsNode() {
  const api = await startConfigurator();
  const node = await api.node('Edge');
  const inbound = await api.trunk('Teams', node);
  const path = `/ext/import/teams?nodeId=${node.id}`;
  let calls = 0;
  return {
    api,
    node,
    inbound,
    path,
    imported: (body) => api.post(path, body),
    unlock: ({ group }) => api.put(`/routing/routingGroup/${group.id}`, { adminState: 'UNLOCKED' }),
    async user(name, values: Record<string, string>) {
      const properties = await api.get('/identity/dicAttribute');
      const dicAttributes = Object.entries(values).map(([property, value]) => ({
        dicAttrId: properties.find((one) => one.name === property).id,
        value,
      }));
      return api.post('/identity/user', { name, dicAttributes });
    },
    /** What the engine does with a call: the number that the rules saw, and the peer connections to try. */
    async call(destinationUser, sourceUser = '+12025550199') {
      const network = await api.services.network.latest();
      const from = { id: `call ${++calls}`, nodeId: node.id, peerConnectionId: inbound.id };
      const { call, routes } = route(
        network,
        make.call({ ...from, sourceUser, destinationUser }),
        new Date(),
      );
      return {
        number: call.destinationUser,
        gateways: routes.map(({ path }) => network.topology.peerConnections.get(path.peerConnectionId).name),
      };
    },
  };
}
