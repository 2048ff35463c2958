/** Puts what a call's record notes into sentences. */
import { isAnswered } from '../../../contract/calls/call.ts';
import { sentenceOf, type ReasonDetail, type ReasonPart } from '../../../contract/calls/reason.ts';
import { keyOf, type Reference } from '../../../contract/kinds.ts';
import { capitalized, inUtc, listed } from '../../../contract/wording.ts';
import { MOST_PASSED_OVER } from '../../../engine/actions/passed-over.ts';
import type { PassedOver } from '../../../engine/call.ts';
import { causes, type Obstacle } from '../../../engine/paths/causes.ts';
import type { CallRecord, RecordedPath } from '../../../engine/records/call-record.ts';
import { passedOverIn } from '../../../engine/records/passed-over.ts';
import { reasonPhraseOf } from '../../../sip/reason-phrases.ts';
import type { Attempt } from '../../platform/database/call-tables.ts';
import { routeOf } from '../records/index.ts';
import type { Past } from './past.ts';

const MOST_CAUSES_DESCRIBED = 3;

type Words = string | readonly ReasonPart[];
type Exit = Pick<RecordedPath, 'nodeId' | 'peerConnectionId'>;

/** A tag for templates, which keeps names and times apart from the text around them. */
function words(texts: TemplateStringsArray, ...values: Words[]): ReasonPart[] {
  return joined(texts.flatMap((text, index) => [text, values[index] ?? '']));
}

function joined(pieces: readonly Words[]): ReasonPart[] {
  const isPlain = ({ item, time }: ReasonPart): boolean => !item && time === undefined;
  const parts: ReasonPart[] = [];
  for (const part of pieces.flatMap((piece) => (typeof piece === 'string' ? [{ text: piece }] : piece))) {
    const last = parts.at(-1);
    if (last && isPlain(last) && isPlain(part)) last.text += part.text;
    else if (part.text !== '') parts.push({ ...part });
  }
  return parts;
}

function reason(type: ReasonDetail['type'], parts: readonly ReasonPart[]): ReasonDetail {
  return {
    type,
    parts: parts.map((part, index) => (index === 0 ? { ...part, text: capitalized(part.text) } : part)),
  };
}

const plain = (type: ReasonDetail['type'], text: string): ReasonDetail => reason(type, [{ text }]);
const timeOf = (time: string): ReasonPart[] => [{ text: inUtc(time), time }];
const ruleOf = (past: Past, id: number): Promise<ReasonPart[]> =>
  past.title({ kind: 'routingRule', id }, 'rule');

function itemOf({ nodeId, peerConnectionId }: Exit): Reference {
  return peerConnectionId === null
    ? { kind: 'node', id: nodeId }
    : { kind: 'peerConnection', id: peerConnectionId };
}

/** Such as "node “B” was locked". */
async function causeInWords(
  past: Past,
  { cause, id, windowId }: Obstacle,
  subject?: Words,
): Promise<ReasonPart[]> {
  const { kind, then } = causes[cause];
  const [before = '', after] = then.split('{}');
  if (after === undefined) return joined([before]);
  const window =
    windowId === undefined ? '' : words` ${await past.title({ kind: 'maintenanceWindow', id: windowId })}`;
  return joined([before, subject ?? (await past.title({ kind, id })), after, window]);
}

async function obstacleReason(past: Past, obstacle: PassedOver, takenIndex: number): Promise<ReasonDetail> {
  const { ruleId, routesBefore, cause, id, nodeId, peerConnectionId = null } = obstacle;
  const origin = await past.originOf(obstacle);
  const { lock, downSince } = origin;
  const ending = lock
    ? words` by ${lock.operator} at ${timeOf(lock.lockedAt)}.`
    : downSince === undefined
      ? '.'
      : words`, and had been since ${timeOf(downSince)}.`;
  const type = ruleId === 0 ? 'REFUSED' : routesBefore > takenIndex ? 'LEFT_OUT' : 'PASSED_OVER';
  const told = async (opening: Words, subject?: Words): Promise<ReasonDetail> => ({
    ...reason(type, joined([opening, await causeInWords(past, obstacle, subject), ending])),
    ...origin,
  });
  if (ruleId === 0) return told('The call was refused: ');

  const rule = await ruleOf(past, ruleId);
  if (cause === 'RULE_LOCKED') return told(words`${rule} would have matched, but `, 'it');
  if (cause === 'RULE_GROUP_LOCKED') return told(words`${rule} would have matched, but `);
  if (cause === 'RULE_EMPTY') return told(words`${rule} matched, but `, 'it');
  if (cause === 'NOT_REGISTERED') return told(words`${rule} passed over an action: `);

  const atFault = { kind: causes[cause].kind, id };
  const exit = nodeId === undefined ? atFault : itemOf({ nodeId, peerConnectionId });
  const opening =
    type === 'LEFT_OUT'
      ? words`${rule} could not add ${await past.title(exit)} as a further route: `
      : words`${rule} passed over ${await past.title(exit)}: `;
  if (keyOf(exit) === keyOf(atFault)) return told(opening, 'it');
  if (atFault.kind === 'node' && id === nodeId) return told(opening, await past.title(atFault, 'its node'));
  if (causes[cause].isLimit && atFault.kind !== 'node') return told(opening);
  return told(words`${opening}on the path to it, `);
}

