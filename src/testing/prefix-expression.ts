import { getOrCreate } from '../contract/collections.ts';

const expressions = new Map<string, RegExp>();

/** A prefix as a regular expression, with each range written out. */
export function prefixExpression(pattern: string) {
  return getOrCreate(expressions, pattern, () => translate(pattern));
}

function translate(pattern: string) {
  if (pattern === '*' || pattern === '$') return pattern === '*' ? /^/ : /^$/;
  const plain = (text) => text.replace(/[+*#$]/g, '\\$&');
  const expanded = (entry) => {
    const [low, high] = entry.split('-');
    return high
      ? Array.from({ length: high - low + 1 }, (_, step) => String(+low + step).padStart(low.length, '0'))
      : [plain(low)];
  };
  const part = (text) =>
    text.replace(/\[(.*?)\]|./g, (one, list) =>
      list ? `(${list.split(',').flatMap(expanded).join('|')})` : one === 'x' ? '.' : plain(one),
    );
  const [, start, ending] = /^(.*?)(?:\((.*)\))?$/.exec(pattern);
  if (ending) return new RegExp(`^${part(start)}.*${part(ending)}$`);
  return new RegExp(start.endsWith('#') ? `^${part(start.slice(0, -1))}$` : `^${part(start)}`);
}
