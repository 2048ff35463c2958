/** Installs and builds what is missing or stale: `node scripts/ensure.js [build] [browser] [bench] [--force] [--packing]`. */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findChromium } from './chromium.js';
import { run, succeeds } from './commands.js';
import { compileSqlite, installPackages } from './dependencies.js';
import { removeLinkToTemporaryClone } from './global-link.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const wanted = process.argv.slice(2);

function filesIn(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}

/** Does the work unless the stamp shows that it was done for these very inputs. */
function refresh(stamp, inputs, work, force = false) {
  const hash = createHash('sha256').update(process.versions.modules);
  for (const file of inputs.flatMap(filesIn).filter((name) => !name.includes('.test.'))) {
    hash.update(file).update(readFileSync(file));
  }
  const digest = hash.digest('hex');
  if (!force && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  work();
  writeFileSync(stamp, digest);
}

installPackages('.');
// A package holds no SQLite: whoever installs it gets their own.
if (wanted.includes('--packing')) removeLinkToTemporaryClone();
else compileSqlite();
if (wanted.includes('bench')) installPackages('bench');

if (wanted.includes('build')) {
  const inputs = [
    'src',
    'public',
    'index.html',
    'vite.config.ts',
    'vite.server.config.ts',
    'tsconfig.json',
    'package-lock.json',
  ];
  refresh(
    'dist/.built',
    inputs,
    () => {
      console.error('Building.');
      rmSync('dist', { recursive: true, force: true });
      run('node node_modules/vite/bin/vite.js build --logLevel warn --config vite.server.config.ts');
      run('node node_modules/vite/bin/vite.js build --logLevel warn');
    },
    wanted.includes('--force'),
  );
}

if (wanted.includes('browser') && !findChromium()) {
  const { chromium } = await import('@playwright/test');
  if (!existsSync(chromium.executablePath())) {
    console.log('Installing Chromium.');
    const isRoot = process.getuid?.() === 0;
    const fromDebian =
      'apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium-headless-shell';
    if (!succeeds('npx playwright install chromium') && !(isRoot && succeeds(fromDebian))) {
      console.error('No Chromium could be installed. Install one, or name it in CHROMIUM_PATH.');
      process.exit(1);
    }
  }
}
