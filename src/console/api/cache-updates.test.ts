import { QueryObserver } from '@tanstack/react-query';
import { expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';

test('an answer that was read before an event does not take that event back', async () => {
  vi.stubGlobal('addEventListener', () => undefined);
  onTestFinished(() => void vi.unstubAllGlobals());
  const { applyNotices } = await import('./cache-updates.ts');
  const { queryClient } = await import('./query-client.ts');
  const [cleared, raised, missed] = ['Cleared', 'Raised', 'Missed'].map((name, at) => ({ id: at + 1, name }));
  const answers = [];
  const list = new QueryObserver(queryClient, {
    queryKey: ['activeAlarm', 'all'],
    queryFn: () => new Promise((resolve) => answers.push(resolve)),
    initialData: [cleared],
    meta: { item: z.object({ id: z.int(), name: z.string() }) },
  });
  onTestFinished(list.subscribe(() => undefined));

  const reading = list.refetch();
  applyNotices([
    { kind: 'activeAlarm', id: cleared.id },
    { kind: 'activeAlarm', id: raised.id, item: raised },
  ]);
  expect(list.getCurrentResult().data).toEqual([raised]);
  answers[0]([cleared, missed]);
  await reading;
  expect(list.getCurrentResult().data).toEqual([raised, missed]);
});
