import { decisionInWords } from '../engine/outcome.ts';
import type { Log } from '../log/log.ts';
import { uriParameter, type Uri } from '../sip/address.ts';
import { transactionKey, type Answer, type Sender, type SipRequest } from '../sip/request.ts';
import type { Service } from '../sip/server.ts';
import type { AnswerHistogram } from './answer-histogram.ts';
import { refusalFor, type CallHandler, type RoutingResult } from './call-handler.ts';
import { contactLine, nextUri } from './contacts.ts';
import { RecentAnswers } from './recent-answers.ts';
import { PATH_PARAMETER, verifyPath } from './remaining-path.ts';
import type { Replica, View } from './replica.ts';
import { callIn, numberParametersOf, refusal, targetOf } from './sip-call.ts';
import type { UnknownSenders } from './unknown-senders.ts';

const ALLOW = 'Allow: INVITE, ACK, CANCEL, OPTIONS, REGISTER\r\n';
const STARTING = refusal(503, 'The router has no configuration yet.');
const TERMINATED: Answer = { status: 487, headerLines: '' };

const TRYING: Answer = { status: 100, headerLines: '' };

/** An INVITE that has waited this long gets a 100, so that its sender does not give the router up (RFC 3261, 17.2.1). */
const TRYING_AFTER_MS = 200;

/** After a 100 the sender stops asking, so over UDP the final answer is sent again at these times until its ACK comes. */
const RESEND_AFTER_MS = [500, 1500, 3500, 7500];

/** Stands for an answer that is still being found, and knows where to send it. */
type Pending = (answer: Answer) => void;

export interface RedirectOptions {
  readonly replica: Replica;
  readonly callHandler: CallHandler;
  readonly answerHistogram: AnswerHistogram;
  readonly unknownSenders: UnknownSenders;
  readonly log: Log;
}

