import type { ComponentType } from 'react';
import { capitalized } from '../../contract/wording.ts';

const pageFiles = import.meta.glob<Partial<Record<string, ComponentType>>>(
  ['./**/*-page.tsx', '!**/sign-in-page.tsx'],
  { base: '../features' },
);

export function filesOfPage(name: string): string[] {
  return Object.keys(pageFiles).filter((file) => file.endsWith(`/${name}-page.tsx`));
}

export function componentNameOf(name: string): string {
  return `${name.split('-').map(capitalized).join('')}Page`;
}

export async function loadPage(name: string): Promise<ComponentType> {
  const [file = ''] = filesOfPage(name);
  const component = (await pageFiles[file]?.())?.[componentNameOf(name)];
  if (!component) throw new Error(`No ${name}-page.tsx exports ${componentNameOf(name)}.`);
  return component;
}
