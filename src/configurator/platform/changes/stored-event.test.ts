import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';
import { followedSubjects } from '../../app.ts';
import { LiveNetwork, readConfiguration } from '../../modules/network/index.ts';
import { ChangeFeed } from './feed.ts';
import { eventFrom, storedEvent } from './stored-event.ts';

test('another configurator’s network follows a registration and its end', async () => {
  const api = await startConfigurator();
  const node = await api.node('Leeds');
  const trunk = await api.trunk('Phones', node);
  const feed = new ChangeFeed();
  const other = new LiveNetwork(await readConfiguration(api.services.db, followedSubjects, new Map()), feed);
  api.services.feed.subscribe((event) =>
    feed.publish(eventFrom(JSON.parse(JSON.stringify(storedEvent(event))), Object.values(followedSubjects))),
  );
  const register = (expires) =>
    api.post('/ext/registrations', [{ user: '201', nodeId: node.id, pConIds: [trunk.id], expires }]);

  await register(60);
  expect(other.configuration.registrations.all()).toMatchObject([{ user: '201' }]);
  await register(0);
  expect(other.configuration.registrations.all()).toEqual([]);
});
