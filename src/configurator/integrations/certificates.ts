import { X509Certificate } from 'node:crypto';
import type { ConnectionOptions } from 'node:tls';
import type { FieldPath } from '../../contract/problem.ts';
import { invalid } from '../refusal.ts';
const PEM = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

/** From PEM, or from DER in base 64. */
export function readCertificates(text: string, path: FieldPath): X509Certificate[] {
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

/** Trusts just these, whether they are authorities or a server's own. */
export function trusting(certificates: readonly X509Certificate[]): ConnectionOptions {
  return { ca: certificates.map(String), allowPartialTrustChain: true };
}
