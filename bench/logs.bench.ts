import { sql } from 'kysely';
import { insertManyCalls } from '../src/testing/many-calls.ts';
import { startProduct } from '../src/testing/product.ts';
import { inTurns, report } from './measuring.ts';

const REQUESTS = 30;
const START = Math.floor(Date.now() / 1000) - 2_000_000;

/** A row each second. One alarm in fifty is critical, so that even the small history has two full pages of them. */
function startWith(rows: number) {
  const numbers = sql`with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < ${rows})`;
  const time = sql`strftime('%Y-%m-%dT%H:%M:%fZ', ${START} + n, 'unixepoch')`;
  return startProduct(['--empty'], async ({ writer: db, callWriter }) => {
    await sql`${numbers} insert into alarmHistory
      (id, raisedAt, name, source, identifier, severity, type, probableCause, description, additionalInfo1, additionalInfo2, additionalInfo3, isAlarm)
      select n, ${time}, 'Link down', 'Device ' || (n % 500), '', iif(n % 50 = 0, 'CRITICAL', 'MINOR'), 'OTHER', 'OTHER', 'The link is down.', '', '', '', 1
      from numbers`.execute(db);
    await insertManyCalls(callWriter, rows, START);
    await sql`${numbers} insert into journalEntry (id, createdAt, source, operator, address, action, description, items)
      select n, ${time}, 'ARM', 'admin', '127.0.0.1', 'MOVE_NODE', 'Moved a node', '[]' from numbers`.execute(
      db,
    );
  });
}

const span = (rows) => `startDate=${START + rows / 10},endDate=${START + rows / 2}`;

const pages = {
  'history, first page': () => '/alarms/history?limit=100',
  'history, deep page': () => '/alarms/history?limit=100&after=200',
  'history by severity, first page': () => '/alarms/history?limit=100&filter=(severity=critical)',
  'history by severity, deep page': () => '/alarms/history?limit=100&filter=(severity=critical)&after=5001',
  'history by time, first page': (rows) => `/alarms/history?limit=100&filter=(${span(rows)})`,
  'history by time, deep page': (rows) =>
    `/alarms/history?limit=100&filter=(${span(rows)})&after=${rows / 10 + 200}`,
  'calls, first page': () => '/calls?limit=100',
  'calls, deep page': () => `/calls?limit=100&after=${(START + 200) * 1e6}`,
  'calls by peer connection, first page': () => '/calls?limit=100&filter=(outgoingPconId=7)',
  'calls by response, deep page': () =>
    `/calls?limit=100&filter=(sipTerminationReason=503)&after=${(START + 5001) * 1e6}`,
  'calls by time, first page': (rows) => `/calls?limit=100&filter=(${span(rows).replaceAll('Date', 'Time')})`,
  'journal, first page': () => '/journal?limit=100',
  'journal, deep page': (rows) => `/journal?limit=100&page=${rows / 100}`,
  'journal by time, first page': (rows) => `/journal?limit=100&filter=(${span(rows)})`,
  'journal by time, deep page': (rows) => `/journal?limit=100&filter=(${span(rows)})&page=${rows / 250}`,
};

export async function run() {
  console.log('  a page of 100 over HTTP at 1,000,000 rows, against 10,000');
  const sizes = [1_000_000, 10_000];
  const products = [await startWith(sizes[0]), await startWith(sizes[1])];
  for (const [label, pathAt] of Object.entries(pages)) {
    const [large, small] = await inTurns(
      5,
      products.map((product, index) => async () => {
        const began = performance.now();
        for (let count = 0; count < REQUESTS; count++) {
          const page = await product.get(pathAt(sizes[index]));
          if ((page.elements ?? page.calls ?? page).length !== 100)
            throw new Error(`The page for “${label}” is not full.`);
        }
        return (performance.now() - began) / REQUESTS;
      }),
    );
    report(label, large, small, 'ms', 2);
  }
  await Promise.all(products.map((product) => product.stop()));
}