/** RFC 3261's redirect server. A quick answer has no 100 before it, so over UDP the request comes again if that answer is lost. */
export function redirectService({
  replica,
  callHandler,
  answerHistogram,
  unknownSenders,
  log,
}: RedirectOptions): Service {
  const recent = new RecentAnswers<Answer | Pending>();

  const awaitingAck = new Map<string, NodeJS.Timeout[]>();

  function failed(error: unknown): Answer {
    log.error({ err: error }, 'A call could not be routed');
    return { status: 500, headerLines: '' };
  }

  function routed(
    view: View,
    request: SipRequest,
    sender: Sender,
    nodeId: number | undefined,
  ): Answer | Promise<Answer> {
    if (nodeId === undefined) unknownSenders.add(sender, request.method);
    const refused = refusalFor(view, nodeId);
    if (refused || nodeId === undefined) {
      if (request.method === 'INVITE') callHandler.recordRefusal(nodeId);
      return refusal(refused?.status ?? 403, refused?.reason ?? '');
    }
    const target = targetOf(request);
    if (!target)
      return /^(sips?|tel):/i.test(request.target)
        ? refusal(400, 'The request URI is malformed.')
        : refusal(416, 'Use a sip, sips or tel URI, or urn:service:sos.');
    const path = uriParameter(target, PATH_PARAMETER);
    if (path !== undefined) return answerTransitNode(view, nodeId, target, path);
    const call = callIn(request, target, nodeId, view.interfaces);
    if ('status' in call) return call;
    const result = callHandler.handle(view, call);
    return result instanceof Promise ? result.then((found) => answerOf(view, found)) : answerOf(view, result);
  }

  function start(view: View, request: SipRequest, sender: Sender): Answer | Promise<Answer> {
    try {
      const nodeId = view.interfaces.nodeAt(sender.address, sender.port, request.via.port);
      const named = nodeId === undefined && view.interfaces.nodeNamed(request.via, sender);
      return named
        ? named.then((found) => routed(view, request, sender, found))
        : routed(view, request, sender, nodeId);
    } catch (error) {
      return failed(error);
    }
  }

  function redirect(view: View, request: SipRequest, sender: Sender, respond: Pending): void {
    const startedAt = performance.now();
    const key = transactionKey(request, sender);
    const known = recent.get(key);
    if (typeof known === 'function') return;
    const answer = known ?? start(view, request, sender);
    const finish = (final: Answer): void => {
      recent.set(key, final);
      respond(final);
      if (!known && request.method === 'INVITE') answerHistogram.add(performance.now() - startedAt);
    };
    if (!(answer instanceof Promise)) {
      finish(answer);
      return;
    }
    let isTrying = false;
    const trying = setTimeout(() => {
      isTrying = request.method === 'INVITE';
      if (isTrying) respond(TRYING);
    }, TRYING_AFTER_MS);
    const finishLate = (final: Answer): void => {
      clearTimeout(trying);
      finish(final);
      if (isTrying && request.via.transport === 'UDP') resendUntilAck(key, () => respond(final));
    };
    recent.set(key, finishLate);
    void answer.catch(failed).then((final) => recent.get(key) === finishLate && finishLate(final));
  }

  function resendUntilAck(key: string, send: () => void): void {
    const timers = RESEND_AFTER_MS.map((delay) => setTimeout(send, delay).unref());
    timers.push(setTimeout(() => awaitingAck.delete(key), RESEND_AFTER_MS.at(-1)).unref());
    awaitingAck.set(key, timers);
  }

  function acknowledge(request: SipRequest, sender: Sender): void {
    if (awaitingAck.size === 0) return;
    const key = transactionKey(request, sender);
    awaitingAck.get(key)?.forEach(clearTimeout);
    awaitingAck.delete(key);
  }

  function cancel(request: SipRequest, sender: Sender, respond: Pending): void {
    const known = recent.get(transactionKey(request, sender));
    respond({ status: known ? 200 : 481, headerLines: '' });
    if (typeof known === 'function') known(TERMINATED);
  }

  return (request, sender, respond) => {
    const { method, fault } = request;
    const { view } = replica;
    if (method === 'ACK') acknowledge(request, sender);
    else if (fault !== undefined) respond(refusal(400, `${fault}.`));
    else if (!view) respond(STARTING);
    else if (method === 'INVITE' || method === 'REGISTER') redirect(view, request, sender, respond);
    else if (method === 'CANCEL') cancel(request, sender, respond);
    else
      respond({
        status: method !== 'OPTIONS' ? 405 : view.own?.adminState === 'LOCKED' ? 503 : 200,
        headerLines: ALLOW,
      });
  };
}

function answerOf(view: View, { status, decision, contacts }: RoutingResult): Answer {
  if (contacts.length === 0)
    return refusal(
      status,
      decision.discard ? 'A rule discards the call.' : decisionInWords(decision, () => ''),
    );
  const lines = contacts.map(({ uri, headers }, index) => contactLine(uri, headers, index));
  if (contacts.length > 1) lines.push(`X-ARM-Reroute-On: ${view.rerouteOn.join()}`);
  // Joining makes a string of its own. One that is only pieced together would keep the whole request alive in `recent`.
  return { status, headerLines: [...lines, ''].join('\r\n') };
}

/** A node in the middle of a path asks. The call is not routed again, nor recorded. */
function answerTransitNode(view: View, nodeId: number, target: Uri, path: string): Answer {
  const now = Date.now();
  const remaining = verifyPath(path, target.user, view.signingKey, now);
  if (remaining?.stops[0]?.[0] !== nodeId)
    return refusal(403, 'The path is altered, expired or meant for another node.');
  const uri = nextUri(
    view,
    remaining,
    { destinationUser: target.user, numberParameters: numberParametersOf(target) },
    now,
  );
  return uri === undefined
    ? refusal(503, 'The rest of the path has been deleted.')
    : { status: 302, headerLines: `${contactLine(uri, [], 0)}\r\n` };
}
