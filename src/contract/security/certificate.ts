import { z } from 'zod';
import { name, text } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { added, derived, inWords, labelled, noted, wire } from '../wire/notes.ts';

/** PEM, or DER in base 64. */
export const certificateText = inWords(text(65_536).trim().default(''), (pem) =>
  pem === '' ? '' : `One that ends ${pem.replace(/-----.*|\s/g, '').slice(-12)}`,
);

const fact = z.string().default('');

export const certificateFacts = {
  subject: fact,
  issuer: fact,
  notBefore: fact,
  notAfter: fact,
  validity: fact,
};
export type CertificateFacts = z.output<z.ZodObject<typeof certificateFacts>>;

export const EXPIRY_WARNING_DAYS = 30;

const fields = {
  name: noted(name, { names: ['alias'], label: 'Alias' }),
  value: labelled(certificateText, 'Certificate'),
};

/** The trust store. The guide has no ids for it, so by id it is under `ext/`. */
export const certificates = resource('certificate', {
  item: itemOf('certificate', {
    ...fields,
    subject: derived(added(fact)),
    issuer: derived(added(fact)),
    notAfter: derived(added(fact)),
  }),
  draft: z.object(fields),
  changes: changesTo(fields),
  filters: { ...idFilter, name: wire(textFilter, 'alias') },
});
export type Certificate = z.output<typeof certificates.item>;

export const listCertificates = { ...certificates.list, path: '/certificate' };
export const addCertificate = { ...certificates.create, path: '/certificate' };

export const removeCertificate = operation({
  method: 'DELETE',
  path: '/certificate/{alias}',
  summary: 'Delete one certificate by its alias',
  role: 'ADMIN',
  params: z.object({ alias: name }),
});
