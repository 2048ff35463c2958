import { collectDefaultMetrics, Registry } from 'prom-client';

let registry: Registry | undefined;

/** All the apps in a process share it: prom-client starts a timer and an observer for these figures that cannot be stopped. */
export function processMetrics(): Registry {
  if (!registry) {
    registry = new Registry();
    collectDefaultMetrics({ register: registry });
  }
  return registry;
}
