import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { endpoints } from '../../contract/endpoints.ts';
import { kindFacts, kinds, type Kind } from '../../contract/kinds.ts';
import { signatureOf } from '../../contract/operation.ts';
import { componentNameOf, filesOfPage } from './load-page.ts';
import { sections } from './sections.ts';

const pages = sections.flatMap((section) => section.pages);

function kindsAt(path: string): Kind[] {
  return kinds.filter((kind) => kindFacts(kind).page?.path === path);
}

function isWritten(name: string): boolean {
  const [file, ...others] = filesOfPage(name);
  if (file === undefined || others.length > 0) return false;
  return readFileSync(new URL(`../features/${file}`, import.meta.url), 'utf8').includes(
    `export function ${componentNameOf(name)}(`,
  );
}

test('each page has one file, which exports it', () => {
  const missing = pages
    .filter(({ name }) => !isWritten(name))
    .map(
      ({ name, path }) =>
        `${kindsAt(path).join(', ') || path} needs ${componentNameOf(name)} in one ${name}-page.tsx`,
    );
  expect(missing).toEqual([]);
});

test('the links to each kind lead to a page', () => {
  const linked = pages.flatMap(({ path }) => kindsAt(path));
  expect(kinds.filter((kind) => kindFacts(kind).page && !linked.includes(kind))).toEqual([]);
});

test('no two pages have one address', () => {
  const paths = pages.map(({ path }) => path);
  expect(paths).toEqual([...new Set(paths)]);
});

test('what a page needs is an operation of the API, with its role', () => {
  const roles = new Map(endpoints.map((operation) => [signatureOf(operation), operation.role]));
  for (const { title, needs } of pages)
    if (needs) expect(roles.get(signatureOf(needs)), title).toBe(needs.role);
});
