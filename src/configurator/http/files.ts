import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';

export async function sendCsv(
  reply: FastifyReply,
  name: string,
  pieces: AsyncIterable<string>,
): Promise<void> {
  await reply
    .type('text/csv; charset=utf-8')
    .header('content-disposition', `attachment; filename="${name}.csv"`)
    .send(Readable.from(pieces, { objectMode: false }));
}