/** Which rule took the call, what the draw chose, and the attempts that failed before the last. */
async function routeReasons(
  past: Past,
  record: CallRecord,
  attempts: readonly Attempt[],
  last: Attempt,
): Promise<ReasonDetail[]> {
  const [first] = record.routes ?? [];
  if (!first) return [];
  const exitOf = (route: Exit): Promise<ReasonPart[]> => past.title(itemOf(route));
  const taken = routeOf(record, last) ?? first;
  const reasons = [
    reason(
      'TAKEN',
      taken.ruleId === undefined
        ? words`${await ruleOf(past, first.ruleId)} chose ${await exitOf(first)}, but the call was reported to leave by ${await exitOf(taken)}.`
        : words`${await ruleOf(past, taken.ruleId)} took the call and sent it to ${await exitOf(taken)}.`,
    ),
  ];
  if (record.share !== undefined)
    reasons.push(
      reason(
        'DRAW',
        words`${await ruleOf(past, first.ruleId)} shares its calls. The draw put ${await exitOf(first)} first, by an action whose share was ${String(record.share)}%.`,
      ),
    );
  for (const attempt of attempts.filter(({ number }) => number < last.number)) {
    const { number, status } = attempt;
    const route = routeOf(record, attempt);
    if (!route || status === undefined) continue;
    const response = `${status} ${reasonPhraseOf(status)}`.trim();
    reasons.push(
      reason('FAILED', words`Attempt ${String(number)}, to ${await exitOf(route)}, failed with ${response}.`),
    );
  }
  return reasons;
}

/** The route that the call took comes first. The rest is in the order in which the router met it. */
export async function reasonsOf(
  past: Past,
  record: CallRecord,
  attempts: readonly Attempt[],
): Promise<ReasonDetail[]> {
  const { outcome, refusal, discardingRuleId, status } = record;
  const passedOver = passedOverIn(record.passedOver);
  const last = attempts.findLast((one) => isAnswered(one.status)) ?? attempts.at(-1) ?? { number: 1 };
  const reasons = await routeReasons(past, record, attempts, last);
  if (outcome === 'NO_MATCH') reasons.push(plain('NOTE', 'No rule matched the call.'));
  for (const obstacle of passedOver) reasons.push(await obstacleReason(past, obstacle, last.number - 1));
  if (record.isCut)
    reasons.push(plain('NOTE', `More was passed over. A call’s record keeps the first ${MOST_PASSED_OVER}.`));
  if (passedOver.length === 0 && refusal !== undefined) reasons.push(plain('REFUSED', refusal));
  if (passedOver.length === 0 && outcome === 'NO_PATH')
    reasons.push(plain('NOTE', 'The router did not record what it passed over, or why.'));
  if (discardingRuleId !== undefined) {
    const rule = await ruleOf(past, discardingRuleId);
    reasons.push(
      outcome === 'DISCARDED'
        ? reason('DISCARDED', words`${rule} discarded the call with ${String(status)}.`)
        : reason('NOTE', words`${rule} ended the search for further routes with a discard.`),
    );
  }
  return reasons;
}

/** The causes of a call that matched and got no route, in one sentence. Undefined if its record has none. */
export async function noPathInWords(past: Past, record: CallRecord): Promise<string | undefined> {
  const clauses = new Set<string>();
  for (const obstacle of passedOverIn(record.passedOver))
    clauses.add(sentenceOf(await causeInWords(past, obstacle)));
  return clauses.size === 0
    ? undefined
    : `No route was usable: ${listed([...clauses], 'and', MOST_CAUSES_DESCRIBED)}.`;
}
