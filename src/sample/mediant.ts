import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

/** What a simulated Mediant says. It is read anew for each request. */
export interface MediantScript {
  authorization: string;
  status: Record<string, string>;
  ini: () => Promise<string> | string;
  alarms: readonly {
    readonly id: string;
    readonly description: string;
    readonly severity: string;
    readonly source: string;
  }[];
  /** For each IP group, by the figure's id. */
  figures: (ipGroup: number) => Record<string, number | null>;
}

const PAGE = 20;

async function answerTo(
  { pathname, searchParams }: URL,
  script: MediantScript,
): Promise<object | string | number> {
  const path = pathname.replace('/api/v1/', '');
  if (path === 'status') return script.status;
  if (path === 'files/ini') return script.ini();
  if (path.startsWith('kpi/'))
    return {
      items: Object.entries(script.figures(Number(path.split('/').at(-1)))).map(([id, value]) => ({
        id,
        value,
      })),
    };
  if (path !== 'alarms/active') return script.alarms.find(({ id }) => path === `alarms/active/${id}`) ?? 404;
  const start = Number(searchParams.get('after'));
  const alarms = script.alarms.slice(start, start + PAGE).map(({ id, description }) => ({ id, description }));
  return alarms.length === 0
    ? 204
    : { alarms, cursor: { after: start + PAGE < script.alarms.length ? String(start + PAGE) : '-1' } };
}

export function mediantListener(
  script: MediantScript,
): (request: IncomingMessage, response: ServerResponse) => void {
  return (request, response) => {
    const url = URL.parse(request.url ?? '', 'http://127.0.0.1');
    const answer =
      url && request.headers.authorization === script.authorization
        ? answerTo(url, script).catch(() => 500)
        : Promise.resolve(401);
    void answer.then((body) =>
      typeof body === 'number'
        ? response.writeHead(body).end()
        : response.end(typeof body === 'string' ? body : JSON.stringify(body)),
    );
  };
}

/** The part of a Mediant's REST API that Trunkline reads, on 127.0.0.1. Port 0 takes a free one. */
export async function startMediant(
  port: number,
  script: MediantScript,
): Promise<{ readonly port: number; readonly close: () => void }> {
  const server = createServer(mediantListener(script)).listen(port, '127.0.0.1');
  await once(server, 'listening');
  return { port: (server.address() as AddressInfo).port, close: () => server.close().closeAllConnections() };
}

export function iniTable(
  name: string,
  columns: string,
  rows: readonly (readonly (string | number)[])[],
): string {
  const cell = (value: string | number): string =>
    typeof value === 'string' ? `"${value.replaceAll('"', "'")}"` : String(value);
  return [
    `[ ${name} ]`,
    `FORMAT Index = ${columns};`,
    ...rows.map((cells, index) => `${name} ${index} = ${cells.map(cell).join(', ')};`),
    `[ \\${name} ]`,
    '',
  ].join('\n');
}
