/** Runs the server and Vite side by side. Both reload on edit; open the address that Vite prints. */
import { spawn } from 'node:child_process';

const commands = [
  [
    'node_modules/tsx/dist/cli.mjs',
    'watch',
    '--clear-screen=false',
    'src/cli/main.ts',
    'serve',
    ...process.argv.slice(2),
  ],
  ['node_modules/vite/bin/vite.js', '--clearScreen=false'],
];
const children = commands.map((command) =>
  spawn(process.execPath, command, { stdio: ['ignore', 'inherit', 'inherit'] }),
);

function stopAll() {
  for (const child of children) child.kill();
}

for (const child of children) child.on('exit', stopAll);
process.on('SIGTERM', stopAll);
