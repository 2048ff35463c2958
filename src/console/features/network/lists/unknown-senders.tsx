import {
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogContentText,
  DialogTitle,
  Table,
  TableBody,
  TableCell,
  TableHead,
  TableRow,
} from '@mui/material';
import { ShieldQuestion } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { z } from 'zod';
import { reference } from '../../../../contract/fields.ts';
import { listUnknownSenders, type UnknownSender } from '../../../../contract/routers/unknown-sender.ts';
import { routingInterfaces } from '../../../../contract/topology/routing-interface.ts';
import { counted } from '../../../../contract/wording.ts';
import { useCan } from '../../../api/capabilities.ts';
import { useWrite } from '../../../api/mutations.ts';
import { useAnswer, useReader } from '../../../api/queries.ts';
import { useMay } from '../../../api/session.ts';
import { ReferenceInput } from '../../../domain/inputs/picker.tsx';
import { inLocalTime } from '../../../ui/display/time.tsx';
import { toast } from '../../../ui/feedback/toasts.tsx';
import { FormDialog } from '../../../ui/form/form-dialog.tsx';
import { BORDER } from '../../../ui/tokens.ts';

const REFRESH_MS = 3000;

/** Equipment that was pointed at a router before it was put on the map shows here, instead of only failing. */
export function UnknownSendersButton(): ReactElement {
  const { data: senders = [] } = useAnswer(
    'system',
    listUnknownSenders,
    {},
    { enabled: useCan(listUnknownSenders), refetchInterval: REFRESH_MS },
  );
  const mayAdd = useMay(routingInterfaces.update);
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
      <Dialog open={isOpen && senders.length > 0 && !chosen} maxWidth="sm" onClose={() => setOpen(false)}>
        <DialogTitle>Unknown senders</DialogTitle>
        <DialogContent>
          <DialogContentText>
            Their calls were refused with 403, because no node has their address. Add only what you know to be
            yours.
          </DialogContentText>
          <Table
            size="small"
            sx={{ mt: 1.5, '& td, & th': { pl: 0, pr: 2, borderBottom: BORDER, '&:last-child': { pr: 0 } } }}
          >
            <TableHead>
              <TableRow>
                {['Address', 'Port', 'Requests', 'Last seen'].map((header) => (
                  <TableCell key={header}>{header}</TableCell>
                ))}
                <TableCell component="td" />
              </TableRow>
            </TableHead>
            <TableBody>
              {senders.map((sender) => (
                <TableRow key={sender.address}>
                  <TableCell>{sender.address}</TableCell>
                  <TableCell>{sender.port}</TableCell>
                  <TableCell>{sender.count.toLocaleString('en')}</TableCell>
                  <TableCell>{inLocalTime(sender.lastSeenAt)}</TableCell>
                  <TableCell align="right">
                    {mayAdd && <Button onClick={() => choose(sender)}>Add to a node…</Button>}
                  </TableCell>
                </TableRow>
              ))}
            </TableBody>
          </Table>
        </DialogContent>
        <DialogActions>
          <Button variant="outlined" onClick={() => setOpen(false)}>
            Close
          </Button>
        </DialogActions>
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
  const { address, port } = sender;
  const read = useReader();
  const create = useWrite(routingInterfaces.create);
  const update = useWrite(routingInterfaces.update);
  async function add({ nodeId }: z.output<typeof choice>): Promise<void> {
    const own = (await read(routingInterfaces.list, {})).find((one) => one.nodeId === nodeId);
    await (own
      ? update.mutateAsync({
          params: { id: own.id },
          body: { sourceAddresses: [...own.sourceAddresses, address] },
        })
      : create.mutateAsync({ body: { nodeId, name: 'SIP', address, udpPort: port } }));
    toast(`Calls from ${address} are now routed.`);
  }
  return (
    <FormDialog
      title={`Add ${address} to a node`}
      submitLabel="Add"
      schema={choice}
      initial={{ nodeId: null }}
      onSubmit={add}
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
