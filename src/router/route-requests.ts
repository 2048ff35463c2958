import { getOrCreate, pick } from '../contract/collections.ts';
import type { RouteAnswer, RouteRequest } from '../contract/routers/route-request.ts';
import { describedCall } from '../engine/described-call.ts';
import { namesIn } from '../engine/names.ts';
import { joinCalled } from '../engine/number-parameters.ts';
import { decisionInWords } from '../engine/outcome.ts';
import { refusalFor, type CallHandler, type RoutingResult } from './call-handler.ts';
import { RecentAnswers } from './recent-answers.ts';
import type { Replica, View } from './replica.ts';

/** The decision of a SIP redirect, for a node that asks over HTTP. */
export function routeRequests(
  replica: Replica,
  callHandler: CallHandler,
): (request: RouteRequest) => Promise<RouteAnswer> {
  const recent = new RecentAnswers<Promise<RouteAnswer>>();

  // Only a routed call is remembered: the cause of a refusal can be put right at any moment.
  return async (request) => {
    const { view } = replica;
    const { sourceNodeId, sourcePeerConnectionId, sessionId } = request;
    const none = (status: number, description: string): RouteAnswer => ({
      status,
      description,
      routes: [],
      rerouteOn: [],
    });
    if (!view) return none(503, 'The router has no configuration yet.');
    const { nodes, peerConnections } = view.network.topology;
    if (!nodes.has(sourceNodeId)) return none(403, `There is no node with the id ${sourceNodeId}.`);
    if (
      sourcePeerConnectionId !== null &&
      peerConnections.get(sourcePeerConnectionId)?.nodeId !== sourceNodeId
    )
      return none(403, `The node has no peer connection with the id ${sourcePeerConnectionId}.`);
    const refused = refusalFor(view, sourceNodeId);
    if (refused) {
      callHandler.recordRefusal(sourceNodeId);
      return none(refused.status, refused.reason);
    }
    const call = describedCall(request, { id: sessionId, nodeId: sourceNodeId, seesTestRules: false });
    return getOrCreate(recent, JSON.stringify(request), async () =>
      answerOf(view, await callHandler.handle(view, call)),
    );
  };
}

function answerOf({ network, rerouteOn }: View, { status, decision, contacts }: RoutingResult): RouteAnswer {
  const { USER_CREDENTIALS_USER_NAME: userName, USER_CREDENTIALS_PASSWORD: password = '' } =
    decision.call.assigned ?? {};
  return {
    status,
    description: decisionInWords(decision, namesIn(network.configuration)),
    rerouteOn: [...rerouteOn],
    credentials: userName === undefined ? undefined : { userName, password },
    routes: decision.routes.map(({ ruleId, path, outgoing }, index) => ({
      attempt: index + 1,
      contact: contacts[index]?.uri ?? '',
      headers: [...(contacts[index]?.headers ?? [])],
      ruleId,
      ...pick(path, ['nodeId', 'peerConnectionId']),
      hops: [...path.hops],
      sourceUser: outgoing.identities.sourceUser,
      destinationUser: joinCalled(outgoing.identities),
    })),
  };
}
