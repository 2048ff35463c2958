/** Translates the place of a fault between the code's names and the wire's, such as `actions[0].nodeId`. */
import type { z } from 'zod';
import type { FieldPath } from '../problem.ts';
import { layoutOf, type Field, type Layout, type ObjectShape } from './layout.ts';

export function wirePath(schema: z.ZodType | undefined, path: FieldPath): string {
  const steps = translate(schema && layoutOf(schema), path, 'wireName', (shape, key) =>
    shape.fields.find((field) => field.key === key),
  );
  return steps
    .map((step, index) => (typeof step === 'number' ? `[${step}]` : index === 0 ? step : `.${step}`))
    .join('');
}

export function pathFromWire(schema: z.ZodType | undefined, text: string): FieldPath {
  const steps = (text.match(/[^.[\]]+/g) ?? []).map((step) => (/^\d+$/.test(step) ? Number(step) : step));
  return translate(schema && layoutOf(schema), steps, 'key', (shape, name) =>
    shape.fieldsByName.get(name.toLowerCase()),
  );
}

function translate(
  declared: Layout | undefined,
  path: FieldPath,
  to: 'key' | 'wireName',
  find: (shape: ObjectShape, step: string) => Field | undefined,
): FieldPath {
  const [step, ...rest] = path;
  if (step === undefined) return [];
  const isIndex = typeof step === 'number';
  const layout = declared?.type === 'listOrObject' ? (isIndex ? declared.list : declared.object) : declared;
  if (isIndex)
    return [step, ...translate(layout?.type === 'list' ? layout.element : undefined, rest, to, find)];
  const field = layout?.type === 'object' ? find(layout, step) : undefined;
  return [field?.[to] ?? step, ...translate(field?.layout, rest, to, find)];
}
