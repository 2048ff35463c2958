import { z } from 'zod';
import { endpointsBySubject } from './endpoints.ts';
import { API_ROOT } from './kinds.ts';
import { pagingFields } from './list-query.ts';
import { fileBody, isInPath, type Operation } from './operation.ts';
import { refusalBody } from './refusal.ts';
import { encodeMember } from './wire/encode.ts';
import { fieldsOf, layoutOf, objectShapeOf } from './wire/layout.ts';

type JsonSchema = z.core.JSONSchema.BaseSchema;
type Direction = 'input' | 'output';

export function openApiDocument(version: string): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [subject, operations] of Object.entries(endpointsBySubject)) {
    for (const operation of operations) {
      (paths[operation.path] ??= {})[operation.method.toLowerCase()] = {
        tags: [subject],
        ...describe(operation),
      };
    }
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Trunkline', version },
    servers: [{ url: API_ROOT }],
    security: [{ basic: [] }],
    components: {
      securitySchemes: { basic: { type: 'http', scheme: 'basic' } },
      responses: { refusal: { description: 'Refused; nothing changed', ...content(refusalBody, 'output') } },
    },
    paths,
  };
}

function describe(operation: Operation): object {
  const { summary, role, params, filters, body, reply, status = 200, emptyIs204 } = operation;
  const keys = objectShapeOf(filters ?? {}).fields.map(({ wireName }) => wireName);
  const filter = z
    .string()
    .optional()
    .describe(`Such as (a=1;2,b~text). Keys: ${keys.join(', ')}`);
  return {
    summary,
    description: `Least role: ${role}`,
    ...(role === 'ANYONE' && { security: [] }),
    parameters: parameters(operation, {
      ...(params instanceof z.ZodObject && params.shape),
      ...(filters && { filter, ...pagingFields }),
    }),
    ...(body && { requestBody: body === fileBody ? { content: { '*/*': {} } } : content(body, 'input') }),
    responses: {
      [status]: { description: 'Done', ...(reply && content(reply, 'output')) },
      ...(emptyIs204 && { 204: { description: 'Nothing matches' } }),
      default: { $ref: '#/components/responses/refusal' },
    },
  };
}

function parameters(operation: Operation, shape: z.ZodRawShape): object[] {
  return Object.entries(shape).map(([name, schema]) => ({
    name,
    in: isInPath(operation, name) ? 'path' : 'query',
    required: isInPath(operation, name) || !z.safeParse(schema, undefined).success,
    schema: jsonSchemaOf(schema, 'input'),
  }));
}

function content(schema: z.ZodType, io: Direction): object {
  return { content: { 'application/json': { schema: jsonSchemaOf(schema, io) } } };
}

function jsonSchemaOf(schema: z.core.$ZodType, io: Direction): JsonSchema {
  const document = z.toJSONSchema(schema, {
    io,
    unrepresentable: 'any',
    override: ({ zodSchema, jsonSchema }) => {
      asOnTheWire(zodSchema, jsonSchema, io);
    },
  });
  delete document.$schema;
  return document;
}

/** Zod describes the code's view. This applies the wire notes, and is harmless when applied twice. */
function asOnTheWire(schema: z.core.$ZodType, json: JsonSchema, io: Direction): void {
  const { notes } = layoutOf(schema);
  if (typeof json.default === 'object' && json.default !== null) delete json.default;
  if (json.enum && notes.sentAs && notes.members) {
    const sent = (name: string): string | number => encodeMember(notes, name);
    json.enum = Object.keys(notes.members).map(sent);
    json.type = notes.sentAs === 'code' ? 'integer' : 'string';
    if (typeof json.default === 'string') json.default = sent(json.default);
  }
  if (!json.properties) return;
  const wireNames = new Map(fieldsOf(schema).map(({ key, wireName }) => [key, wireName]));
  const renamed = (key: string): string => wireNames.get(key) ?? key;
  const wireOnlyFields = Object.entries(notes.wireOnlyFields ?? {}).map(
    ([name, wireOnlyField]) => [name, jsonSchemaOf(wireOnlyField.schema, io)] as const,
  );
  const fields = Object.entries(json.properties).map(([key, value]) => [renamed(key), value] as const);
  json.properties = Object.fromEntries([...fields, ...wireOnlyFields]);
  json.required &&= json.required.map(renamed);
  delete json.additionalProperties;
}
