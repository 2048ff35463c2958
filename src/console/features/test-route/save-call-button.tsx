import { Button } from '@mui/material';
import { BookmarkPlus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { usablePaths, type TestAnswer, type TestCall } from '../../../contract/routing/test-route.ts';
import { savedCalls } from '../../../contract/safety/saved-call.ts';
import { quoted } from '../../../contract/wording.ts';
import { useCan } from '../../api/capabilities.ts';
import { useWrite } from '../../api/mutations.ts';
import { toast } from '../../ui/feedback/toasts.tsx';
import { NameDialog } from '../../ui/form/name-dialog.tsx';

/** Saves a tested call, expecting the route that it has now. */
export function SaveCallButton({
  call,
  answer,
}: {
  readonly call: TestCall;
  readonly answer: TestAnswer;
}): ReactElement | false {
  const create = useWrite(savedCalls.create);
  const [isNaming, setNaming] = useState(false);
  const [first] = usablePaths(answer);
  const expected = {
    expectedPeerConnectionId: first?.peerConnectionId,
    expectedNodeId: first?.peerConnectionId === null ? first.nodeId : null,
  };
  const save = (name: string): Promise<void> =>
    create
      .mutateAsync({ body: { ...call, ...expected, name } })
      .then(() => toast(`Saved the call as ${quoted(name)}.`));
  return (
    useCan(savedCalls.create) && (
      <>
        <Button variant="outlined" startIcon={<BookmarkPlus />} onClick={() => setNaming(true)}>
          Save this call
        </Button>
        {isNaming && (
          <NameDialog
            title="Save this call"
            submitLabel="Save"
            suggestion={`Call to ${call.destinationUser}`}
            hint="You are warned when it would go another way than it does now."
            onSubmit={save}
            onClose={() => setNaming(false)}
          />
        )}
      </>
    )
  );
}
