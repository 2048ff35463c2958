import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startPhone } from './sip.ts';

/** Runs Kamailio on a UDP port of 127.0.0.1, and resolves once it answers OPTIONS. */
export async function startKamailio(configFile, port, flags: string[], folder) {
  const args = [
    '-DD',
    '-E',
    '-T',
    '-f',
    configFile,
    '-l',
    `udp:127.0.0.1:${port}`,
    '-n',
    '1',
    '-Y',
    folder,
    '-w',
    folder,
    ...flags,
  ];
  // A group of its own, since its workers outlive a parent that is killed.
  const child = spawn('kamailio', args, {
    detached: true,
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let output = '';
  child.stderr.on('data', (text) => (output += text));
  await once(child, 'spawn');
  const stop = () =>
    void (child.exitCode === null && child.signalCode === null && process.kill(-child.pid, 'SIGKILL'));
  const phone = await startPhone();
  let isUp = false;
  phone.socket.once('message', () => (isUp = true));
  while (!isUp) {
    if (child.exitCode !== null) throw new Error(`Kamailio did not start:\n${output}`);
    phone.send(port, { method: 'OPTIONS' });
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return { stop, output: () => output };
}
