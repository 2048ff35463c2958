/** Debian's PostgreSQL on 127.0.0.1, for the length of a test run. Each test gets a database of its own. */

import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { openStorage } from '../configurator/workflows/storage/storage.ts';
import { freePort } from './free-port.ts';

export async function inPostgres(url, query) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(query).finally(() => client.end())).rows;
}

/** Undefined where the run has no PostgreSQL. Unless it is to be bare, it has been migrated already. */
export async function newDatabase({ isBare = false } = {}) {
  const server = process.env.TEST_POSTGRES;
  if (!server) return undefined;
  const name = `t${randomUUID().replaceAll('-', '')}`;
  await inPostgres(`${server}/postgres`, `create database ${name} ${isBare ? '' : 'template migrated'}`);
  return `${server}/${name}`;
}

export function dropDatabase(url) {
  const name = new URL(url).pathname.slice(1);
  return inPostgres(`${process.env.TEST_POSTGRES}/postgres`, `drop database ${name} with (force)`);
}

export async function setup() {
  const programs = join('/usr/lib/postgresql', readdirSync('/usr/lib/postgresql').sort().at(-1), 'bin');
  const folder = mkdtempSync(join(tmpdir(), 'trunkline-postgres-'));
  // It refuses to run as root.
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder };
  execFileSync(
    join(programs, 'initdb'),
    ['-D', 'data', '-U', 'test', '-A', 'trust', '-E', 'UTF8', '--locale', 'C.UTF-8', '--no-sync'],
    options,
  );
  const port = await freePort();
  const server = spawn(
    join(programs, 'postgres'),
    ['-D', 'data', '-h', '127.0.0.1', '-p', port, '-k', '', '-F'],
    { ...options, stdio: 'ignore' },
  );
  const url = `postgres://test@127.0.0.1:${port}`;
  for (let tries = 0; ; tries++) {
    try {
      await inPostgres(`${url}/postgres`, 'create database migrated');
      break;
    } catch (error) {
      if (tries === 200) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
  await (await openStorage(join(folder, 'template'), `${url}/migrated`)).close();
  process.env.TEST_POSTGRES = url;
  return async () => {
    server.kill('SIGQUIT');
    await once(server, 'exit');
    rmSync(folder, { recursive: true, force: true });
  };
}
