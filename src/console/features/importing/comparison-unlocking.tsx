import { Alert, Button } from '@mui/material';
import { Lock, LockOpen } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Comparison } from '../../../contract/calls/comparison.ts';
import { routingGroups } from '../../../contract/routing/routing-group.ts';
import { counted, titled } from '../../../contract/wording.ts';
import { useCan } from '../../api/capabilities.ts';
import { useWrite } from '../../api/mutations.ts';
import { useLastChange } from '../../domain/impact/last-change-bar.tsx';
import { useImpactGate } from '../../domain/impact/use-impact-gate.tsx';
import { useJournalUndo } from '../../domain/impact/use-undo.ts';
import { ItemLink } from '../../ui/display/item-link.tsx';
import { toastError } from '../../ui/feedback/toasts.tsx';

type LockedGroup = Comparison['lockedGroups'][number];

interface Unlocking {
  readonly noticeOf: (group: LockedGroup) => ReactElement;
  /** It outlasts the notice, which goes when its group is unlocked. */
  readonly previewAndUndo: ReactElement;
}

export function useUnlocking(): Unlocking {
  const [gate, preview] = useImpactGate();
  const { follow, bar } = useLastChange();
  const update = useWrite(routingGroups.update);
  const mayUnlock = useCan(routingGroups.update);
  useJournalUndo();

  async function unlock({ id, name }: LockedGroup): Promise<void> {
    const group = { kind: 'routingGroup', id, name } as const;
    if (await gate.allowsLock(titled(group), [group], 'UNLOCKED'))
      await follow(update.mutateAsync({ params: { id }, body: { adminState: 'UNLOCKED' } }));
  }

  function noticeOf(group: LockedGroup): ReactElement {
    const { id, name, calls, same } = group;
    const button = mayUnlock && (
      <Button
        variant="contained"
        startIcon={<LockOpen />}
        disabled={update.isPending}
        onClick={() => void unlock(group).catch(toastError)}
      >
        Unlock
      </Button>
    );
    return (
      <Alert
        key={id}
        role="group"
        aria-label={name}
        severity="info"
        icon={<Lock size={18} />}
        action={button}
        sx={{
          flexShrink: 0,
          alignItems: 'center',
          '& a': { textDecoration: 'underline' },
          '& .MuiAlert-action': { pt: 0, mr: 0 },
        }}
      >
        The locked group <ItemLink kind="routingGroup" id={id} name={name} /> would take{' '}
        {counted(calls, 'call')}, with {same.toLocaleString('en')} in agreement. Once it is unlocked, it
        routes the calls that nodes ask about.
      </Alert>
    );
  }

  return {
    noticeOf,
    previewAndUndo: (
      <>
        {preview}
        {bar}
      </>
    ),
  };
}
