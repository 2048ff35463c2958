/** `npm run bench`, or `npm run bench -- map` for some, or `map:opening` for one case of one. Each figure is a ratio of two things measured in this run. */
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';

const all = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith('.bench.ts'))
  .map((file) => file.replace('.bench.ts', ''));
const asked = process.argv.slice(2).map((argument) => argument.split(':'));
const unknown = asked.find(([name]) => !all.includes(name))?.[0];
if (unknown) {
  console.error(`There is no benchmark named ${unknown}. There are: ${all.join(', ')}.`);
  process.exit(1);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node.js ${process.version}`);
for (const [name, only] of asked.length > 0 ? asked : all.map((one) => [one])) {
  console.log(`\n${name}`);
  await (await import(`./${name}.bench.ts`)).run(only);
}
