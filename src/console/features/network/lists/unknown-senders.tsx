import { Button, Dialog, DialogContent, DialogContentText, DialogTitle } from '@mui/material';
import { ShieldQuestion } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { z } from 'zod';
import { reference } from '../../../../contract/fields.ts';
import type { UnknownSender } from '../../../../contract/routers/unknown-sender.ts';
import { counted } from '../../../../contract/wording.ts';
import { ReferenceInput } from '../../../domain/inputs/picker.tsx';
import { CloseFooter } from '../../../ui/feedback/close-footer.tsx';
import { FormDialog } from '../../../ui/form/form-dialog.tsx';
import { SenderTable, useAddSender, useUnknownSenders } from './sender-table.tsx';

/** Equipment that was pointed at a router before it was put on the map shows here, instead of only failing. */
export function UnknownSendersButton(): ReactElement {
  const senders = useUnknownSenders();
  const [isOpen, setOpen] = useState(false);
  const [chosen, choose] = useState<UnknownSender>();
  return (
    <>
      {senders.length > 0 && (
        <Button
          variant="outlined"
          color="warning"
          startIcon={<ShieldQuestion />}
          onClick={() => setOpen(true)}
        >
          {counted(senders.length, 'unknown sender')}
        </Button>
      )}
      {/* At the end of a fade it would hide the next dialog's open list from screen readers. */}
      <Dialog
        transitionDuration={0}
        open={isOpen && senders.length > 0 && !chosen}
        maxWidth="sm"
        onClose={() => setOpen(false)}
      >
        <DialogTitle>Unknown senders</DialogTitle>
        <DialogContent>
          <DialogContentText>
            No node has their address, so their calls were refused with 403, and their call reports and traps
            were ignored. A node is listed too if its traps have the wrong community or user. Add only what
            you know to be yours.
          </DialogContentText>
          <SenderTable senders={senders} addLabel="Add to a node…" onAdd={choose} />
        </DialogContent>
        <CloseFooter onClose={() => setOpen(false)} />
      </Dialog>
      {chosen && (
        <AddSenderDialog
          sender={chosen}
          onClose={() => {
            choose(undefined);
            setOpen(false);
          }}
        />
      )}
    </>
  );
}

const choice = z.object({ nodeId: reference('node') });

function AddSenderDialog({
  sender,
  onClose,
}: {
  readonly sender: UnknownSender;
  readonly onClose: () => void;
}): ReactElement {
  const addSender = useAddSender();
  return (
    <FormDialog
      title={`Add ${sender.address} to a node`}
      submitLabel="Add"
      schema={choice}
      initial={{ nodeId: null }}
      onSubmit={({ nodeId }) => addSender(sender, nodeId)}
      onClose={onClose}
    >
      <ReferenceInput
        name="nodeId"
        label="Node"
        kind="node"
        hint="It joins the node’s first routing interface, or becomes one if the node has none."
      />
    </FormDialog>
  );
}
