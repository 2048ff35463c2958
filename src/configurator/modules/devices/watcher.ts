import { getOrCreate, idsOf } from '../../../contract/collections.ts';
import type { Kind } from '../../../contract/kinds.ts';
import type { Node } from '../../../contract/topology/node.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { SYSTEM } from '../../platform/changes/journal-entry.ts';
import { rowsById, rowsWhere } from '../../platform/database/rows.ts';
import { inParallel } from '../../platform/in-parallel.ts';
import { readSettings } from '../../platform/resources/settings.ts';
import { alarmsStarting, faultPrefix, setFault } from '../alarms/index.ts';
import { monitoringStore } from '../monitoring/index.ts';
import type { NetworkNeeds } from '../network/index.ts';
import { measurementsOf, saveMeasurements } from '../topology/index.ts';
import { AlarmReader } from './alarm-reader.ts';
import { copyPolledAlarms, POLLED_PREFIX } from './device-alarms.ts';
import { IP_GROUP } from './layout.ts';
import { DeviceFault, isPasswordFault, Mediant } from './mediant.ts';
import { setDeviceState, stateFault, syncDevice } from './sync.ts';

const AT_ONCE = 20;

/** The pause after a device has refused access, or its INI file, which is costly to make, could not be read. */
const RETRY_MS = 60_000;

/** A copied alarm's identifier, or that of a node's own fault. An external alarm's may start in the same way. */
const OWN_IDENTIFIER = /^device:(\d+):|^fault:node-(\d+)$/;

/** A change to one of these may open the way to a device that could not be read. */
export const ACCESS_KINDS: readonly Kind[] = [
  'credential',
  'archivedNode',
  'securitySettings',
  'certificate',
];

interface PollState {
  misses: number;
  restUntil: number;
  syncTriedAt: number;
  measuredAt: number;
  alarms: AlarmReader;
}

/** Polls the nodes that are monitored by REST, for their state, their alarms, and their MOS and ASR. */
export class DeviceWatcher {
  readonly #needs: NetworkNeeds;
  readonly #pollStates = new Map<number, PollState>();

  constructor(needs: NetworkNeeds) {
    this.#needs = needs;
    needs.feed.subscribe(({ transitions }) => {
      const way = (node: object | undefined): string =>
        JSON.stringify(node, [
          'address',
          'credentialsId',
          'userName',
          'usesGeneralCredentials',
          'webTransport',
          'syncedAt',
        ]);
      for (const {
        subject: { kind },
        id,
        before,
        after,
      } of transitions) {
        if (ACCESS_KINDS.includes(kind)) this.#pollStates.clear();
        else if (kind === 'node' && before && way(before) !== way(after)) this.#pollStates.delete(id);
      }
    });
  }

  /** Gives the pause before it should run again. */
  async run(): Promise<number> {
    const { db, network, stopping } = this.#needs;
    const { intervalSeconds, missesForOutage } = await readSettings(db, monitoringStore);
    const watched = network.configuration.nodes.filter(({ monitor }) => monitor === 'REST');
    await inParallel(watched, AT_ONCE, (node) =>
      stopping.aborted ? Promise.resolve() : this.#poll(node, missesForOutage),
    );
    await this.#clearOrphans();
    return intervalSeconds * 1000;
  }

  async #poll(node: Node, missesForOutage: number): Promise<void> {
    const needs = this.#needs;
    const pollState = getOrCreate(this.#pollStates, node.id, () => ({
      misses: 0,
      restUntil: 0,
      syncTriedAt: 0,
      measuredAt: 0,
      alarms: new AlarmReader(),
    }));
    if (pollState.restUntil > Date.now()) return;
    let fault: DeviceFault | undefined;
    try {
      const device = await Mediant.of(needs, node);
      const status = await device.status();
      pollState.misses = 0;
      if (
        (node.syncedAt === null || node.syncFault !== '') &&
        Date.now() - pollState.syncTriedAt > RETRY_MS
      ) {
        pollState.syncTriedAt = Date.now();
        await syncDevice(needs, SYSTEM, node);
      }
      const syncFault = (await rowsById(needs.db, 'node', [node.id]))[0]?.syncFault;
      fault =
        stateFault(status) ?? (syncFault ? new DeviceFault('INVALID_CONFIGURATION', syncFault) : undefined);
      const askedAt = new Date().toISOString();
      const listed = await pollState.alarms.read(device);
      await applyChange(needs, OBSERVED, (change) => copyPolledAlarms(change, node, listed, askedAt));
      if (
        Date.now() - pollState.measuredAt >=
        needs.network.configuration.qualitySettings.samplingSeconds * 1000
      ) {
        pollState.measuredAt = Date.now();
        await this.#measure(node, device);
      }
    } catch (error) {
      if (!(error instanceof DeviceFault)) throw error;
      // It may be restarting, and then gives its alarms' ids out anew.
      pollState.alarms = new AlarmReader();
      if (isPasswordFault(error)) pollState.restUntil = Date.now() + RETRY_MS;
      if (error.status === 'UNAVAILABLE' && ++pollState.misses < missesForOutage) return;
      fault ??= error;
    }
    if (!needs.stopping.aborted)
      await applyChange(needs, OBSERVED, (change) => setDeviceState(change, node.id, fault));
  }

  async #measure(node: Node, device: Mediant): Promise<void> {
    const { db, network } = this.#needs;
    const trunks = network.configuration.peerConnections.filter(
      ({ nodeId, operState }) => nodeId === node.id && operState !== 'PREDELETED',
    );
    for (const { itemId: id, table, index } of await rowsWhere(db, 'trunkOrigin', 'itemId', idsOf(trunks))) {
      if (table === IP_GROUP)
        await saveMeasurements(
          this.#needs,
          measurementsOf({ kind: 'peerConnection', id }, await device.quality(index)),
        );
    }
  }

  /** The alarms of nodes that are deleted, or no longer monitored in this way. */
  async #clearOrphans(): Promise<void> {
    const { db, network } = this.#needs;
    const alarms = [
      ...(await alarmsStarting(db, POLLED_PREFIX)),
      ...(await alarmsStarting(db, faultPrefix('node'))),
    ];
    const watched = new Set(idsOf(network.configuration.nodes.filter(({ monitor }) => monitor === 'REST')));
    const orphans = alarms.filter(({ identifier }) => {
      const found = OWN_IDENTIFIER.exec(identifier);
      return found !== null && !watched.has(Number(found[1] ?? found[2]));
    });
    if (orphans.length === 0) return;
    await applyChange(this.#needs, OBSERVED, async (change) => {
      for (const { identifier } of orphans)
        await setFault(change, identifier, undefined, 'Its node is no longer monitored.');
    });
  }
}
