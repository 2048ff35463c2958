import type { ReactElement } from 'react';
import type { Kind, NamedReference } from '../../../../contract/kinds.ts';
import { getAssociations } from '../../../../contract/normalization/normalization-group.ts';
import { useNames } from '../../../api/names.ts';
import { useAnswer } from '../../../api/queries.ts';
import { ItemLinks } from '../../../ui/display/item-link.tsx';
import { FormSection } from '../../../ui/form/fields.tsx';
import { Muted } from '../../../ui/layout/panel.tsx';

const namedKinds: Kind[] = ['routingRule', 'peerConnection', 'policyRule'];

export function UsedBy({ id }: { readonly id: number }): ReactElement | null {
  const { data } = useAnswer('network', getAssociations, { params: { id } });
  const nameOf = useNames(namedKinds);
  if (!data) return null;
  const named = (kind: Kind, ids: readonly number[]): NamedReference[] =>
    ids.map((one) => ({ kind, id: one, name: nameOf(kind, one) }));
  const users = [
    ...(data.isDefault
      ? [{ kind: 'defaultNormalization' as const, id: 1, name: 'Default normalization' }]
      : []),
    ...named('peerConnection', data.peerConnections),
    ...named('policyRule', data.policyRules),
    ...named('routingRule', data.routingRules),
  ];
  return (
    <FormSection title="Used by">
      {users.length > 0 ? (
        <ItemLinks items={users} />
      ) : (
        <Muted>
          Nothing yet. Choose it in a peer connection, a rule’s destination or the routing settings.
        </Muted>
      )}
    </FormSection>
  );
}
