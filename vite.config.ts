import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [react()],
  // The server puts a fresh nonce in place of this mark each time it sends the page.
  html: { cspNonce: 'TRUNKLINE_NONCE' },
  build: {
    outDir: 'dist/console',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 800,
    reportCompressedSize: false,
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
          include: ['src/**/*.test.ts'],
          exclude: ['**/*.{integration,postgres}.test.ts'],
        },
      },
      {
        extends: true,
        test: {
          name: 'postgres',
          include: ['src/configurator/**/*.test.ts', 'src/**/*.postgres.test.ts'],
          exclude: ['**/*.integration.test.ts'],
          globalSetup: 'src/testing/postgres.ts',
        },
      },
      { extends: true, test: { name: 'integration', include: ['src/**/*.integration.test.ts'] } },
    ],
  },
});
