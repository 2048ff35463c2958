import { Group, LogOut, Maximize2, Minimize2, Pencil, Shapes, Ungroup } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { saveClusters, type Cluster } from '../../../../contract/topology/cluster.ts';
import { unusedName } from '../../../../contract/wording.ts';
import { useWrite } from '../../../api/mutations.ts';
import { useScope } from '../../../api/scope.ts';
import { useMay } from '../../../api/session.ts';
import { clusterKey, memberKeys } from '../../../canvas/graph/clusters.ts';
import { boxAround, centreOf, elementsAt } from '../../../canvas/graph/geometry.ts';
import type { Point } from '../../../canvas/graph/model.ts';
import { newClusterKey } from '../../../canvas/graph/suggested-clusters.ts';
import { useLastChange } from '../../../domain/impact/last-change-bar.tsx';
import { offered, type Command } from '../../../ui/controls/command-menu.tsx';
import { toastError } from '../../../ui/feedback/toasts.tsx';
import { NameDialog } from '../../../ui/form/name-dialog.tsx';
import type { MapModel } from '../model/use-map-model.ts';
import { SuggestedClusters } from './suggested-clusters.tsx';

/** What can be done to a cluster, or to a selection that could become one. With no keys, to the whole map. */
export function useClusterCommands(
  { whole, clusters }: MapModel,
  select: (keys: string[]) => void,
): [(keys: readonly string[]) => Command[], ReactElement] {
  const write = useWrite(saveClusters);
  const mayWrite = useMay(saveClusters);
  const [dialog, show] = useState<ReactElement>();
  const [isSuggesting, setSuggesting] = useState(false);
  const { isPlan } = useScope();
  const lastChange = useLastChange();
  const close = (): void => show(undefined);
  const save = (body: Cluster): Promise<unknown> => write.mutateAsync({ body });
  const saving = (cluster: Cluster) => () => void save(cluster).catch(toastError);

  /** One request, and so one entry in the journal to undo. A plan has no journal. */
  function addAll(added: readonly Cluster[]): Promise<unknown> {
    const adding = write.mutateAsync({ body: [...clusters.values(), ...added] });
    return isPlan ? adding : lastChange.follow(adding);
  }

  function middleOf(members: readonly string[]): Point {
    const box = boxAround(elementsAt(whole, members));
    return box ? centreOf(box) : { x: 0, y: 0 };
  }

  function ofCluster(cluster: Cluster): Command[] {
    const rename = (
      <NameDialog
        title="Rename the cluster"
        submitLabel="Rename"
        suggestion={cluster.name}
        onSubmit={(name) => save({ ...cluster, name })}
        onClose={close}
      />
    );
    return [
      cluster.collapsed
        ? { label: 'Expand', icon: Maximize2, run: saving({ ...cluster, collapsed: false }) }
        : {
            label: 'Collapse',
            icon: Minimize2,
            run: saving({ ...cluster, ...middleOf(memberKeys(cluster)), collapsed: true }),
          },
      { label: 'Rename…', icon: Pencil, run: () => show(rename) },
      { label: 'Ungroup', icon: Ungroup, run: saving({ ...cluster, members: [] }) },
    ];
  }

  function commandsFor(keys: readonly string[]): Command[] {
    if (!mayWrite) return [];
    if (keys.length === 0)
      return offered([
        whole.elements.size > 0 && {
          label: 'Suggest clusters…',
          icon: Shapes,
          run: () => setSuggesting(true),
        },
      ]);
    const chosen = keys.flatMap((key) => clusters.get(key) ?? []);
    const [first] = chosen;
    if (first && keys.length === 1) return ofCluster(first);
    const members = [
      ...new Set([...keys.filter((key) => whole.elements.has(key)), ...chosen.flatMap(memberKeys)]),
    ];
    const owningCluster =
      members.length === 1
        ? [...clusters.values()].find((cluster) => memberKeys(cluster).includes(members.join()))
        : undefined;

    async function group(name: string): Promise<void> {
      const cluster = {
        key: newClusterKey(),
        name,
        members,
        ...middleOf(members),
        collapsed: false,
      };
      await save(cluster);
      select([clusterKey(cluster)]);
    }
    const naming = (
      <NameDialog
        title="Group into a cluster"
        submitLabel="Group"
        suggestion={first?.name ?? unusedName('Cluster', [...clusters.values()], 1)}
        onSubmit={group}
        onClose={close}
      />
    );
    return offered([
      members.length > 1 && { label: 'Group into a cluster…', icon: Group, run: () => show(naming) },
      owningCluster && {
        label: 'Take out of its cluster',
        icon: LogOut,
        run: saving({
          ...owningCluster,
          members: memberKeys(owningCluster).filter((key) => !members.includes(key)),
        }),
      },
    ]);
  }

  return [
    commandsFor,
    <>
      {dialog}
      {isSuggesting && (
        <SuggestedClusters
          whole={whole}
          existing={[...clusters.values()]}
          onMake={addAll}
          onClose={() => setSuggesting(false)}
        />
      )}
      {lastChange.bar}
    </>,
  ];
}
