import { Box, Button, Paper, Stack, Typography } from '@mui/material';
import { Pencil } from 'lucide-react';
import type { ComponentType, ReactElement, ReactNode } from 'react';
import type { Settings } from '../../../contract/settings.ts';
import { useAnswer } from '../../api/queries.ts';
import { useMay } from '../../api/session.ts';
import { useEditing, useEditor } from '../../ui/drawer/editing.ts';
import { Facts } from '../../ui/layout/panel.tsx';
import { QueryView } from '../../ui/layout/query-view.tsx';
import { BORDER } from '../../ui/tokens.ts';
import { EditDrawer, type FieldsProps } from './resource-drawer.tsx';

interface SettingsCardProps<Values> {
  readonly settings: Settings<Values>;
  readonly title: string;
  readonly lead: string;
  readonly factsOf: (values: Values) => Record<string, ReactNode>;
  readonly form: ComponentType<FieldsProps<Values>>;
}

/** Settings as they are now, and the drawer in which to change them. */
export function SettingsCard<Values extends object>({
  settings,
  title,
  lead,
  factsOf,
  form,
}: SettingsCardProps<Values>): ReactElement {
  const query = useAnswer(settings.kind, settings.get);
  const editor = useEditor();
  const isEditing = useEditing()?.kind === settings.kind;
  const mayEdit = useMay(settings.update);
  return (
    <SettingsFrame
      title={title}
      lead={lead}
      action={
        mayEdit && (
          <Button variant="outlined" startIcon={<Pencil />} onClick={() => editor.create(settings.kind)}>
            Edit
          </Button>
        )
      }
    >
      <QueryView query={query}>{(values) => <Facts facts={factsOf(values)} />}</QueryView>
      {isEditing && <EditDrawer resource={settings} params={undefined} form={form} />}
    </SettingsFrame>
  );
}

interface SettingsFrameProps {
  readonly title: string;
  readonly lead: string;
  readonly action?: ReactNode;
  readonly width?: number;
  readonly children: ReactNode;
}

export function SettingsFrame({
  title,
  lead,
  action,
  width = 760,
  children,
}: SettingsFrameProps): ReactElement {
  return (
    <Paper
      component="section"
      aria-label={title}
      sx={{
        maxWidth: width,
        p: 2.5,
        border: BORDER,
        borderRadius: 1.33,
        fontSize: 13,
        '& dl': { gridTemplateColumns: '240px 1fr' },
      }}
    >
      <Stack direction="row" sx={{ alignItems: 'flex-start', gap: 2, mb: 2 }}>
        <Box sx={{ flex: 1 }}>
          <Typography variant="h2">{title}</Typography>
          <Typography variant="body2" color="textSecondary">
            {lead}
          </Typography>
        </Box>
        {action}
      </Stack>
      {children}
    </Paper>
  );
}

export function SettingsColumn({ children }: { readonly children: ReactNode }): ReactElement {
  return <Stack sx={{ gap: 1.5, overflowY: 'auto' }}>{children}</Stack>;
}
