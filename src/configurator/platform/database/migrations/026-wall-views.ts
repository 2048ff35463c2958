import { addColumns, integer, json, withDefault, type Schema } from './builder.ts';

export async function up(db: Schema): Promise<void> {
  await addColumns(db, 'displayLink', {
    views: withDefault(json, '[{"type":"ALARMS","cluster":""}]'),
    secondsPerView: withDefault(integer, 20),
  });
}
