import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import react from '@vitejs/plugin-react';
import type { Plugin } from 'vite';
import { defineConfig } from 'vitest/config';

/** The server sends these as they are, and does not compress the same file for each browser. */
const gzipped: Plugin = {
  name: 'gzipped',
  writeBundle({ dir = '' }, bundle) {
    for (const [name, file] of Object.entries(bundle))
      if (/\.(js|css)$/.test(name))
        writeFileSync(
          join(dir, `${name}.gz`),
          gzipSync(file.type === 'chunk' ? file.code : file.source, { level: 9 }),
        );
  },
};

export default defineConfig({
  plugins: [react(), gzipped],
  // The server puts a fresh nonce in place of this mark each time it sends the page.
  html: { cspNonce: 'TRUNKLINE_NONCE' },
  build: {
    outDir: 'dist/console',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 800,
    reportCompressedSize: false,
    rolldownOptions: {
      output: {
        // Left alone, icons and schemas come as dozens of tiny files, each a request of its own.
        codeSplitting: {
          groups: [
            { name: 'shell', tags: ['$initial'], priority: 1 },
            { name: 'common', test: /lucide-react|src[\\/]contract/ },
          ],
        },
      },
    },
  },
  server: {
    host: '127.0.0.1',
    proxy: { '/ARM': { target: `http://127.0.0.1:${process.env.TRUNKLINE_PORT ?? 8080}` } },
  },
  test: {
    maxWorkers: 2,
    expect: { poll: { timeout: 15_000 } },
    testTimeout: 60_000,
    hookTimeout: 30_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          isolate: false,
          include: ['src/**/*.test.ts'],
          exclude: ['**/*.{integration,postgres}.test.ts'],
        },
      },
      {
        extends: true,
        test: {
          name: 'postgres',
          isolate: false,
          include: ['src/configurator/**/*.test.ts', 'src/**/*.postgres.test.ts'],
          exclude: ['**/*.integration.test.ts'],
          globalSetup: 'src/testing/postgres.ts',
        },
      },
      { extends: true, test: { name: 'integration', include: ['src/**/*.integration.test.ts'] } },
    ],
  },
});
