import { Gauge } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import {
  conditionInWords,
  thresholds,
  watchedIdOf,
  type Threshold,
} from '../../../contract/statistics/threshold.ts';
import { groupBy } from '../../../contract/collections.ts';
import { nounOf, type Kind } from '../../../contract/kinds.ts';
import { counted } from '../../../contract/wording.ts';
import { useNames } from '../../api/names.ts';
import { useItems } from '../../api/queries.ts';
import { activeAlarms } from '../../api/resources.ts';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { severityStyles } from '../../domain/status/severity-styles.ts';
import { nameColumn, statusColumn, type Column } from '../../ui/grid/column.tsx';
import { ThresholdForm } from './threshold-form.tsx';

const namedKinds: Kind[] = ['node', 'peerConnection', 'voipPeer'];

export function ThresholdsPage(): ReactElement {
  const nameOf = useNames(namedKinds);
  const alarms = useItems(activeAlarms);
  const columns = useMemo((): Column<Threshold>[] => {
    const alarmsOf = groupBy(alarms, ({ identifier }) => Number(/^threshold:(\d+):/.exec(identifier)?.[1]));
    function watched(threshold: Threshold): string {
      const { elementKind: kind } = threshold;
      const id = watchedIdOf(threshold);
      return kind === 'network' ? 'The network' : id === null ? `Each ${nounOf(kind)}` : nameOf(kind, id);
    }
    return [
      nameColumn(),
      statusColumn('Now', ({ id, severity }) => {
        const count = alarmsOf.get(id)?.length ?? 0;
        return count > 0
          ? { ...severityStyles[severity], word: counted(count, 'alarm') }
          : { ...severityStyles.CLEARED, word: 'No alarm' };
      }),
      { header: 'Watches', text: watched },
      { header: 'For', text: conditionInWords, flex: 2 },
      statusColumn('Severity', ({ severity }) => severityStyles[severity]),
    ];
  }, [nameOf, alarms]);
  return (
    <ResourcePage
      resource={thresholds}
      icon={Gauge}
      lead="Raise an alarm when a key figure, such as a trunk’s ASR, passes a level."
      columns={columns}
      form={ThresholdForm}
      width={720}
    />
  );
}
