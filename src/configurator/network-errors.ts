const causes: Record<string, string | undefined> = {
  ECONNREFUSED: 'nothing listens on that port',
  ECONNRESET: 'it closed the connection',
  EHOSTUNREACH: 'there is no route to it',
  ENETUNREACH: 'there is no route to it',
  ENOTFOUND: 'no host has that name',
  EAI_AGAIN: 'its name cannot be looked up',
  ETIMEDOUT: 'there was no answer',
};

/** Why another machine could not be reached, in words that can follow a colon. */
export function networkCause(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return causes[code] ?? (code.startsWith('ERR_SSL') ? 'the TLS handshake failed' : message);
}
