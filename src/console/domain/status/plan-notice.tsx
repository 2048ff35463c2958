import { Alert } from '@mui/material';
import { DraftingCompass } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { colour } from '../../ui/tokens.ts';

export function PlanNotice({ actions }: { readonly actions: ReactNode }): ReactElement {
  return (
    <Alert
      severity="info"
      role="note"
      icon={<DraftingCompass size={18} />}
      action={actions}
      sx={{
        flexShrink: 0,
        alignItems: 'center',
        py: 0,
        border: `1px dashed ${colour('info')}`,
        '& .MuiAlert-action': { gap: 0.5, pt: 0, flexShrink: 0 },
      }}
    >
      <b>This is a plan.</b> Nothing here touches a live call.
    </Alert>
  );
}
