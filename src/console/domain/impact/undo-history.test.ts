import { expect, test } from 'vitest';
import { UndoHistory } from './undo-history.ts';

function historyOf(...steps) {
  const history = new UndoHistory<string>();
  steps.forEach(history.record);
  const log: string[] = [];
  async function take(direction) {
    const step = history.next(direction);
    await Promise.resolve();
    if (step === 'refused') throw new Error('Refused');
    if (step === undefined) return;
    history.taken(direction, step, step);
    log.push(`${direction} ${step}`);
  }
  return { history, log, press: (...all) => Promise.all(all.map((one) => history.ask(one, take))) };
}

test('quick presses are taken in order, and a new change leaves nothing to redo', async () => {
  const { history, log, press } = historyOf('a', 'b');
  await press('undo', 'undo', 'undo', 'redo');
  history.record('c');
  await press('redo', 'undo', 'undo');
  expect(log).toEqual(['undo b', 'undo a', 'redo a', 'undo c', 'undo a']);
});

test('a press that fails cancels those that wait behind it', async () => {
  const { history, log, press } = historyOf('a', 'refused');
  await expect(press('undo', 'undo')).rejects.toThrow('Refused');
  expect(log).toEqual([]);
  history.taken('undo', 'refused');
  await press('undo');
  expect(log).toEqual(['undo a']);
});
