import { createHash, randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import files from '@fastify/static';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { clipped } from '../../../contract/wording.ts';
import { Refusal } from '../refusal.ts';

/** The build writes this into the page wherever a nonce belongs. */
const NONCE_MARK = 'TRUNKLINE_NONCE';

/** A worker keeps to the policy that its own script came with. The one that tabs share reads the event stream. */
const WORKER_POLICY = "default-src 'none'; connect-src 'self'; frame-ancestors 'none'";

function policyWith(nonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' data: blob:",
    "font-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** The page names its scripts by their hashes, so it changes whenever they do. */
export async function buildOf(folder: string | undefined): Promise<string> {
  const page = folder === undefined ? '' : await readFile(join(folder, 'index.html')).catch(() => '');
  return createHash('sha256').update(page).digest('hex').slice(0, 12);
}

/** Serves the built console, if there is one, and answers every address that no route has. */
export async function serveConsole(app: FastifyInstance, folder: string | undefined): Promise<void> {
  async function sendPage(reply: FastifyReply, root: string): Promise<FastifyReply> {
    const nonce = randomBytes(16).toString('base64');
    const page = await readFile(join(root, 'index.html'), 'utf8');
    return reply
      .headers({ 'cache-control': 'no-store', 'content-security-policy': policyWith(nonce) })
      .type('text/html; charset=utf-8')
      .send(page.replaceAll(NONCE_MARK, nonce));
  }

  if (folder !== undefined) {
    // These files have their content's hash in their names.
    await app.register(files, {
      root: join(folder, 'assets'),
      prefix: '/assets/',
      preCompressed: true,
      immutable: true,
      maxAge: '1y',
      setHeaders(reply, path) {
        if (basename(path).startsWith('stream-worker'))
          void reply.header('content-security-policy', WORKER_POLICY);
      },
    });
    app.get('/favicon.svg', (_request, reply) =>
      reply.sendFile('favicon.svg', folder, { immutable: false, maxAge: '1d' }),
    );
  }
  app.setNotFoundHandler(async ({ method, url }, reply) => {
    const [path = ''] = url.split('?');
    const isPage = (method === 'GET' || method === 'HEAD') && !/^\/(ARM|assets)(\/|$)/i.test(path);
    if (folder !== undefined && isPage) return sendPage(reply, folder);
    throw new Refusal('unknownPath', `There is no operation ${method} ${clipped(path, 200)}.`);
  });
}
