/** Makes or updates a node from a file of its configuration. */
import { line } from '../../../contract/fields.ts';
import { webAddressOf, type Node } from '../../../contract/topology/node.ts';
import type { Change } from '../../platform/changes/change.ts';
import { observe } from '../../platform/resources/observe.ts';
import { createFrom } from '../../platform/resources/store.ts';
import { nodeStore } from '../topology/index.ts';
import { applyLayout } from './apply-layout.ts';
import { layoutIn, productTypeOf, type DeviceLayout } from './layout.ts';

const factIn = ({ facts }: DeviceLayout, key: string): string =>
  line(120).safeParse(facts.get(key)).data ?? '';

export function serialNumberIn(layout: DeviceLayout): string {
  return factIn(layout, 'serial number');
}

/** An interface whose address the file does not give is taken to be at the node's own. */
export function layoutOfDevice(bytes: Uint8Array, node: Node): DeviceLayout {
  const address = webAddressOf(node);
  return layoutIn(bytes, address && new URL(address).hostname.replace(/^\[|\]$/g, ''));
}

export function createNodeFor(
  change: Change,
  draft: Pick<Node, 'name'> & Partial<Pick<Node, 'x' | 'y'>>,
  layout: DeviceLayout,
): Promise<Node> {
  return createFrom(change, nodeStore, { ...draft, platform: 'MEDIANT', productType: productTypeOf(layout) });
}

/** Gives what `applyLayout` does. What a node that is synced has said of itself stays. */
export async function applyFile(
  change: Change,
  node: Node,
  layout: DeviceLayout,
): Promise<Map<string, number>> {
  const fact = (known: string, read: string): string => (node.syncedAt === null && read) || known;
  await observe(change, nodeStore, node.id, {
    serialNumber: fact(node.serialNumber, serialNumberIn(layout)),
    model: fact(node.model, factIn(layout, 'board')),
    softwareVersion: fact(node.softwareVersion, factIn(layout, 'software version')),
    warnings: [...layout.warnings],
  });
  return applyLayout(change, node, layout);
}
