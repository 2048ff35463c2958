import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import { pick } from '../../../contract/collections.ts';
import { labelOf } from '../../../contract/enumeration.ts';
import { displayLinks, type DisplayLink } from '../../../contract/security/display-link.ts';
import {
  wallViews,
  wallViewType,
  type WallView,
  type WallViews,
} from '../../../contract/security/wall-views.ts';
import type { Cluster } from '../../../contract/topology/cluster.ts';
import { useItems } from '../../api/queries.ts';
import { clusters as allClusters } from '../../api/resources.ts';
import { FormSection, NumberInput, optionsOf, SelectInput, TextInput } from '../../ui/form/fields.tsx';
import { FormDialog } from '../../ui/form/form-dialog.tsx';
import { RowsInput } from '../../ui/form/rows-input.tsx';

const DELETED = 'A deleted cluster';
const fields = ['name', 'views', 'secondsPerView'] as const;
type Field = (typeof fields)[number];

export function viewsInWords({ views, secondsPerView }: WallViews, clusters: readonly Cluster[]): string {
  const names = views.map(({ type, cluster }) =>
    type === 'REGION'
      ? (clusters.find(({ key }) => key === cluster)?.name ?? DELETED)
      : labelOf(wallViewType, type),
  );
  return names.join(', ') + (views.length > 1 ? ` · ${secondsPerView} seconds each` : '');
}

interface DisplayLinkDialogProps {
  /** Without it, a new one is made. */
  readonly link?: DisplayLink;
  readonly onSubmit: (values: Pick<DisplayLink, Field>, edited: Field[]) => Promise<unknown>;
  readonly onClose: () => void;
}

export function DisplayLinkDialog({ link, onSubmit, onClose }: DisplayLinkDialogProps): ReactElement {
  return (
    <FormDialog
      title={link ? 'Edit display link' : 'New display link'}
      submitLabel={link ? 'Save' : 'Create'}
      schema={displayLinks.draft}
      initial={link ? pick(link, fields) : { name: '', ...wallViews.parse({}) }}
      onSubmit={(values) =>
        onSubmit(
          values,
          fields.filter((field) => JSON.stringify(values[field]) !== JSON.stringify(link?.[field])),
        )
      }
      onClose={onClose}
    >
      <TextInput name="name" label="Name" hint="Such as the room that the screen is in." autoFocus />
      <FormSection title="Views" lead="The screen turns through them. A new critical alarm interrupts.">
        <RowsInput name="views" noun="view" blank={{ type: 'MAP', cluster: '' }}>
          {(within) => <ViewInputs within={within} />}
        </RowsInput>
      </FormSection>
      <NumberInput name="secondsPerView" label="Seconds for each view" />
    </FormDialog>
  );
}

function ViewInputs({ within }: { readonly within: string }): ReactElement {
  const [type, cluster] = useWatch({ name: [`${within}type`, `${within}cluster`] }) as [
    WallView['type'],
    string,
  ];
  const options = useItems(allClusters).map(({ key, name }) => ({ value: key, label: name }));
  const isDeleted = cluster !== '' && !options.some(({ value }) => value === cluster);
  return (
    <>
      <SelectInput name={`${within}type`} label="View" options={optionsOf(wallViewType)} />
      {type === 'REGION' ? (
        <SelectInput
          name={`${within}cluster`}
          label="Cluster"
          hint={options.length === 0 ? 'Make a cluster on the map first.' : undefined}
          options={isDeleted ? [{ value: cluster, label: DELETED }, ...options] : options}
        />
      ) : (
        <span />
      )}
    </>
  );
}
