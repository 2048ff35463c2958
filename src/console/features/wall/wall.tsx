import { WifiOff } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { useList } from '../../api/queries.ts';
import { activeAlarms } from '../../api/resources.ts';
import { useSearchText } from '../../ui/controls/search-box.tsx';
import { useUrlList, useUrlText } from '../../ui/url-state.ts';
import { AlarmPages } from './alarm-pages.tsx';
import { CallFigures } from './call-figures.tsx';
import { FullElements } from './full-elements.tsx';
import { NoAlarms } from './no-alarms.tsx';
import { Recovering } from './recovering.tsx';
import { RegionView } from './region-view.tsx';
import { TrunkHealth } from './trunk-health.tsx';
import { useFreshness } from './use-freshness.ts';
import { useViews } from './use-views.ts';
import { wallAlarmsOf, withFirst } from './wall-alarms.ts';
import { WallFooter } from './wall-footer.tsx';
import { WallHeader } from './wall-header.tsx';
import { WallMap } from './wall-map.tsx';

export function Wall(): ReactElement {
  const query = useList(activeAlarms);
  const severities = useUrlList('severity');
  const search = useSearchText();
  const hidesAcknowledged = useUrlText('acknowledged') === 'hide';
  const filter = useMemo(
    () => ({ severities, search, hidesAcknowledged }),
    [severities, search, hidesAcknowledged],
  );
  const alarms = useMemo(() => query.data && wallAlarmsOf(query.data, filter), [query.data, filter]);
  const { isFresh, warning } = useFreshness(query);
  const views = useViews(alarms);
  const { current, interrupting } = views;
  const groups = alarms?.groups ?? [];

  return (
    <>
      {warning !== undefined && (
        <div role="alert" className="wall-banner">
          <WifiOff size="1em" /> {warning}
        </div>
      )}
      <WallHeader counts={alarms?.counts} severities={severities} />
      {current.cluster ? (
        <RegionView key={current.cluster.key} cluster={current.cluster} filter={filter} isFresh={isFresh} />
      ) : (
        <div key={current.type} className="wall-body">
          {current.type === 'ALARMS' && (
            <section>
              {groups.length > 0 ? (
                <AlarmPages groups={interrupting ? withFirst(groups, interrupting) : groups} />
              ) : (
                <NoAlarms hidden={alarms?.hidden ?? 0} isFresh={isFresh} />
              )}
            </section>
          )}
          <section className="wall-map">
            <Recovering what="The count of calls">
              <CallFigures isFresh={isFresh} />
            </Recovering>
            {current.type === 'TRUNKS' ? <TrunkHealth isFresh={isFresh} /> : <WallMap />}
          </section>
        </div>
      )}
      <Recovering what="Capacity">
        <FullElements isFresh={isFresh} />
      </Recovering>
      <WallFooter alarms={alarms} views={views} hidesAcknowledged={hidesAcknowledged} />
    </>
  );
}
