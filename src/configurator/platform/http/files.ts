import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';

export async function sendCsv(
  reply: FastifyReply,
  name: string,
  pieces: AsyncIterable<string>,
): Promise<void> {
  await asDownload(reply, `${name}.csv`, 'text/csv; charset=utf-8').send(
    Readable.from(pieces, { objectMode: false }),
  );
}

export function asDownload(reply: FastifyReply, fileName: string, type: string): FastifyReply {
  return reply.type(type).header('content-disposition', `attachment; filename="${fileName}"`);
}
