import { CircleCheck, CircleHelp } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Cluster } from '../../../contract/topology/cluster.ts';
import { counted } from '../../../contract/wording.ts';
import { useUnmonitored } from './use-unmonitored.ts';

interface NoAlarmsProps {
  readonly hidden: number;
  readonly isFresh: boolean;
  readonly region?: Cluster;
}

/** "All clear" is a promise, so it is made only of fresh data with nothing filtered out, and says what it leaves out. */
export function NoAlarms({ hidden, isFresh, region }: NoAlarmsProps): ReactElement {
  const unmonitored = useUnmonitored(region);
  if (isFresh && hidden === 0) {
    const Icon = unmonitored.isEverything ? CircleHelp : CircleCheck;
    return (
      <div className={`wall-no-alarms ${unmonitored.isEverything ? '' : 'clear'}`}>
        <Icon size="1.6em" /> {unmonitored.isEverything ? 'No alarms' : 'All clear'}
        {region && <small>in {region.name}</small>}
        {unmonitored.inWords !== '' && <small>Not monitored: {unmonitored.inWords}</small>}
      </div>
    );
  }
  return (
    <div className="wall-no-alarms">
      <CircleHelp size="1.6em" />{' '}
      {isFresh ? `${counted(hidden, 'alarm')} filtered out` : 'Waiting for the server'}
    </div>
  );
}
