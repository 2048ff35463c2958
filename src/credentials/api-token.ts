import { createHash } from 'node:crypto';
import { basicCredentialsIn } from './basic.ts';

/** By this a person, or a scanner for leaked secrets, knows a token. */
export const API_TOKEN_PREFIX = 'trunkline_';

const API_TOKEN = new RegExp(`^${API_TOKEN_PREFIX}[\\w-]{43}$`);

export const UNKNOWN_TOKEN = 'This API token has been revoked, or is mistyped.';
export const EXPIRED_TOKEN = 'This API token has expired.';

/** Only a token's hash is stored, so a copy of the database signs nobody in. */
export function hashOfToken(token: string): string {
  return createHash('sha256').update(token).digest('base64url');
}

export function isApiToken(text: string): boolean {
  return API_TOKEN.test(text);
}

export function bearerIn(header = ''): string | undefined {
  return /^bearer +(\S+)$/i.exec(header)?.[1];
}

/** As a bearer token, or as the password of HTTP Basic with any user name. */
export function apiTokenIn(header: string | undefined): string | undefined {
  const bearer = bearerIn(header);
  if (bearer?.startsWith(API_TOKEN_PREFIX)) return bearer;
  const password = basicCredentialsIn(header)?.password ?? '';
  return isApiToken(password) ? password : undefined;
}
