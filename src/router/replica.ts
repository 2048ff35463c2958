import { getOrCreate } from '../contract/collections.ts';
import type { Router } from '../contract/routers/router.ts';
import { lookedUpProperties, withChanges } from '../engine/configuration-changes.ts';
import { reroutingCodes, type Configuration } from '../engine/configuration.ts';
import { compile, type Network } from '../engine/network.ts';
import { headersInUse } from '../engine/records/call-record.ts';
import type { DeviceAccount, Update } from '../engine/replication.ts';
import { UserIndex } from '../engine/users/directory.ts';
import { Registrations } from '../engine/users/registrations.ts';
import { Interfaces } from './interfaces.ts';

interface State {
  configuration: Configuration;
  readonly users: Map<string, UserIndex>;
  readonly signingKey: string;
  accounts: readonly DeviceAccount[];
  filling?: UserIndex | undefined;
}

/** What a router works from. A new one is made whenever the configuration changes. */
export interface View {
  readonly network: Network;
  readonly signingKey: string;
  readonly interfaces: Interfaces;
  readonly keptHeaders: ReadonlySet<string>;
  /** The SIP responses after which the next route is tried. */
  readonly rerouteOn: readonly number[];
  /** This router's own entry, once the configurator has one. */
  readonly own: Router | undefined;
}

/** A router's copy of the configuration, which follows the configurator's updates. */
export class Replica {
  readonly #name: string;
  #id: number | undefined;
  #current: State | undefined;
  /** A snapshot that is still arriving. */
  #next: State | undefined;
  #view: View | undefined;

  constructor(name: string) {
    this.#name = name;
  }

  /** Once it has an id, a router knows its entry under any name. */
  identifyAs(id: number): void {
    if (this.#id !== id) this.#view = undefined;
    this.#id = id;
  }

  get accounts(): readonly DeviceAccount[] {
    return this.#current?.accounts ?? [];
  }

  /** Undefined until there is a whole snapshot. */
  get view(): View | undefined {
    if (this.#current && this.#view?.network.configuration !== this.#current.configuration)
      this.#view = this.#viewOf(this.#current);
    return this.#view;
  }

  #viewOf({ configuration, signingKey }: State): View {
    const old = this.#view;
    const unchanged = (...keys: (keyof Configuration)[]): View | undefined =>
      keys.every((key) => old?.network.configuration[key] === configuration[key]) ? old : undefined;
    return {
      network: compile(configuration, old?.network),
      signingKey,
      interfaces:
        unchanged('routingInterfaces', 'peerConnections', 'connections')?.interfaces ??
        new Interfaces(configuration),
      keptHeaders: unchanged('routingGroups', 'policyRules')?.keptHeaders ?? headersInUse(configuration),
      rerouteOn: reroutingCodes(configuration),
      own: configuration.routers.find(({ id, name }) =>
        this.#id === undefined ? name === this.#name : id === this.#id,
      ),
    };
  }

  apply(update: Update): void {
    if (update.type === 'snapshot') {
      const users = new Map<string, UserIndex>();
      const configuration = {
        ...update.configuration,
        users,
        registrations: new Registrations(update.registrations),
      };
      this.#next = { configuration, users, signingKey: update.signingKey, accounts: [] };
    } else if (update.type === 'ready') {
      this.#current = this.#next;
      this.#next = undefined;
    } else {
      const state = this.#next ?? this.#current;
      if (state) applyTo(state, update);
    }
  }
}

function applyTo(state: State, update: Exclude<Update, { type: 'snapshot' | 'ready' }>): void {
  const newUserIndex = (): UserIndex => new UserIndex(lookedUpProperties(state.configuration));
  if (update.type === 'changes') state.configuration = withChanges(state.configuration, update.changes);
  else if (update.type === 'accounts') state.accounts = update.accounts;
  else if (update.type === 'fill')
    for (const user of update.people) (state.filling ??= newUserIndex()).put(user);
  else if (update.type === 'swap') {
    if (state.filling) state.users.set(update.originKey, state.filling);
    else state.users.delete(update.originKey);
    state.filling = undefined;
  } else {
    const users = getOrCreate(state.users, update.originKey, newUserIndex);
    for (const user of update.put) users.put(user);
    for (const id of update.removedIds) users.remove(id);
  }
}
