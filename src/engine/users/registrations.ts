import { getOrCreate } from '../../contract/collections.ts';
import type { RegisteredUser, RegistrationSettings } from '../../contract/identity/registration.ts';
import { quoted } from '../../contract/wording.ts';
import { findUser, type DirectoryUser, type KnownUsers } from './directory.ts';

/** Where users are registered. Like the directory, it changes in place. */
export class Registrations {
  readonly #byId = new Map<number, RegisteredUser>();
  readonly #byUser = new Map<string, RegisteredUser[]>();

  constructor(all: Iterable<RegisteredUser> = []) {
    for (const registration of all) this.set(registration.id, registration);
  }

  all(): RegisteredUser[] {
    return [...this.#byId.values()];
  }

  /** Undefined removes it. */
  set(id: number, registration: RegisteredUser | undefined): void {
    const former = this.#byId.get(id)?.user.toLowerCase();
    if (former !== undefined) {
      const others = this.#byUser.get(former)?.filter((other) => other.id !== id) ?? [];
      if (others.length > 0) this.#byUser.set(former, others);
      else this.#byUser.delete(former);
      this.#byId.delete(id);
    }
    if (!registration) return;
    this.#byId.set(id, registration);
    getOrCreate(this.#byUser, registration.user.toLowerCase(), (): RegisteredUser[] => []).push(registration);
  }

  /** Those in force. Where the user is registered under the call's own host, only those. */
  of(user: string, host: string, now: Date): RegisteredUser[] {
    const current =
      this.#byUser
        .get(user.toLowerCase())
        ?.filter(({ expiresAt }) => Date.parse(expiresAt) > now.getTime()) ?? [];
    const exact = current.filter((one) => one.host.toLowerCase() === host.toLowerCase());
    return exact.length > 0 ? exact : current;
  }
}

export function mayRegister(
  candidate: DirectoryUser,
  { permissionPropertyId }: RegistrationSettings,
): boolean {
  return (
    permissionPropertyId === null || /^(true|yes|1)$/i.test(candidate.values[permissionPropertyId] ?? '')
  );
}

/** Why a REGISTER request is not routed, if it is not. */
export function registrationRefusal(
  known: KnownUsers,
  settings: RegistrationSettings,
  user: string,
): string | undefined {
  if (!settings.isEnabled) return 'The routing of registrations is turned off.';
  if (settings.permissionPropertyId === null) return undefined;
  const found = findUser(known, settings.dialablePropertyIds, user, (candidate) =>
    mayRegister(candidate, settings),
  );
  return found ? undefined : `No user with the address ${quoted(user)} may register.`;
}
