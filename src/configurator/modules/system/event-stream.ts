import { asShownOnWall, isOnWall } from '../../../contract/alarms/shown-on-wall.ts';
import { getOrCreate } from '../../../contract/collections.ts';
import { withoutLists } from '../../../contract/list-edits.ts';
import { mayCall, MEBIBYTE } from '../../../contract/operation.ts';
import type { CallerRole } from '../../../contract/role.ts';
import type { Notice } from '../../../contract/system.ts';
import { encode } from '../../../contract/wire/encode.ts';
import { bySubject, type ChangeEvent } from '../../platform/changes/feed.ts';
import { listEditsOf } from '../../platform/changes/list-edits.ts';
import type { Transition } from '../../platform/changes/subject.ts';
import type { Exchange } from '../../platform/http/handler.ts';
import { openStream, whenClosed, writeTo } from '../../platform/http/open-stream.ts';

/** Past this many items or characters of a kind in one change, reading the list again is cheaper. */
const MOST_ITEMS_SENT = 1000;
const MOST_CHARACTERS_SENT = MEBIBYTE;

/** A reader this far behind is dropped. It reconnects and reads everything again. */
const LONGEST_BACKLOG = 4 * MEBIBYTE;

function eventOf(changes: readonly Notice[]): string {
  return `data: ${JSON.stringify({ changes })}\n\n`;
}

function noticeOf(transition: Transition, isDisplay: boolean): Notice {
  const { subject, id, after } = transition;
  const { kind, item: schema } = subject;
  if (!after) return { kind, id };
  if (isDisplay)
    return { kind, id, item: encode(schema, asShownOnWall(kind, after), { omitsWireOnlyFields: true }) };
  const lists = listEditsOf(transition);
  if (lists.length === 0) return { kind, id, item: encode(schema, after) };
  return { kind, edit: { id, item: encode(schema, withoutLists(after, lists)), lists } };
}

function noticesFor(event: ChangeEvent, role: CallerRole): Notice[] {
  const isDisplay = role === 'DISPLAY';
  const items = [...bySubject(event)]
    .filter(([subject]) => (isDisplay ? isOnWall(subject.kind) : mayCall(role, subject.list)))
    .flatMap(([{ kind }, transitions]): Notice[] => {
      if (transitions.length > MOST_ITEMS_SENT) return [{ kind }];
      const notices = transitions.map((transition) => noticeOf(transition, isDisplay));
      return JSON.stringify(notices).length > MOST_CHARACTERS_SENT ? [{ kind }] : notices;
    });
  // Each screen then asks for its own views. It learns nothing of the other links.
  const isLinkChanged = isDisplay && event.transitions.some(({ subject }) => subject.kind === 'displayLink');
  return [
    ...items,
    ...(isLinkChanged ? [{ kind: 'displayLink' } as const] : []),
    ...event.outdated
      .filter((kind) => !isDisplay || (kind !== 'plan' && isOnWall(kind)))
      .map((kind) => ({ kind })),
  ];
}

/** Each change is written out once for each role, however many browsers listen. */
const written = new WeakMap<ChangeEvent, Map<CallerRole, string>>();

function eventFor(event: ChangeEvent, role: CallerRole): string {
  const byRole = getOrCreate(written, event, () => new Map<CallerRole, string>());
  return getOrCreate(byRole, role, () => eventOf(noticesFor(event, role)));
}

export function streamChanges(exchange: Exchange): void {
  const role = exchange.request.caller?.role;
  if (role === undefined) return;
  const stream = openStream(exchange, 'text/event-stream', eventOf([]));
  const unsubscribe = exchange.feed.subscribe((event) => {
    if (stream.writableLength > LONGEST_BACKLOG) stream.destroy();
    else writeTo(stream, eventFor(event, role));
  });
  whenClosed(stream, unsubscribe);
  writeTo(stream, eventOf([]));
}
