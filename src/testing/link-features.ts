import { onTestFinished } from 'vitest';
import { laterFeatures } from '../engine/link/later-features.ts';

/** The name of a value's feature, and those of all the fields and enum values inside it. */
export function featuresIn(layout, path: string): string[] {
  if (layout.type === 'list') return featuresIn(layout.element, path);
  if (layout.type === 'listOrObject') return featuresIn(layout.object, path);
  const fields = (layout.fields ?? [])
    // Rules are a kind of their own.
    .filter(({ key }) => `${path}.${key}` !== 'routingGroup.rules')
    .flatMap((field) => {
      const fieldPath = `${path}.${field.key}`;
      const members = membersOf(field.schema).map((member) => `${fieldPath}=${member}`);
      return [...featuresIn(field.layout, fieldPath), ...members];
    });
  return [path, ...fields];
}

function membersOf(schema): string[] {
  const { def } = schema._zod;
  const inner = def.innerType ?? def.in ?? def.element;
  return inner ? membersOf(inner) : def.type === 'enum' ? Object.values(def.entries) : [];
}

/** For the length of one test, these count as newer than link version 1. */
export function pretendLater(...features: string[]) {
  for (const feature of features) laterFeatures[feature] = 'routing';
  onTestFinished(() => {
    for (const feature of features) delete laterFeatures[feature];
  });
}
