import { Router as RouterIcon } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import type { Kind } from '../../../contract/kinds.ts';
import { lockRouters, routerProtocol, routers, type Router } from '../../../contract/routers/router.ts';
import { useNames } from '../../api/names.ts';
import { LockInput } from '../../domain/inputs/lock-input.tsx';
import { ReferenceInput } from '../../domain/inputs/picker.tsx';
import type { FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { routerStyle } from '../../domain/status/status-styles.ts';
import { FieldRow, NumberInput, optionsOf, SelectInput, TextInput } from '../../ui/form/fields.tsx';
import { linkColumn, nameColumn, statusColumn, type Column } from '../../ui/grid/column.tsx';
import { Muted } from '../../ui/layout/panel.tsx';

const namedKinds: Kind[] = ['node'];

function RouterForm({ item }: FieldsProps<Router>): ReactElement {
  return (
    <>
      <TextInput
        name="name"
        label="Name"
        autoFocus
        hint={
          item?.isBuiltIn
            ? undefined
            : 'As given to “trunkline router --name”. A router that is not listed adds itself.'
        }
      />
      <TextInput name="address" label="Address" hint="Where nodes reach it." />
      {!item?.isBuiltIn && (
        <FieldRow>
          <SelectInput name="protocol" label="Protocol" options={optionsOf(routerProtocol)} />
          <NumberInput name="port" label="HTTP port" />
        </FieldRow>
      )}
      <ReferenceInput
        name="nodes"
        label="Nodes"
        kind="node"
        multiple
        hint="With none chosen, it serves every node."
        whenEmpty="Every node"
      />
      <LockInput hint="A locked router answers 503, so that nodes ask another." />
    </>
  );
}

export function RoutersPage(): ReactElement {
  const nameOf = useNames(namedKinds);
  const columns = useMemo((): Column<Router>[] => {
    const served = linkColumn<Router>('Serves', 'node', ({ nodes }) => nodes, nameOf);
    return [
      nameColumn(),
      statusColumn('State', routerStyle),
      { header: 'Address', text: ({ address }) => address },
      { header: 'SIP port', text: ({ sipPort }) => String(sipPort || ''), width: 100, isNumeric: true },
      { header: 'HTTP port', text: ({ port }) => String(port), width: 110, isNumeric: true },
      {
        header: 'Memory',
        text: ({ memory }) => (memory > 0 ? `${memory.toLocaleString('en')} MiB` : ''),
        sortValue: ({ memory }) => memory,
        width: 110,
        isNumeric: true,
      },
      {
        ...served,
        cell: (router) => (router.nodes.length > 0 ? served.cell?.(router) : <Muted>Every node</Muted>),
      },
    ];
  }, [nameOf]);

  return (
    <ResourcePage
      resource={routers}
      icon={RouterIcon}
      lead="The servers that nodes ask where to send a call. Start more with “trunkline router”."
      columns={columns}
      form={RouterForm}
      lock={lockRouters}
    />
  );
}
