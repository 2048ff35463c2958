import { expect } from 'vitest';

/** Creates VoIP peers, four at a time, until the server stops answering or `until` says so. */
export function keepWriting(api, prefix, acknowledged, until = () => false) {
  return Promise.all(
    [1, 2, 3, 4].map(async (writer) => {
      for (let count = 0; !until(); count++) {
        const name = `${prefix}-${writer}-${count}`;
        const reply = await api.send('POST', '/topology/voippeer', { name }).catch(() => undefined);
        if (!reply) return;
        expect(reply.status).toBeLessThan(300);
        acknowledged.push(name);
      }
    }),
  );
}

export async function expectNothingLost(api, acknowledged) {
  const names = (await api.get('/topology/voippeer')).map(({ name }) => name).sort();
  const stored = new Set(names);
  expect(acknowledged.filter((name) => !stored.has(name))).toEqual([]);
  const { elements } = await api.get('/journal?limit=10000');
  expect(
    elements
      .filter(({ action }) => action === 'CREATE_VOIP_PEER')
      .map(({ items }) => items[0].name)
      .sort(),
  ).toEqual(names);
}
