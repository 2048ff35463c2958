import { planMessages } from '../configurator/modules/notifications/plan.ts';
import { Sender } from '../configurator/modules/notifications/sender.ts';
import { startConfigurator } from './configurator.ts';

/** A configurator whose notification jobs the test runs, on a clock that it moves. */
export async function startNotifying(options = {}) {
  const api = await startConfigurator(options);
  let aheadMs = 0;
  const clock = () => new Date(Date.now() + aheadMs);
  const report = (source, severity, fields = {}) =>
    api.post('/externals/alarm', { source, severity, name: 'Link down', ...fields });
  return {
    ...api,
    channel: (fields) => api.post('/ext/channel', { name: 'NOC', delaySeconds: 0, ...fields }),
    raise: (source, fields = {}) => report(source, 'MAJOR', fields),
    clear: (source, fields = {}) => report(source, 'CLEARED', fields),
    acknowledge: ({ id }) => api.put(`/alarms/active/${id}`, { isAcknowledged: true }),
    deliveries: ({ id }) => api.get(`/ext/channel/${id}/deliveries`),
    /** The default is time enough for news to be gathered. */
    async pass(seconds = 3) {
      await planMessages(api.services, clock());
      aheadMs += seconds * 1000;
      await planMessages(api.services, clock());
      const sender = new Sender(api.services);
      await sender.start(clock);
      await sender.finished();
    },
  };
}
