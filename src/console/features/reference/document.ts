/** The parts of the OpenAPI document that the reference shows. */

export interface JsonSchema {
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly enum?: readonly unknown[];
  readonly default?: unknown;
  readonly items?: JsonSchema;
  readonly anyOf?: readonly JsonSchema[];
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
}

interface Content {
  readonly content?: Readonly<Record<string, { readonly schema?: JsonSchema } | undefined>>;
}

interface Described {
  readonly tags: readonly string[];
  readonly summary: string;
  readonly description: string;
  readonly parameters: readonly {
    readonly name: string;
    readonly required: boolean;
    readonly schema: JsonSchema;
  }[];
  readonly requestBody?: Content;
  readonly responses: Readonly<Record<string, Content>>;
}

export interface Documented extends Described {
  readonly method: string;
  readonly path: string;
}

export interface FieldLine {
  readonly name: string;
  readonly type: string;
  readonly note: string;
}

export function operationsIn(document: unknown): Documented[] {
  const { paths } = document as { paths: Record<string, Record<string, Described>> };
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, described]) => ({
      ...described,
      path,
      method: method.toUpperCase(),
    })),
  );
}

export function schemaIn(holder: Content | undefined): JsonSchema | undefined {
  return holder?.content?.['application/json']?.schema;
}

export function typeInWords({ enum: members, anyOf, items, type = 'any' }: JsonSchema): string {
  if (members) return members.map(String).join(' | ');
  if (anyOf) return anyOf.map(typeInWords).join(' or ');
  return items ? `list of ${typeInWords(items)}` : [type].flat().join(' or ');
}

/** Nested fields follow their owner, by their whole paths. */
export function linesOf(
  { items, anyOf, properties = {}, required = [] }: JsonSchema,
  prefix = '',
): FieldLine[] {
  const inner = items ?? anyOf?.[0];
  if (inner) return linesOf(inner, items && prefix ? prefix.replace(/\.$/, '[].') : prefix);
  return Object.entries(properties).flatMap(([name, field]) => {
    const fallback = field.default === undefined ? '' : `Default ${JSON.stringify(field.default)}`;
    const note = field.description ?? (fallback || (required.includes(name) ? 'Required' : ''));
    return [{ name: prefix + name, type: typeInWords(field), note }, ...linesOf(field, `${prefix}${name}.`)];
  });
}
