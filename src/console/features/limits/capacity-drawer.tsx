import type { ReactElement } from 'react';
import type { CapacityKind } from '../../../contract/topology/capacity.ts';
import { nodes } from '../../../contract/topology/node.ts';
import { peerConnections } from '../../../contract/topology/peer-connection.ts';
import { voipPeers } from '../../../contract/topology/voip-peer.ts';
import { CapacityInputs } from '../../domain/capacity/capacity-inputs.tsx';
import { EditDrawer, type FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { useEditing } from '../../ui/drawer/editing.ts';

interface Element {
  readonly id: number;
}

function formOf(kind: CapacityKind): (props: FieldsProps<Element>) => ReactElement {
  return function LimitsForm({ item }) {
    return <CapacityInputs kind={kind} id={item?.id} />;
  };
}

const drawers = [
  { resource: peerConnections, form: formOf('peerConnection') },
  { resource: voipPeers, form: formOf('voipPeer') },
  { resource: nodes, form: formOf('node') },
];

/** Only the limits of the element that the address names. */
export function CapacityDrawer(): ReactElement | null {
  const { kind, id } = useEditing() ?? {};
  const drawer = drawers.find(({ resource }) => resource.kind === kind);
  if (!drawer || id === undefined) return null;
  return <EditDrawer<Element, Element> key={`${kind} ${id}`} {...drawer} params={{ id }} />;
}
