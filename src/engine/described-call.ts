import { pick } from '../contract/collections.ts';
import { headers, tags, triggers, type Trigger } from '../contract/routing/call-traits.ts';
import { blankTest, type TestCall } from '../contract/routing/test-route.ts';
import type { Call } from './call.ts';
import { callerHeadersIn, canonicalName } from './identity-headers.ts';
import { splitCalled } from './number-parameters.ts';
import type { CallRecord } from './records/call-record.ts';

type Description = Pick<
  TestCall,
  | 'sourcePeerConnectionId'
  | 'sourceUser'
  | 'sourceHost'
  | 'destinationUser'
  | 'destinationHost'
  | 'requestType'
  | 'headers'
  | 'tags'
  | Trigger
>;

/** A call as the API describes one: in a test, or in a node's request over HTTP. */
export function describedCall(
  described: Description,
  own: Pick<Call, 'id' | 'nodeId' | 'seesTestRules'>,
): Call {
  const headers = described.headers.map(({ name, value }) => ({ name: canonicalName(name), value }));
  return {
    ...own,
    ...pick(described, ['sourceUser', 'sourceHost', 'destinationHost', 'requestType', 'tags']),
    ...splitCalled(described.destinationUser),
    headers,
    peerConnectionId: described.sourcePeerConnectionId,
    ...callerHeadersIn(headers),
    triggers: triggers.filter((trigger) => described[trigger]),
  };
}

/** The test that routes a recorded call again, with the same draw among load-shared actions. */
export function testOf(record: CallRecord): TestCall {
  return {
    ...blankTest,
    ...pick(record, ['sourceUser', 'sourceHost', 'destinationUser', 'destinationHost']),
    ...Object.fromEntries(record.triggers?.map((trigger) => [trigger, true]) ?? []),
    sourceNodeId: record.nodeId,
    sourcePeerConnectionId: record.peerConnectionId,
    headers: headers.safeParse(record.headers).data ?? [],
    tags: tags.safeParse(record.tags).data ?? [],
    callId: record.id,
  };
}
