import type { ReactElement } from 'react';
import type { ElementLoad } from '../../../contract/limits/load.ts';
import { hasCapacity, type Capacity, type CapacityKind } from '../../../contract/topology/capacity.ts';
import { useHasLoads, useLoads } from '../../api/capacity.ts';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import { Facts, PanelSection } from '../../ui/layout/panel.tsx';
import { CapacityMeter } from './capacity-meter.tsx';
import { loadStyle, rateInWords } from './load-styles.ts';
import { peakInWords, useDayPeaks } from './use-day-peaks.ts';

interface CapacitySectionProps {
  readonly element: Capacity & { readonly kind: CapacityKind; readonly id: number };
}

/** For an element's page and its panel. Nothing where it has no limit, and only the limits in a plan. */
export function CapacitySection({ element }: CapacitySectionProps): ReactElement | null {
  const hasLoads = useHasLoads();
  const { data } = useLoads(hasCapacity(element));
  if (!hasCapacity(element)) return null;
  const load = data?.find(({ kind, id }) => kind === element.kind && id === element.id);
  if (hasLoads && load) return <LoadFacts load={load} />;
  return (
    <PanelSection title="Capacity">
      <Facts facts={{ 'Calls at once': element.maxCalls, 'Calls a second': element.maxCallsPerSecond }} />
    </PanelSection>
  );
}

function LoadFacts({ load }: { readonly load: ElementLoad }): ReactElement {
  const peakOf = useDayPeaks([load]);
  return (
    <PanelSection title="Capacity" action={<StatusIcon {...loadStyle(load)} />}>
      <Facts
        facts={{
          'Calls now': <CapacityMeter load={load} />,
          'Calls a second': rateInWords(load),
          'Peak, last day': peakInWords(peakOf(load)),
        }}
      />
    </PanelSection>
  );
}
