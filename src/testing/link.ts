import { once } from 'node:events';
import { get } from 'node:http';
import { onTestFinished } from 'vitest';
import { basic, PASSWORD } from './client.ts';

/** Gathers the lines of a response that goes on. */
export async function linesFrom(
  api,
  path: string,
  headers: Record<string, string> = { authorization: basic('admin', PASSWORD) },
) {
  const request = get(`${api.url}/ARM/v1${path}`, { headers });
  onTestFinished(() => void request.destroy());
  const [response] = await once(request, 'response');
  let text = '';
  response.setEncoding('utf8').on('data', (piece) => (text += piece));
  const ended = new Promise((resolve) => response.on('close', resolve));
  return { ended, lines: () => text.split('\n').slice(0, -1).filter(Boolean) };
}

/** The two requests of a router of commit c1d67be, which says nothing of what it understands. */
export function firstVersionRouter(api, name = 'Old') {
  const report = { name, protocol: 'HTTP', port: 1, sipPort: 2, state: 'AVAILABLE', memory: 50 };
  return {
    checkIn: () => api.post('/ext/router/checkIn', report),
    async follow() {
      const { ended, lines } = await linesFrom(api, '/ext/router/configuration');
      return { ended, updates: () => lines().map((line) => JSON.parse(line)) };
    },
  };
}
