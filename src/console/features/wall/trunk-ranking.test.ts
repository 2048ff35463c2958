import { expect, test } from 'vitest';
import { rankTrunks } from './trunk-ranking.ts';

test('the worst trunks come first, and one with too few calls is not judged', () => {
  const cases = {
    idle: [{}, undefined],
    fewCalls: [{}, { attempts: 2, completed: 2, asr: 0, ner: 0, mos: 1 }],
    good: [{}, { asr: 80 }],
    lowAsr: [{}, { asr: 30 }],
    inMaintenance: [{ window: { lock: false }, operState: 'NOT_AVAILABLE' }, undefined],
    locked: [{ adminState: 'LOCKED', operState: 'NOT_AVAILABLE' }, {}],
    poorVoice: [{}, { mos: 2.9 }],
    cutOff: [{ nodeId: 1 }, undefined],
    down: [{ operState: 'NOT_AVAILABLE' }, {}],
  };
  const entries = Object.entries(cases);
  const usual = { active: 0, attempts: 50, completed: 50, answered: 30, asr: 60, ner: 99, mos: 4.2 };
  const ranked = rankTrunks(
    entries.map(([name, [own]], id) => ({
      id,
      name,
      adminState: 'UNLOCKED',
      operState: 'AVAILABLE',
      ...own,
    })),
    [{ id: 1, operState: { status: 'UNAVAILABLE' } }],
    entries.flatMap(([, [, own]], id) => (own ? { id, ...usual, ...own } : [])),
  );
  expect(ranked.map(({ trunk }) => trunk.name)).toEqual(Object.keys(cases).reverse());
});
