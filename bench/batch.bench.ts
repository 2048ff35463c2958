/** A batch of 2,000 steps against one of 200, on a table of 10,000 rules. */
import { healthChecker, slowestDuring } from './answering.ts';
import { startWithRules } from './large-table.ts';
import { inTurns, report } from './measuring.ts';
import { realPrefixes } from './real-prefixes.ts';

export async function run() {
  const { product } = await startWithRules(10_000, realPrefixes());
  const rules = await product.get('/routing/routingRule');
  let turn = 0;
  const timed = async (steps: readonly object[]): Promise<number> => {
    const began = performance.now();
    await product.post('/ext/batch', { steps });
    return performance.now() - began;
  };
  const batchOf = (size: number) => () =>
    timed(
      rules.slice(-size).map(({ id }) => ({ kind: 'routingRule', id, body: { name: `Renamed ${turn++}` } })),
    );
  // Each goes to the top in turn, which moves every rule that was above it.
  const movesOf = (size: number) => () =>
    timed(rules.slice(-size).map(({ id }) => ({ kind: 'routingRule', id, body: { previousId: -1 } })));
  for (const [name, stepsOf] of [
    ['setting a field', batchOf],
    ['moving a rule', movesOf],
  ] as const) {
    const [large, small] = await inTurns(3, [stepsOf(2000), stepsOf(200)]);
    report(`${name}, 2,000 steps against 200`, large, small, 'ms', 12);
  }
  const [slowest] = await slowestDuring(batchOf(2000)(), healthChecker(product.url), [
    () => performance.now(),
  ]);
  console.log(`  the slowest /healthz during 2,000 steps took ${Math.round(slowest)} ms`);
  await product.stop();
}
