import { Hourglass, TriangleAlert } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import type { Kind } from '../../../contract/kinds.ts';
import { percentUsed, quotas, type Quota, type QuotaUse } from '../../../contract/limits/quota.ts';
import { useNames } from '../../api/names.ts';
import { ownZone } from '../../domain/inputs/zone-input.tsx';
import { QuotaBar } from '../../domain/quotas/quota-bar.tsx';
import { forecastStyle, periodInWords, usedInWords } from '../../domain/quotas/quota-wording.ts';
import { useQuotaUse } from '../../domain/quotas/use-quotas.ts';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';
import { linkColumn, nameColumn, statusColumn, type Column } from '../../ui/grid/column.tsx';
import { QuotaForm } from './quota-form.tsx';
import { useUncountedTrunks } from './use-uncounted-trunks.ts';

const namedKinds: Kind[] = ['peerConnection'];
const UNREPORTED: StatusStyle = { icon: TriangleAlert, colour: 'major', word: 'A node reports no calls' };

export function QuotasPage(): ReactElement {
  const nameOf = useNames(namedKinds);
  const uses = useQuotaUse();
  const uncountedOf = useUncountedTrunks();
  const columns = useMemo((): Column<Quota>[] => {
    function withUse<Value>(
      quota: Quota,
      valueOf: (quota: Quota, use: QuotaUse) => Value,
    ): Value | undefined {
      const use = uses.get(quota.id);
      return use && valueOf(quota, use);
    }
    return [
      { ...nameColumn(), flex: 1 },
      {
        header: 'Used',
        width: 240,
        text: (quota) => withUse(quota, usedInWords) ?? '',
        sortValue: (quota) => withUse(quota, percentUsed) ?? null,
        cell: (quota) => withUse(quota, (_, use) => <QuotaBar quota={quota} use={use} width={216} />),
      },
      {
        header: 'Period',
        neverShrinks: true,
        text: (quota) => withUse(quota, periodInWords) ?? '',
        sortValue: ({ id }) => uses.get(id)?.until ?? null,
      },
      // A forecast from some of the calls would mislead.
      statusColumn('Forecast', (quota) =>
        uses.get(quota.id)?.forecast !== 'USED_UP' && uncountedOf(quota.peerConnectionIds).length > 0
          ? UNREPORTED
          : withUse(quota, forecastStyle),
      ),
      { header: 'Blocks', isMinor: true, text: ({ action }) => (action === 'BLOCK' ? 'Yes' : 'No') },
      linkColumn('Peer connections', 'peerConnection', ({ peerConnectionIds }) => peerConnectionIds, nameOf),
      { header: 'Time zone', isHidden: true, text: ({ timeZone }) => timeZone },
    ];
  }, [nameOf, uses, uncountedOf]);
  return (
    <ResourcePage
      resource={quotas}
      icon={Hourglass}
      lead="Count the minutes of outgoing calls in a day, a week or a month, and stop calls when they are used up."
      columns={columns}
      form={QuotaForm}
      blank={{ timeZone: ownZone() }}
      width={560}
    />
  );
}
