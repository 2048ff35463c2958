import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { reportAttempts } from '../contract/calls/reports.ts';
import { ask, type ConfiguratorAddress } from '../router/configurator-client.ts';
import { readUri } from '../sip/address.ts';
import { headerOf, statusOf, type Message } from '../sip/message.ts';
import type { Responder } from '../sip/responder.ts';
import { CALLS_PER_MINUTE, SAMPLE_DOMAIN, sampleCall, sampleMos, type SampleCall } from './traffic.ts';

/** A simulated node or trunk. */
export interface Device {
  readonly kind: 'routingInterface' | 'peerConnection';
  /** The node's name, or the peer connection's. */
  readonly name: string;
  readonly responder: Responder;
}

export interface CallerOptions {
  /** Those that are simulated now. Nothing else is ever called. */
  readonly devices: () => readonly Device[];
  readonly sipPort: number;
  readonly configurator: ConfiguratorAddress;
  readonly stopping: AbortSignal;
}

const LONGEST_TALK_MS = 40_000;

function contactsIn(response: Message | undefined): string[] {
  return (
    response?.headers
      .filter(({ name }) => name === 'contact')
      .map(({ value }) => /<([^>?]*)/.exec(value)?.[1] ?? '') ?? []
  );
}

/** Does what a node does: asks the router, tries each Contact, and reports how that went. */
async function placeCall(
  options: CallerOptions,
  { site, trunk, from, to }: SampleCall,
  talkMs: number,
): Promise<void> {
  const { devices, sipPort, configurator, stopping } = options;
  const origin = devices().find(({ kind, name }) => kind === 'routingInterface' && name === site);
  if (!origin) return;
  const sessionId = randomUUID();
  const dialled = `sip:${to}@${SAMPLE_DOMAIN}`;
  const headers = { From: `<sip:${from}@${SAMPLE_DOMAIN}>;tag=1`, To: `<${dialled}>`, 'Call-ID': sessionId };
  const report = (fields: object): Promise<unknown> =>
    ask(configurator, reportAttempts, {
      body: JSON.stringify([{ sessionId, ...fields }]),
      signal: stopping,
      timeoutMs: 10_000,
    });

  async function reach(node: Device, uri: string): Promise<{ status: number; trunk: string }> {
    const target = readUri(uri);
    const next = devices().find(
      ({ responder }) => target?.host === '127.0.0.1' && responder.port === target.port,
    );
    if (!next || next === node) return { status: 503, trunk: '' };
    if (next.kind === 'routingInterface')
      return reach(next, contactsIn(await next.responder.invite(sipPort, uri, headers))[0] ?? '');
    const response = await node.responder.invite(next.responder.port, uri, headers);
    return { status: (response && statusOf(response)) ?? 408, trunk: next.name };
  }

  const redirect = await origin.responder.invite(sipPort, dialled, {
    ...headers,
    'X-ARM-Peer-Connection': trunk,
  });
  const rerouteOn = (redirect && headerOf(redirect, 'x-arm-reroute-on'))?.split(',').map(Number) ?? [];
  for (const [index, uri] of contactsIn(redirect).entries()) {
    const setupTime = new Date().toISOString();
    const outcome = await reach(origin, uri);
    await report({ attempt: index + 1, sipCode: outcome.status, setupTime });
    if (outcome.status === 200) {
      await sleep(talkMs, undefined, { signal: stopping });
      await report({ releaseTime: new Date().toISOString(), mos: sampleMos(outcome.trunk, Math.random) });
    }
    if (!rerouteOn.includes(outcome.status)) return;
  }
}

export function startSampleCalls(options: CallerOptions): void {
  // A call that fails, because a rule was edited under it, say, is only a call that failed.
  const timer = setInterval(
    () =>
      void placeCall(options, sampleCall(Math.random), LONGEST_TALK_MS * Math.random()).catch(
        () => undefined,
      ),
    60_000 / CALLS_PER_MINUTE,
  );
  options.stopping.addEventListener('abort', () => clearInterval(timer));
}
