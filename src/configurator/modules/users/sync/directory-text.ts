/** A directory's text, made fit to store. */
import { LONGEST_USER_NAME, LONGEST_USER_VALUE } from '../../../../contract/identity/user.ts';

export function asUserValue(text: string): string {
  return text.replaceAll('\0', '').trim().slice(0, LONGEST_USER_VALUE);
}

export function asUserName(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').slice(0, LONGEST_USER_NAME);
}
