/** Hears RADIUS accounting. A request is answered only once it is stored, so a node sends again what was not (RFC 2866, 4.1). */
import { byId, getOrCreate } from '../../../contract/collections.ts';
import type { Node } from '../../../contract/topology/node.ts';
import { listenOnUdp, type Hear, type ListenAt, type Receiver } from '../../../sip/udp-listener.ts';
import { credentialOf } from '../../modules/access/index.ts';
import { Senders } from '../../modules/network/index.ts';
import { accountingResponse, isSignedWith, readAccountingRequest } from './formats/accounting-packet.ts';
import { readAccounting } from './formats/radius-accounting.ts';
import type { ReceiverNeeds } from './receiver.ts';

const wrongSecret = 'An Accounting-Request was not made with this node’s shared secret.';

function hearing({ network, queue, vault, onUnknownSender }: ReceiverNeeds): Hear {
  const nodeLists = new WeakMap<readonly Node[], Map<number, Node>>();
  const secrets = new WeakMap<Node, string>();
  function secretOf(nodeId: number): string | undefined {
    const { nodes } = network.configuration;
    const node = getOrCreate(nodeLists, nodes, () => byId(nodes)).get(nodeId);
    return node && getOrCreate(secrets, node, () => credentialOf(vault, node).accountingSecret);
  }

  return (datagram, sender, answer) => {
    const senders = Senders.of(network.configuration);
    const refuse = (cause: string): void => {
      const likely = senders.nodeOf(sender);
      if (likely === undefined) onUnknownSender(sender);
      else queue.addUnreadable(likely, cause);
    };
    const request = readAccountingRequest(datagram);
    if ('fault' in request) {
      refuse(request.fault);
      return;
    }
    // Where nodes share an address, the secret says which it is.
    for (const nodeId of senders.nodesAt(sender.address)) {
      const secret = secretOf(nodeId);
      if (secret === undefined || !isSignedWith(request, secret)) continue;
      if (queue.refusalFor(nodeId) !== undefined) return;
      const reading = readAccounting(request.attributes, Date.now());
      const onStored = (fault?: string): void => {
        if (fault === undefined) answer(accountingResponse(request, secret));
      };
      if ('fault' in reading) queue.addUnreadable(nodeId, reading.fault);
      else if (reading.report) queue.add(nodeId, reading.report, reading.sentAt, onStored);
      else onStored();
      return;
    }
    refuse(wrongSecret);
  };
}

export function listenForAccounting(needs: ReceiverNeeds, at: ListenAt): Promise<Receiver> {
  return listenOnUdp(at, hearing(needs));
}
