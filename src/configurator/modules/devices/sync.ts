import { FileFault } from '../../../contract/spreadsheet/text-file.ts';
import type { Node, NodeStatus } from '../../../contract/topology/node.ts';
import { canBeSynced } from '../../../contract/topology/sync.ts';
import { quoted } from '../../../contract/wording.ts';
import { applyChange, OBSERVED, type Change } from '../../platform/changes/change.ts';
import type { Actor } from '../../platform/changes/journal-entry.ts';
import type { Row } from '../../platform/database/rows.ts';
import type { Platform } from '../../platform/platform.ts';
import { invalid } from '../../platform/refusal.ts';
import { observe } from '../../platform/resources/observe.ts';
import { faultKey, isQuietPlace, setFault } from '../alarms/index.ts';
import { nodeStore, observeNodeState } from '../topology/index.ts';
import { applyLayout } from './apply-layout.ts';
import { layoutOfDevice } from './from-file.ts';
import { productTypeOf } from './layout.ts';
import { DeviceFault, Mediant, type DeviceStatus } from './mediant.ts';

export function checkCanBeSynced(node: Node): void {
  if (!canBeSynced(node))
    throw invalid(
      [],
      `Node ${quoted(node.name)} is not a Mediant with an address, so there is nothing to read.`,
    );
}

/** A device's INI file, with nothing stored. */
export async function readDevice(platform: Platform, node: Node): Promise<Uint8Array> {
  checkCanBeSynced(node);
  try {
    return await (await Mediant.of(platform, node)).ini();
  } catch (error) {
    throw error instanceof DeviceFault ? invalid([], error.message) : error;
  }
}

export function stateFault({ operationalState }: DeviceStatus): DeviceFault | undefined {
  return operationalState === 'LOCKED'
    ? new DeviceFault('UNROUTABLE', 'It is locked on the device itself.')
    : undefined;
}

const faultNames: Record<NodeStatus, string> = {
  AVAILABLE: '',
  UNAVAILABLE: 'Node unavailable',
  UNROUTABLE: 'Node locked on the device',
  INVALID_CONFIGURATION: 'Node cannot be read',
};

/** A state and its alarm change together. Only a node that is monitored by REST is given either. */
export async function setDeviceState(
  change: Change,
  id: number,
  fault: DeviceFault | undefined,
): Promise<void> {
  const [node] = await nodeStore.read(change.db, [id]);
  if (node?.monitor !== 'REST') return;
  const { status = 'AVAILABLE', message: description = '' } = fault ?? {};
  await observeNodeState(change, node, { status, description });
  const isQuiet = await isQuietPlace(change.db, { nodeId: id, peerConnectionId: null });
  await setFault(
    change,
    faultKey({ kind: 'node', id }),
    !fault || isQuiet
      ? undefined
      : {
          source: node.name,
          nodeId: id,
          name: faultNames[status],
          severity: status === 'UNAVAILABLE' ? 'CRITICAL' : 'MAJOR',
          type: 'COMMUNICATIONS_ALARM',
          probableCause: 'COMMUNICATIONS_SUBSYSTEM_FAILURE',
          description,
        },
    fault && 'It is locked or in maintenance.',
  );
}

/** Gives what went wrong, if anything did. Then the node is as it was, but for its state. */
export async function syncDevice(
  platform: Platform,
  actor: Actor,
  node: Node,
): Promise<DeviceFault | undefined> {
  const { id, name } = node;
  const facts: Partial<Row<'node'>> = {};
  let fault: DeviceFault | undefined;
  // If its address has changed meanwhile, what was learnt is of another device.
  const isStillThere = async ({ db }: Change): Promise<boolean> =>
    (await nodeStore.read(db, [id]))[0]?.address === node.address;
  try {
    const status = await (await Mediant.of(platform, node)).status();
    Object.assign(facts, {
      serialNumber: status.serialNumber,
      model: status.productType,
      softwareVersion: status.versionID,
    });
    // The archive may have an account for the serial number that has just been learnt.
    const bytes = await (await Mediant.of(platform, { ...node, serialNumber: status.serialNumber })).ini();
    const layout = layoutOfDevice(bytes, node);
    await applyChange(platform, actor, async (change) => {
      if (!(await isStillThere(change))) return;
      await applyLayout(change, node, layout);
      if ((await change.transitions()).length > 0)
        change.headline = { action: 'SYNC_NODE', description: `Synced node ${quoted(name)}` };
    });
    Object.assign(
      facts,
      { syncedAt: new Date().toISOString(), syncFault: '', warnings: layout.warnings },
      node.productType === 'UNDEFINED' && { productType: productTypeOf(layout) },
    );
    fault = stateFault(status);
  } catch (error) {
    if (!(error instanceof DeviceFault || error instanceof FileFault)) throw error;
    fault =
      error instanceof DeviceFault
        ? error
        : new DeviceFault('INVALID_CONFIGURATION', `Its INI file cannot be read. ${error.message}`);
    if (facts.model !== undefined) facts.syncFault = fault.message;
  }
  await applyChange(platform, OBSERVED, async (change) => {
    if (!(await isStillThere(change))) return;
    await observe(change, nodeStore, id, facts);
    await setDeviceState(change, id, fault);
  });
  return fault?.status === 'UNROUTABLE' ? undefined : fault;
}
