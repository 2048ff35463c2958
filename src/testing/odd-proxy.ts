import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { isRecord } from '../contract/collections.ts';
import { endpoints } from '../contract/endpoints.ts';
import { API_ROOT } from '../contract/kinds.ts';
import { layoutOf, resolved } from '../contract/wire/layout.ts';

function respelled(declared, json) {
  const layout = resolved(declared, json);
  if (layout.type === 'enum') return layout.notes.members?.[json]?.code ?? json;
  if (layout.type === 'list' && Array.isArray(json)) return json.map((one) => respelled(layout.element, one));
  if (layout.type !== 'object' || !isRecord(json)) return json;
  const fields = Object.entries(json).map(([name, value]) => {
    const field = layout.fieldsByName.get(name.toLowerCase());
    return [name === 'id' ? 'Id' : name, field ? respelled(field.layout, value) : value];
  });
  return { ...Object.fromEntries(fields), vendorNote: 'unknown to the console' };
}

/** Stands for an ARM that words its JSON otherwise: lists in envelopes, enums as numbers, `Id`, and a field of its own. */
export async function startOddProxy(target) {
  const routes = endpoints
    .toSorted((a, b) => a.path.split('{').length - b.path.split('{').length)
    .map((operation) => ({
      ...operation,
      pattern: new RegExp(`^${API_ROOT}${operation.path.replace(/\{\w+\}/g, '[^/?]+')}(\\?|$)`),
    }));
  async function pass(request, response) {
    const {
      method,
      url,
      headers: { authorization },
    } = request;
    const sent = await buffer(request);
    const answer = await fetch(target + url, {
      method,
      headers: { authorization },
      body: sent.length > 0 ? sent : undefined,
    });
    let text = await answer.text();
    const { reply } = routes.find((route) => route.method === method && route.pattern.test(url)) ?? {};
    if (answer.ok && reply && text !== '') {
      const json = respelled(layoutOf(reply), JSON.parse(text));
      text = JSON.stringify(Array.isArray(json) ? { entries: json } : json);
    }
    response
      .writeHead(answer.status, { 'content-type': answer.headers.get('content-type') ?? 'text/plain' })
      .end(text);
  }
  const server = createServer(
    (request, response) => void pass(request, response).catch(() => response.destroy()),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    stop: () => server.close().closeAllConnections(),
  };
}
