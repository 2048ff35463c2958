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

/** Stands for an answer that is still being found, and knows where to send it. */
type Pending = (answer: Answer) => void;

export interface RedirectOptions {
  readonly replica: Replica;
  readonly callHandler: CallHandler;
  readonly answerHistogram: AnswerHistogram;
  readonly unknownSenders: UnknownSenders;
  readonly log: Log;
}

/** RFC 3261's redirect server. It sends no 100, so over UDP a request comes again until its answer arrives. */
export function redirectService({
  replica,
  callHandler,
  answerHistogram,
  unknownSenders,
  log,
}: RedirectOptions): Service {
  const recent = new RecentAnswers<Answer | Pending>();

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
    if (answer instanceof Promise) {
      recent.set(key, finish);
      void answer.catch(failed).then((final) => recent.get(key) === finish && finish(final));
    } else finish(answer);
  }

  function cancel(request: SipRequest, sender: Sender, respond: Pending): void {
    const known = recent.get(transactionKey(request, sender));
    respond({ status: known ? 200 : 481, headerLines: '' });
    if (typeof known === 'function') known(TERMINATED);
  }

  return (request, sender, respond) => {
    const { method, fault } = request;
    if (method === 'ACK') return;
    const { view } = replica;
    if (fault !== undefined) respond(refusal(400, `${fault}.`));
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
