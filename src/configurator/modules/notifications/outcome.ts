/** What came of an attempt to send, and at which step it failed. */
import { retryAfterMs, type HttpAnswer } from '../../platform/clients/http-client.ts';
import { networkCause } from '../../platform/clients/network-errors.ts';
import type { SmtpError } from '../../platform/clients/smtp.ts';

export interface Outcome {
  /** A refusal is final. A failure may pass. */
  readonly result: 'sent' | 'failed' | 'refused';
  readonly description: string;
  /** How long the receiver asks to be left alone. */
  readonly retryAfterMs?: number | undefined;
}

/** PagerDuty does not say how long it throttles. */
const THROTTLED_MS = 60_000;

export function failureAt(step: string, cause: string, isFinal = false): Outcome {
  return { result: isFinal ? 'refused' : 'failed', description: `${step} failed: ${cause}` };
}

/** `cause` is as `networkCause` words it. */
export function unreachable(cause: string): Outcome {
  if (/certificate|TLS/.test(cause)) return failureAt('Starting TLS', cause);
  return failureAt(/\bname\b/.test(cause) ? 'Looking up the host' : 'Connecting', cause);
}

export function outcomeOfAnswer({ status, headers, body }: HttpAnswer, now: Date): Outcome {
  if (status >= 200 && status < 300) return { result: 'sent', description: `It answered ${status}` };
  const text = headers['content-type']?.includes('html') ? '' : body.toString().trim();
  const step = status === 401 || status === 403 ? 'Signing in' : 'Sending';
  const isFinal = status < 500 && status !== 408 && status !== 429;
  return {
    ...failureAt(step, `it answered ${status}${text && `, ${text}`}`, isFinal),
    retryAfterMs: retryAfterMs(headers['retry-after'], now) ?? (status === 429 ? THROTTLED_MS : undefined),
  };
}

const smtpSteps: Record<string, string | undefined> = {
  CONN: 'Connecting',
  EHLO: 'Greeting the server',
  STARTTLS: 'Starting TLS',
  'MAIL FROM': 'Naming the sender',
  'RCPT TO': 'Naming the recipients',
};

export function outcomeOfSmtpError(error: SmtpError): Outcome {
  const { code, originalCode = code, command = '', message, response, responseCode = 0 } = error;
  if (response === undefined) return unreachable(networkCause({ code: originalCode, message }));
  const step = code === 'EAUTH' ? 'Signing in' : (smtpSteps[command] ?? 'Sending');
  return failureAt(step, `it answered ${response}`, responseCode >= 500);
}
