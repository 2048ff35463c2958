import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import { deviceCredentials } from '../../../../contract/security/credential.ts';
import type { Node, ProductType } from '../../../../contract/topology/node.ts';
import { policyWithin } from '../../../../contract/topology/router-policy.ts';
import { useScope } from '../../../api/scope.ts';
import { useMay } from '../../../api/session.ts';
import { ReferenceInput, type Offer } from '../../../domain/inputs/picker.tsx';
import { RankedRoutersInput } from '../../../domain/inputs/ranked-routers-input.tsx';
import type { FieldsProps } from '../../../domain/resources/resource-drawer.tsx';
import { CheckInput, optionsOf, SecretInput, SelectInput, TextInput } from '../../../ui/form/fields.tsx';
import { Fold } from '../../../ui/form/fold.tsx';

/** How Trunkline and a node reach each other, beyond what most nodes need. */
export function NodeAccess({ item }: FieldsProps<Node>): ReactElement {
  const [productType, usesGeneral, groupId] = useWatch({
    name: ['productType', 'usesGeneralCredentials', 'routerGroupId'],
  }) as [ProductType, boolean, number | null];
  // A plan knows no live account or router. Its node takes a password, which becomes credentials on export.
  const { isPlan } = useScope();
  const seesAccounts = useMay(deviceCredentials.list) && !isPlan;
  return (
    <>
      {productType !== 'THIRD_PARTY' && (
        <Fold
          title="Signing in to the device"
          isInUse={Boolean(item && (item.credentialsId ?? (item.usesGeneralCredentials || item.userName)))}
        >
          <CheckInput name="usesGeneralCredentials" label="Use the general credentials only" />
          {seesAccounts && !usesGeneral && (
            <ReferenceInput
              name="credentialsId"
              label="Credentials"
              kind="credential"
              hint="With none, the archive’s for its serial number, and then the general ones."
            />
          )}
          {!item && !usesGeneral && <TextInput name="serialNumber" label="Serial number" />}
          <TextInput name="userName" label={isPlan ? 'User name' : 'Another user name'} />
          {isPlan && !usesGeneral && (
            <SecretInput
              name="password"
              label="Password"
              isStored={typeof item?.credentialsId === 'number'}
            />
          )}
        </Fold>
      )}
      {!isPlan && (
        <Fold
          title="Its routers"
          isInUse={Boolean(item && (item.routerGroupId ?? item.operatorId ?? item.routers.length))}
        >
          <ReferenceInput name="routerGroupId" label="Router group" kind="routerGroup" />
          {groupId === null && (
            <>
              <RankedRoutersInput name="routers" />
              <SelectInput
                name="routerPolicy"
                label="Order"
                options={optionsOf(policyWithin)}
                hint="With no router listed, it may ask any."
              />
            </>
          )}
          {seesAccounts && (
            <ReferenceInput
              name="operatorId"
              label="Signs in as"
              kind="operator"
              offers={isDevice}
              hint="With one chosen, no other may ask for its routes over HTTP."
            />
          )}
        </Fold>
      )}{' '}
    </>
  );
}

const isDevice: Offer = ({ role }) => role === 'DEVICE';
