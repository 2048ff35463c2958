/** Takes traps from nodes, and stores them in order. An inform is answered only once it is stored. */
import { setImmediate } from 'node:timers/promises';
import { byId, getOrCreate } from '../../../contract/collections.ts';
import { RefusalLog } from '../../../log/refusal-log.ts';
import type { Sender } from '../../../sip/request.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { transitionsOf } from '../../platform/changes/feed.ts';
import { rowsById } from '../../platform/database/rows.ts';
import { pacing } from '../../platform/in-steps.ts';
import { openCredential, readEngineId } from '../forwarding/index.ts';
import { Senders, type NetworkNeeds } from '../network/index.ts';
import type { ReportedSenders } from '../routers/index.ts';
import { Allowance, MOST_AT_ONCE, MOST_PER_SECOND } from './allowance.ts';
import { applyTrap, reportEvent } from './apply-trap.ts';
import { trapCredentialStore } from './credentials.ts';
import { TrapDecoder, type Trap } from './decoder.ts';

export interface TrapNeeds extends NetworkNeeds {
  readonly unknownSenders: ReportedSenders;
}

interface Datagram {
  readonly nodeId: number;
  readonly bytes: Buffer;
  readonly sender: Sender;
  readonly answer: (response: Buffer) => void;
}

const LARGEST_DATAGRAM = 8192;
const MOST_WAITING = 5000;
const TRAPS_PER_CHANGE = 100;

/** Making the keys for an engine ID takes milliseconds, so a wrong password uses up more of the allowance. */
const COST_OF_WRONG_KEYS = 20;

/** A node may send each trap twice, once with wrong credentials. So one good trap does not show that all is well. */
const REFUSED_FOR_MS = 60_000;

const causes = {
  CREDENTIALS: 'no trap credential has its community or user',
  KEYS: 'its v3 passwords or protocols are wrong',
  MALFORMED: 'it is not a trap',
  ADDRESS: 'no single node has its address',
};

export class TrapReceiver {
  readonly #needs: TrapNeeds;
  readonly #refusals: RefusalLog;
  readonly #addUnknown: (sender: Sender) => void;
  readonly #allowances = new Map<number, Allowance>();
  /** By node, as is the next. */
  readonly #refusedAt = new Map<number, number>();
  readonly #dropped = new Map<number, number>();
  readonly #waiting: Datagram[] = [];
  #decoder: Promise<TrapDecoder> | undefined;
  #working: Promise<void> | undefined;

  constructor(needs: TrapNeeds) {
    this.#needs = needs;
    this.#refusals = new RefusalLog(needs.log, 'Refused a trap');
    this.#addUnknown = needs.unknownSenders.ownList((sender) => {
      const nodeId = this.#nodeOf(sender);
      return nodeId !== undefined && !this.#refusedAt.has(nodeId);
    });
    needs.feed.subscribe((event) => {
      if (transitionsOf(event, trapCredentialStore).length === 0) return;
      this.#decoder = undefined;
      this.#refusedAt.clear();
    });
  }

  /** What comes from no node is neither decoded nor answered. */
  hear(bytes: Buffer, sender: Sender, answer: Datagram['answer']): void {
    const nodeId = this.#nodeOf(sender);
    if (nodeId === undefined) this.#refuse(sender, undefined, 'ADDRESS');
    else if (bytes.length > LARGEST_DATAGRAM) this.#refuse(sender, nodeId, 'MALFORMED');
    else if (this.#waiting.length >= MOST_WAITING || !this.#allowanceOf(nodeId).take()) this.#drop(nodeId);
    else {
      this.#waiting.push({ nodeId, bytes, sender, answer });
      this.#working ??= this.#work();
    }
  }

  /** Leaves an event on each node whose traps were dropped since the last time. */
  async reportDropped(): Promise<void> {
    const dropped = new Map(this.#dropped);
    this.#dropped.clear();
    if (dropped.size === 0) return;
    await applyChange(this.#needs, OBSERVED, async (change) => {
      for (const node of await rowsById(change.db, 'node', [...dropped.keys()]))
        await reportEvent(
          change,
          node,
          'Traps dropped',
          `Traps came too fast, and ${dropped.get(node.id)} were not read. A node may send ${MOST_AT_ONCE} at once, and then ${MOST_PER_SECOND} a second.`,
        );
    });
  }

  async flush(): Promise<void> {
    await this.#working;
    this.#refusals.flush();
  }

  #nodeOf(sender: Sender): number | undefined {
    return Senders.of(this.#needs.network.configuration).nodeOf(sender);
  }

  #allowanceOf(nodeId: number): Allowance {
    return getOrCreate(this.#allowances, nodeId, () => new Allowance());
  }

  #drop(nodeId: number): void {
    this.#dropped.set(nodeId, (this.#dropped.get(nodeId) ?? 0) + 1);
  }

  #refuse(sender: Sender, nodeId: number | undefined, cause: keyof typeof causes): void {
    if (nodeId !== undefined) this.#refusedAt.set(nodeId, Date.now());
    if (nodeId !== undefined && cause === 'KEYS') this.#allowanceOf(nodeId).charge(COST_OF_WRONG_KEYS);
    this.#refusals.add(sender.address, { port: sender.port, cause: causes[cause] });
    this.#addUnknown(sender);
  }

  async #work(): Promise<void> {
    do {
      await setImmediate();
      await this.#store(this.#waiting.splice(0, TRAPS_PER_CHANGE)).catch((error: unknown) => {
        this.#decoder = undefined;
        this.#needs.log.error({ err: error }, 'Storing traps failed');
      });
    } while (this.#waiting.length > 0);
    this.#working = undefined;
  }

  async #newDecoder(): Promise<TrapDecoder> {
    const { db, vault } = this.#needs;
    const credentials = (await rowsById(db, 'trapCredential')).flatMap(
      (row) => openCredential(vault, row) ?? [],
    );
    return new TrapDecoder(await readEngineId(db), credentials);
  }

  async #store(datagrams: readonly Datagram[]): Promise<void> {
    const decoder = await (this.#decoder ??= this.#newDecoder());
    const pause = pacing();
    const taken: { readonly nodeId: number; readonly trap: Trap; readonly confirm: () => void }[] = [];
    for (const { nodeId, bytes, sender, answer } of datagrams) {
      const { trap, refusal, answer: response } = decoder.decode(bytes);
      const confirm = (): void => response && answer(response);
      if (refusal) this.#refuse(sender, nodeId, refusal);
      if (trap) taken.push({ nodeId, trap, confirm });
      else confirm();
      await pause();
    }
    if (taken.length === 0) return;
    await applyChange(this.#needs, OBSERVED, async (change) => {
      const nodes = byId(await rowsById(change.db, 'node', [...new Set(taken.map(({ nodeId }) => nodeId))]));
      for (const { nodeId, trap } of taken) {
        const node = nodes.get(nodeId);
        if (node) await applyTrap(change, node, trap);
      }
    });
    for (const { nodeId, confirm } of taken) {
      if ((this.#refusedAt.get(nodeId) ?? 0) < Date.now() - REFUSED_FOR_MS) this.#refusedAt.delete(nodeId);
      confirm();
    }
  }
}
