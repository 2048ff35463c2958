/** Hears Mediants' CDRs by syslog, over UDP and TCP on one port. */
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import type { Sender } from '../../../sip/request.ts';
import { bindUdp, plainAddress } from '../../../sip/server.ts';
import type { ListenAt, Receiver } from '../../../sip/udp-listener.ts';
import { Senders } from '../../modules/network/index.ts';
import type { CdrTitles } from './cdr-titles.ts';
import { readMediantCdr } from './formats/mediant-cdr.ts';
import { LONGEST_MESSAGE, SyslogFramer } from './formats/syslog-framer.ts';
import { readSyslogMessage } from './formats/syslog-message.ts';
import type { ReceiverNeeds } from './receiver.ts';

interface Needs extends ReceiverNeeds {
  readonly titles: CdrTitles;
}

const MOST_CONNECTIONS = 1000;
export const MOST_CONNECTIONS_OF_SENDER = 50;

/** A quiet connection stays open, since a sender may lose the first line after one is closed. Keepalives find dead ones. */
const KEEPALIVE_MS = 60_000;

const tooLong = `A syslog message is longer than ${LONGEST_MESSAGE.toLocaleString('en')} bytes.`;

/** Null stands for a message that was too long. */
function hear(
  { network, queue, titles, onUnknownSender }: Needs,
  bytes: Buffer | null,
  sender: Sender,
): void {
  const senders = Senders.of(network.configuration);
  const { host, text } = readSyslogMessage(bytes?.toString().trimStart() ?? '');
  const nodeId = senders.nodeOf(sender, host);
  if (nodeId === undefined) {
    onUnknownSender(sender);
    return;
  }
  if ((bytes && text.trim() === '') || queue.refusalFor(nodeId) !== undefined) return;
  const reading = bytes ? readMediantCdr(text, titles.of(nodeId)) : { fault: tooLong };
  if ('fault' in reading) queue.addUnreadable(nodeId, reading.fault);
  else if ('titles' in reading) titles.add(nodeId, reading.titles);
  else if (reading.report) queue.add(nodeId, reading.report, Date.now());
}

function hearStream(needs: Needs, socket: Socket, sender: Sender): void {
  const { queue } = needs;
  const framer = new SyslogFramer();
  async function waitForRoom(): Promise<void> {
    socket.pause();
    while (queue.isCrowded) await queue.writeBatch();
    socket.resume();
  }
  socket.on('data', (bytes: Buffer) => {
    for (const message of framer.push(bytes)) hear(needs, message, sender);
    if (queue.isCrowded) void waitForRoom();
  });
  socket.on('end', () => {
    for (const message of framer.end()) hear(needs, message, sender);
  });
}

export async function listenForCdrs(needs: Needs, at: ListenAt): Promise<Receiver> {
  const open = new Map<Socket, string>();
  const tcp = createServer({ keepAlive: true, keepAliveInitialDelay: KEEPALIVE_MS }, (socket) => {
    const sender = { address: plainAddress(socket.remoteAddress ?? ''), port: socket.remotePort ?? 0 };
    socket.on('error', () => socket.destroy()).on('close', () => open.delete(socket));
    const isKnown = Senders.of(needs.network.configuration).nodesAt(sender.address).length > 0;
    if (!isKnown) needs.onUnknownSender(sender);
    const others = [...open.values()].filter((address) => address === sender.address);
    if (!isKnown || others.length >= MOST_CONNECTIONS_OF_SENDER) return void socket.destroy();
    open.set(socket, sender.address);
    hearStream(needs, socket, sender);
  });
  tcp.maxConnections = MOST_CONNECTIONS;
  await once(tcp.listen(at.port, at.host), 'listening');
  const { address, port } = tcp.address() as AddressInfo;
  try {
    const udp = await bindUdp(address, port);
    udp.on('message', (bytes, from) =>
      hear(needs, bytes.length > LONGEST_MESSAGE ? null : bytes, {
        address: plainAddress(from.address),
        port: from.port,
      }),
    );
    return {
      port,
      close() {
        udp.close();
        tcp.close();
        for (const socket of open.keys()) socket.destroy();
      },
    };
  } catch (error) {
    tcp.close();
    // A port that is free for TCP can be taken for UDP.
    if (at.port === 0) return listenForCdrs(needs, at);
    throw error;
  }
}
