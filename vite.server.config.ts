import { readdirSync } from 'node:fs';
import { defineConfig } from 'vite';

const DATABASE = 'src/configurator/platform/database';

const migrations = ['migrations', 'call-migrations'].flatMap((folder) =>
  readdirSync(`${DATABASE}/${folder}`)
    .filter((file) => /^\d{3}-/.test(file))
    .map((file) => [`${folder}/${file.replace('.ts', '')}`, `${DATABASE}/${folder}/${file}`]),
);

/**
 * Node.js starts a third sooner from a few files than from hundreds. What the code finds beside itself at run time
 * (threads and migrations) stays a file of its own, and all chunks share one folder with it.
 */
export default defineConfig({
  publicDir: false,
  build: {
    ssr: true,
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: {
      input: {
        main: 'src/cli/main.ts',
        'router-thread': 'src/cli/router-thread.ts',
        'sqlite-worker': `${DATABASE}/sqlite-worker.ts`,
        ...Object.fromEntries(migrations),
      },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
