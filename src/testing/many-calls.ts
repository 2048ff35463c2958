import { sql } from 'kysely';

/** Fills SQLite's table of calls with one a second from `start`. One in fifty has failed. */
export async function insertManyCalls(db, count: number, start: number) {
  await sql`with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < ${count})
    insert into call
    (id, sessionId, source, destination, incomingNodeId, outgoingNodeId, outgoingPeerConnectionId, ruleId, result, isPartial, voiceDuration, routerId, record)
    select (${start} + n) * 1000000, 'call-' || n, '200@example.com', '+44' || n, 1 + n % 20, 1, 1 + n % 40, 1 + n % 45, iif(n % 50 = 0, '503', '200'), 0, 1000, 1, ${'x'.repeat(400)}
    from numbers`.execute(db);
}
