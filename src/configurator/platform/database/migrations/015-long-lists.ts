import { sql } from 'kysely';
import { addColumns, createPartTable, integer, json, optional, text, type Schema } from './builder.ts';

const CHUNK_SIZE = 2000;

export async function up(db: Schema): Promise<void> {
  await addColumns(db, 'journalItem', { listEdits: optional(json) });
  await createPartTable(db, 'attributeGroupChunk', 'attributeGroup', { size: integer, valuesJson: text });
  const groups = await sql<{
    id: number;
    values: string[];
  }>`select id, "values" from "attributeGroup"`.execute(db);
  for (const { id, values } of groups.rows)
    for (let position = 0; position * CHUNK_SIZE < values.length; position++) {
      const chunk = values.slice(position * CHUNK_SIZE, (position + 1) * CHUNK_SIZE);
      await sql`insert into "attributeGroupChunk" ("ownerId", "position", "size", "valuesJson")
        values (${id}, ${position}, ${chunk.length}, ${JSON.stringify(chunk)})`.execute(db);
    }
  await db.schema.alterTable('attributeGroup').dropColumn('values').execute();
}
