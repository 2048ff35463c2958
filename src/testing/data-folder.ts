/** For tests that harm a data folder, and then run the built command line on it. */
import { readdirSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { clientFor, PASSWORD } from './client.ts';
import { launch } from './product.ts';

/** The flags name the data, such as `['--data', folder]`. */
export function commandsOn(flags: string[], variables: Record<string, string> = {}) {
  function start(args: string[]) {
    const running = launch([...args, ...flags], {
      TRUNKLINE_ADMIN_PASSWORD: PASSWORD,
      TRUNKLINE_PASSWORD: PASSWORD,
      ...variables,
    });
    onTestFinished(() => running.kill());
    return running;
  }
  const SERVE = ['serve', '--empty', '--port', '0', '--sip-port', '0'];

  async function run(...args: string[]) {
    const { ready, exited, printed } = start(args);
    await ready;
    expect(printed.stdout).not.toContain('running at');
    return { code: (await exited)[0], ...printed };
  }

  /** Gives what the command said as it refused. */
  async function refused(...args: string[]) {
    const { code, stderr } = await run(...args);
    expect(code).toBe(1);
    expect(stderr).not.toMatch(/\n\s+at /);
    return stderr;
  }

  return {
    start,
    refused,
    refusedToServe: (...more: string[]) => refused(...SERVE, ...more),

    async succeeds(...args: string[]) {
      const result = await run(...args);
      expect(result).toMatchObject({ code: 0 });
      return result;
    },

    async serve(...more: string[]) {
      const { ready, printed, kill } = start([...SERVE, ...more]);
      await ready;
      const url = /http:\S+/.exec(printed.stdout)?.[0];
      if (!url) throw new Error(`It did not start: ${printed.stderr}`);
      return { ...clientFor(url), printed, kill, stop: () => kill('SIGTERM') };
    },
  };
}

export function cutOff(file: string, bytes: number) {
  truncateSync(file, statSync(file).size - bytes);
}

export function pathsIn(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));
}
