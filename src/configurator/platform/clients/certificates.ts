import { X509Certificate } from 'node:crypto';
import type { FieldPath } from '../../../contract/problem.ts';
import type { CertificateFacts } from '../../../contract/security/certificate.ts';
import { invalid } from '../refusal.ts';

const PEM = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

/** From PEM, or from DER or a PEM file in base 64. */
export function readCertificates(given: string, path: FieldPath): X509Certificate[] {
  const unwrapped = Buffer.from(given, 'base64').toString('latin1');
  const text = !given.includes('-----') && unwrapped.includes('-----BEGIN') ? unwrapped : given;
  if (text.includes('PRIVATE KEY'))
    throw invalid(
      path,
      'This holds a private key, which must not leave its server. Give the certificate alone.',
    );
  try {
    const bodies = text.match(PEM)?.map((block) => block.replace(/-----[A-Z ]+-----/g, '')) ?? [text];
    return bodies.map((body) => new X509Certificate(Buffer.from(body, 'base64')));
  } catch {
    throw invalid(path, 'Must be a certificate in PEM form, or DER in base 64.');
  }
}

/** Of a chain, those of the one that ends first. */
export function factsOf(text: string, now = Date.now()): CertificateFacts {
  const [first] = readCertificates(text, []).sort((a, b) => Date.parse(a.validTo) - Date.parse(b.validTo));
  const [notBefore = '', notAfter = ''] = [first?.validFrom, first?.validTo].map((time) =>
    new Date(time ?? 0).toISOString(),
  );
  const [subject = '', issuer = ''] = [first?.subject, first?.issuer].map((name) =>
    name?.replaceAll('\n', ', '),
  );
  return {
    subject,
    issuer,
    notBefore,
    notAfter,
    validity:
      now < Date.parse(notBefore) ? 'Not yet valid' : now > Date.parse(notAfter) ? 'Expired' : 'Valid',
  };
}
