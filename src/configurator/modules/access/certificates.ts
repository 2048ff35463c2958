import { pick } from '../../../contract/collections.ts';
import {
  addCertificate,
  certificates,
  listCertificates,
  removeCertificate,
} from '../../../contract/security/certificate.ts';
import { quoted } from '../../../contract/wording.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import { factsOf, readCertificates } from '../../platform/clients/certificates.ts';
import { rowsWhere } from '../../platform/database/rows.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { Refusal } from '../../platform/refusal.ts';
import { resourceHandlers } from '../../platform/resources/handlers.ts';
import { deleteItem, tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { clearingFaultOf, expiryFault, faultKey, setFault } from '../alarms/index.ts';

const plain = tableStore(certificates);

/** One is kept as DER in base 64, which is how the guide gives it back, and a chain as PEM. */
function inStoredForm(value: string): string {
  const [only, ...more] = readCertificates(value, ['value']);
  return only && more.length === 0 ? only.raw.toString('base64') : [only, ...more].join('');
}

export const certificateStore: StoreOf<typeof certificates> = {
  ...plain,
  read: async (db, ids) =>
    (await plain.read(db, ids)).map((item) => ({
      ...item,
      ...pick(factsOf(item.value), ['subject', 'issuer', 'notAfter']),
    })),
  insert: (change, draft) => plain.insert(change, { ...draft, value: inStoredForm(draft.value) }),
  save: (change, edited, before) =>
    plain.save(change, { ...edited, value: inStoredForm(edited.value) }, before),
  afterDelete: clearingFaultOf('certificate'),
};

const byIdHandlers = resourceHandlers(certificateStore);

export const certificateHandlers: Handler[] = [
  ...Object.values(byIdHandlers),
  { ...byIdHandlers.list, operation: listCertificates },
  { ...byIdHandlers.create, operation: addCertificate },
  handle(removeCertificate, ({ change, params: { alias } }) =>
    change(async (current) => {
      const [found] = await rowsWhere(current.db, 'certificate', 'name', [alias]);
      if (!found) throw new Refusal('notFound', `No certificate has the alias ${quoted(alias)}.`);
      await deleteItem(current, certificateStore, found.id);
    }),
  ),
];

export function checkCertificates(storage: Storage, now = Date.now()): Promise<void> {
  return applyChange(storage, OBSERVED, async (change) => {
    for (const { id, name, subject, notAfter } of await certificateStore.read(change.db))
      await setFault(
        change,
        faultKey({ kind: 'certificate', id }),
        expiryFault('Certificate', name, `The certificate of ${subject}`, notAfter, now),
        'It was replaced.',
      );
  });
}
