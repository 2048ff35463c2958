import { Stack } from '@mui/material';
import type { ReactElement } from 'react';
import { ItemLink } from '../../ui/display/item-link.tsx';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import { Muted, PanelSection } from '../../ui/layout/panel.tsx';
import { QuotaBar } from './quota-bar.tsx';
import { forecastStyle, periodInWords } from './quota-wording.ts';
import { useQuotasOf, useQuotaUse } from './use-quotas.ts';

/** The quotas that a peer connection's calls count against. */
export function ElementQuotas({
  peerConnectionId,
}: {
  readonly peerConnectionId: number;
}): ReactElement | null {
  const own = useQuotasOf(peerConnectionId);
  const uses = useQuotaUse(own.length > 0);
  if (own.length === 0) return null;
  return (
    <PanelSection title="Quotas">
      {own.map((quota) => {
        const use = uses.get(quota.id);
        return (
          <Stack key={quota.id} sx={{ alignItems: 'start', gap: 0.75, overflowWrap: 'anywhere' }}>
            <ItemLink kind="quota" id={quota.id} name={quota.name} />
            {use && (
              <>
                <QuotaBar quota={quota} use={use} />
                <Stack
                  direction="row"
                  sx={{ width: '100%', justifyContent: 'space-between', flexWrap: 'wrap', columnGap: 1 }}
                >
                  <Muted>{periodInWords(quota, use)}</Muted>
                  <StatusIcon {...forecastStyle(quota, use)} />
                </Stack>
              </>
            )}
          </Stack>
        );
      })}
    </PanelSection>
  );
}
