/** What the forms of SNMP managers and of trap credentials share. */
import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import {
  authenticationProtocol,
  privacyProtocol,
  snmpVersion,
  type SnmpSecurity,
} from '../../../contract/alarms/snmp-security.ts';
import { getSnmpEngine } from '../../../contract/alarms/traps.ts';
import { labelOf } from '../../../contract/enumeration.ts';
import { useCan, useHasAdditions } from '../../api/capabilities.ts';
import { useAnswer } from '../../api/queries.ts';
import type { FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { FieldText } from '../../ui/form/field-text.tsx';
import { FieldRow, optionsOf, SecretInput, SelectInput, TextInput } from '../../ui/form/fields.tsx';
import type { Column } from '../../ui/grid/column.tsx';
import { MONOSPACE } from '../../ui/tokens.ts';

export const versionColumn: Column<SnmpSecurity> = {
  header: 'Version',
  text: (item) =>
    labelOf(snmpVersion, item.snmpVersion) + (item.snmpVersion === 'V3' ? `, user ${item.userName}` : ''),
};

export function useSnmpEngine(): { readonly engineId: string; readonly trapPort: number | null } | undefined {
  return useAnswer('system', getSnmpEngine, {}, { enabled: useCan(getSnmpEngine) }).data;
}

const PROTOCOL_AND_PASSWORD = { gridTemplateColumns: '2fr 5fr' };

export function SnmpSecurityFields({
  item,
  engineIdLabel,
}: FieldsProps<SnmpSecurity> & { readonly engineIdLabel: string }): ReactElement {
  const version = useWatch({ name: 'snmpVersion' }) as SnmpSecurity['snmpVersion'];
  const hasV3 = useHasAdditions();
  const engine = useSnmpEngine();
  const isStored = item?.snmpVersion === version;
  const secret = { isStored, isSet: isStored };
  return (
    <>
      {hasV3 && <SelectInput name="snmpVersion" label="Version" options={optionsOf(snmpVersion)} />}
      {version === 'V3' ? (
        <>
          <TextInput name="userName" label="User name" />
          <FieldRow sx={PROTOCOL_AND_PASSWORD}>
            <SelectInput
              name="authenticationProtocol"
              label="Authentication"
              options={optionsOf(authenticationProtocol)}
            />
            <SecretInput name="authenticationPassword" label="Authentication password" {...secret} />
          </FieldRow>
          <FieldRow sx={PROTOCOL_AND_PASSWORD}>
            <SelectInput name="privacyProtocol" label="Privacy" options={optionsOf(privacyProtocol)} />
            <SecretInput name="privacyPassword" label="Privacy password" {...secret} />
          </FieldRow>
          {engine && (
            <FieldText label={engineIdLabel}>
              <span style={{ fontFamily: MONOSPACE, userSelect: 'all' }}>{engine.engineId}</span>
            </FieldText>
          )}
        </>
      ) : (
        <SecretInput name="community" label="Community" {...secret} />
      )}
    </>
  );
}
