import { prefixes } from './client.ts';

export const COMPARISON = '/ext/routing/comparison';

/** One node, and a locked group: +44 goes to First and then Second, those two share +49, and +1900 is discarded. */
export async function comparedNetwork(api) {
  const node = await api.node('SBC');
  const trunks = [];
  for (const [index, name] of ['Phones', 'First', 'Second', 'Third'].entries())
    trunks.push(await api.trunk(name, node, { address: `192.0.2.${index + 1}` }));
  const [phones, first, second] = trunks;
  const group = await api.group('Imported', { adminState: 'LOCKED' });
  const actions = [first, second].map(({ id }) => ({ peerConnectionId: id }));
  await api.rule('UK', group, { destRRAttr: prefixes('+44'), actions });
  await api.rule('Germany', group, {
    destRRAttr: prefixes('+49'),
    actions: actions.map((action) => ({ ...action, priority: 1, weight: 50, routingAttempts: 1 })),
  });
  await api.rule('Premium rate', group, { destRRAttr: prefixes('+1900') });
  return { node, phones, first, group };
}

/** The calls of each result, and of each cause for which some were not compared. */
export function countsOf({ results, notCompared }) {
  return Object.fromEntries([...results, ...notCompared].map((one) => [one.result ?? one.cause, one.calls]));
}
