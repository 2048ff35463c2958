import { randomBytes } from 'node:crypto';
import { sql } from 'kysely';
import {
  addColumns,
  createTable,
  integer,
  key,
  reference,
  serial,
  text,
  withDefault,
  type Schema,
} from './builder.ts';

/** RFC 3411: the enterprise number 32473 with its top bit set, and then 5 for "octets follow". */
const ENGINE_ID_START = '80007ed905';

export async function up(db: Schema): Promise<void> {
  const blank = withDefault(text, '');
  const security = {
    snmpVersion: withDefault(text, 'V2C'),
    userName: blank,
    authenticationProtocol: withDefault(text, 'SHA256'),
    privacyProtocol: withDefault(text, 'AES128'),
    sealedAuthenticationPassword: blank,
    sealedPrivacyPassword: blank,
  };
  await addColumns(db, 'snmpTarget', security);
  await createTable(db, 'trapCredential', {
    id: serial(db),
    name: text,
    sealedCommunity: blank,
    ...security,
  });

  await createTable(db, 'snmpEngine', { id: key(integer), engineId: text });
  const engineId = ENGINE_ID_START + randomBytes(12).toString('hex');
  await sql`insert into "snmpEngine" (id, "engineId") values (1, ${engineId})`.execute(db);

  await createTable(db, 'refusedAccount', { nodeId: reference('node', 'cascade'), digest: text }, [
    'nodeId',
    'digest',
  ]);
}
