import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pick } from '../contract/collections.ts';
import type { RouteAnswer, RouteRequest } from '../contract/routers/route-request.ts';
import type { TrustedProxies } from '../http/trusted-proxies.ts';
import type { Log } from '../log/log.ts';
import { listen, type ListenOptions } from '../sip/server.ts';
import { AnswerHistogram } from './answer-histogram.ts';
import { CallCounts } from './call-counts.ts';
import { CallHandler } from './call-handler.ts';
import { CallersFile } from './callers-file.ts';
import type { ConfiguratorAddress } from './configurator-client.ts';
import { CountsFile } from './counts-file.ts';
import { GuardedCallers } from './guarded-callers.ts';
import { Recorder } from './recorder.ts';
import { redirectService } from './redirect-service.ts';
import { Replica } from './replica.ts';
import { routeRequests } from './route-requests.ts';
import { SnapshotFile } from './snapshot-file.ts';
import { Spool } from './spool.ts';
import { UnknownSenders } from './unknown-senders.ts';
import { Uplink } from './uplink.ts';

export interface RouterOptions {
  readonly name: string;
  readonly configurator: ConfiguratorAddress;
  /** Where it keeps its snapshot and the records that it has yet to hand over. */
  readonly folder: string;
  readonly host: string;
  readonly sipPort: number;
  /** With it, SIP is served over TLS too, and HTTP only over TLS. */
  readonly tls?: ListenOptions['tls'];
  /** The port for routing over HTTP. The built-in router only reports it: the configurator listens there. */
  readonly port: number;
  readonly trustProxy?: TrustedProxies;
}

export interface RunningRouter {
  readonly sipPort: number;
  readonly tlsPort: number | undefined;
  readonly port: number;
  readonly route: (request: RouteRequest) => Promise<RouteAnswer>;
  readonly isInSync: () => boolean;
  /** What has been recorded is on the disk by the time that it resolves. */
  readonly stop: () => Promise<void>;
}

export async function startRouter(options: RouterOptions, log: Log): Promise<RunningRouter> {
  const { name, configurator, folder, host, tls } = options;
  const spool = new Spool(join(folder, 'records'), (message) => log.error({}, message));
  const snapshot = new SnapshotFile(join(folder, 'snapshot.jsonl'));
  const replica = new Replica(name);
  const warnOfSnapshot = (error: unknown): void =>
    log.warn({}, `The saved configuration cannot be used in full: ${String(error)}`);
  await snapshot.replayInto(replica).catch(warnOfSnapshot);
  await replica.commit().catch(warnOfSnapshot);

  const answerHistogram = new AnswerHistogram();
  const unknownSenders = new UnknownSenders(log);
  const counts = new CallCounts();
  const countsFile = new CountsFile(join(folder, 'counts.json'), counts);
  await countsFile.load();
  const recorder = new Recorder((key, text) => {
    counts.closeBatch(key);
    void spool.add(key, text).then(() => uplink.spooled());
  });
  const callers = new GuardedCallers(recorder);
  const callersFile = new CallersFile(join(folder, 'callers.json'), callers);
  await callersFile.load();
  const uplink = new Uplink({
    configurator,
    replica,
    snapshot,
    spool,
    answerHistogram,
    unknownSenders,
    counts,
    countsFile,
    callers,
    callersFile,
    log,
  });
  const callHandler = new CallHandler(recorder, counts, callers, (lookup) => uplink.lookUp(lookup));
  const route = routeRequests(replica, callHandler);

  const sip = await listen(
    { host, port: options.sipPort, tls },
    redirectService({ replica, callHandler, answerHistogram, unknownSenders, log }),
  );
  const http = configurator.isOwn
    ? undefined
    : (await import('./http-service.ts')).httpService({
        replica,
        route,
        log,
        trustProxy: options.trustProxy,
        tls: tls && pick(tls, ['cert', 'key']),
      });
  await http?.listen({ host, port: options.port }).catch((error: unknown) => {
    sip.close();
    throw error;
  });
  const port = http ? (http.server.address() as AddressInfo).port : options.port;
  uplink.start({ name, protocol: tls ? 'HTTPS' : 'HTTP', port, sipPort: sip.port });

  async function stop(): Promise<void> {
    sip.close();
    await http?.close();
    recorder.flush();
    unknownSenders.flushLog();
    await Promise.all([spool.written(), uplink.stop()]);
    snapshot.close();
  }
  return { sipPort: sip.port, tlsPort: sip.tlsPort, port, route, isInSync: () => uplink.isInSync, stop };
}
