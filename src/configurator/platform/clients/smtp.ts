import type { SendMailOptions } from 'nodemailer';
import type { FetchOptions } from './http-client.ts';

export type Mail = SendMailOptions;

/** What the mail library adds to an error. */
export interface SmtpError extends NodeJS.ErrnoException {
  /** The system's code, where the library has put its own in `code`. */
  readonly originalCode?: string;
  readonly command?: string;
  readonly response?: string;
  readonly responseCode?: number;
}

/**
 * Sends one mail by `smtp://` or `smtps://`, and gives the recipients that were refused while others were taken.
 * STARTTLS is used where it is offered, and a password is never sent without TLS.
 */
export async function sendMail(
  url: URL,
  mail: Mail,
  { timeoutMs, credentials, tls: { agent, ...tls } }: Omit<FetchOptions, 'mostBytes'>,
): Promise<string[]> {
  // Most installations send no mail, and need not load the library at each start.
  const { createTransport } = await import('nodemailer');
  const secure = url.protocol === 'smtps:';
  const { rejected } = await createTransport({
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port) || (secure ? 465 : 25),
    secure,
    requireTLS: credentials !== undefined,
    auth: credentials && { user: credentials.userName, pass: credentials.password },
    tls,
    dnsTimeout: timeoutMs,
    connectionTimeout: timeoutMs,
    greetingTimeout: timeoutMs,
    socketTimeout: timeoutMs,
  }).sendMail(mail);
  return rejected.filter((address) => typeof address === 'string');
}
