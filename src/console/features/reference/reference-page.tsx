import { Box, Stack, Table, TableBody, TableCell, TableRow } from '@mui/material';
import { SearchX } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { groupBy } from '../../../contract/collections.ts';
import { API_ROOT } from '../../../contract/kinds.ts';
import { getOpenApi } from '../../../contract/system.ts';
import { counted } from '../../../contract/wording.ts';
import { useAnswer } from '../../api/queries.ts';
import { SettingsColumn, SettingsFrame } from '../../domain/resources/settings-card.tsx';
import { containsText, SearchBox, useSearchText } from '../../ui/controls/search-box.tsx';
import { EmptyState } from '../../ui/layout/empty-state.tsx';
import { Page } from '../../ui/layout/page.tsx';
import { Muted, PanelSection } from '../../ui/layout/panel.tsx';
import { QueryView } from '../../ui/layout/query-view.tsx';
import { BORDER, MONOSPACE, tint } from '../../ui/tokens.ts';
import { linesOf, operationsIn, schemaIn, type Documented, type JsonSchema } from './document.ts';

const code = { fontFamily: MONOSPACE, fontSize: 12.5 };

function Fields({
  title,
  schema,
  hasNotes = true,
}: {
  readonly title: string;
  readonly schema: JsonSchema | undefined;
  readonly hasNotes?: boolean;
}): ReactNode {
  const lines = schema ? linesOf(schema) : [];
  return (
    <PanelSection title={title}>
      {lines.length === 0 ? (
        <Muted>No JSON fields</Muted>
      ) : (
        <Table
          size="small"
          aria-label={title}
          sx={{ tableLayout: 'fixed', '& td': { pl: 0, overflowWrap: 'anywhere', verticalAlign: 'top' } }}
        >
          <TableBody>
            {lines.map(({ name, type, note }) => (
              <TableRow key={name}>
                <TableCell sx={code}>{name}</TableCell>
                <TableCell>{type}</TableCell>
                <TableCell>
                  <Muted>{hasNotes && note}</Muted>
                </TableCell>
              </TableRow>
            ))}
          </TableBody>
        </Table>
      )}
    </PanelSection>
  );
}

function OperationRow({
  method,
  path,
  summary,
  description,
  parameters,
  requestBody,
  responses,
}: Documented): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const [status, reply] = Object.entries(responses)[0] ?? [];
  const asObject = {
    properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  };
  return (
    <Box
      component="details"
      onToggle={(event) => setOpen((event.target as HTMLDetailsElement).open)}
      sx={{ borderTop: BORDER }}
    >
      <Box
        component="summary"
        sx={{
          display: 'grid',
          gridTemplateColumns: '60px minmax(0, 1fr) minmax(0, 1fr)',
          gap: 1.5,
          py: 1,
          cursor: 'pointer',
          '&:hover': { bgcolor: tint('accent', 6) },
        }}
      >
        <Box component="span" sx={{ ...code, fontWeight: 650 }}>
          {method}
        </Box>{' '}
        <Box component="span" sx={{ ...code, overflowWrap: 'anywhere' }}>
          {path}
        </Box>{' '}
        <Muted>{summary}</Muted>
      </Box>
      {isOpen && (
        <Stack sx={{ gap: 2, pb: 2, pl: 9 }}>
          <Muted>{description}</Muted>
          {parameters.length > 0 && <Fields title="Parameters" schema={asObject} />}
          {requestBody && <Fields title="Body" schema={schemaIn(requestBody)} />}
          <Fields
            title={`Reply ${status}${schemaIn(reply)?.items ? ', a list' : ''}`}
            schema={schemaIn(reply)}
            hasNotes={false}
          />
        </Stack>
      )}
    </Box>
  );
}

export function ReferencePage(): ReactElement {
  const query = useAnswer('system', getOpenApi, {}, { staleTime: Infinity });
  const wanted = useSearchText();
  return (
    <Page
      title="API reference"
      lead={`Each operation under ${API_ROOT}, from ${getOpenApi.path.slice(1)}. Sign in with HTTP Basic.`}
      actions={
        <Box sx={{ display: 'flex', width: 240 }}>
          <SearchBox label="Search operations" />
        </Box>
      }
    >
      <QueryView query={query}>
        {(document) => {
          const found = operationsIn(document).filter(({ method, path, summary }) =>
            containsText([`${method} ${path}`, summary], wanted),
          );
          return found.length === 0 ? (
            <EmptyState
              icon={SearchX}
              title="No operation matches"
              text="Try a part of a path, such as routingRule."
            />
          ) : (
            <SettingsColumn>
              {[...groupBy(found, ({ tags }) => tags[0] ?? '')].map(([subject, operations]) => (
                <SettingsFrame
                  key={subject}
                  title={subject}
                  lead={counted(operations.length, 'operation')}
                  width={1200}
                >
                  {operations.map((operation) => (
                    <OperationRow key={operation.method + operation.path} {...operation} />
                  ))}
                </SettingsFrame>
              ))}
            </SettingsColumn>
          );
        }}
      </QueryView>
    </Page>
  );
}
