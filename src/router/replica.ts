import { setImmediate } from 'node:timers/promises';
import { getOrCreate } from '../contract/collections.ts';
import { withLists } from '../contract/list-edits.ts';
import type { Router } from '../contract/routers/router.ts';
import { itemIn, lookedUpProperties, withChanges, type ItemChange } from '../engine/configuration-changes.ts';
import { reroutingCodes, type Configuration } from '../engine/configuration.ts';
import { readUpdate } from '../engine/link/read-update.ts';
import { compileInSteps, type Network } from '../engine/network.ts';
import { headersInUse } from '../engine/records/call-record.ts';
import type { DeviceAccount, DeviceToken, ItemEdit, Update } from '../engine/replication.ts';
import { inSlices } from '../engine/stepwise.ts';
import { UserIndex } from '../engine/users/directory.ts';
import { Registrations } from '../engine/users/registrations.ts';
import { Interfaces } from './interfaces.ts';

interface State {
  configuration: Configuration;
  readonly users: Map<string, UserIndex>;
  readonly signingKey: string;
  accounts: readonly DeviceAccount[];
  tokens: readonly DeviceToken[];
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

/** A router's copy of the configuration. Calls see the updates that were applied only once `commit` has compiled them. */
export class Replica {
  readonly #name: string;
  #id: number | undefined;
  #committed: State | undefined;
  #current: State | undefined;
  /** A snapshot that is still arriving. */
  #next: State | undefined;
  #view: View | undefined;

  constructor(name: string) {
    this.#name = name;
  }

  /** Once it has an id, a router knows its entry under any name. */
  identifyAs(id: number): void {
    if (this.#id === id) return;
    this.#id = id;
    this.#view &&= { ...this.#view, own: this.#ownIn(this.#view.network.configuration) };
  }

  get tokens(): readonly DeviceToken[] {
    return this.#committed?.tokens ?? [];
  }

  get accounts(): readonly DeviceAccount[] {
    return this.#committed?.accounts ?? [];
  }

  /** Undefined until there is a whole snapshot. */
  get view(): View | undefined {
    return this.#view;
  }

  /** Throws if the update cannot be read. */
  apply(json: unknown): Update {
    const update = readUpdate(json);
    if (update.type === 'snapshot') {
      const users = new Map<string, UserIndex>();
      const configuration = {
        ...update.configuration,
        users,
        registrations: new Registrations(update.registrations),
      };
      this.#next = { configuration, users, signingKey: update.signingKey, accounts: [], tokens: [] };
    } else if (update.type === 'ready') {
      this.#current = this.#next ?? this.#current;
      this.#next = undefined;
    } else {
      const state = this.#next ?? this.#current;
      if (state) applyTo(state, update);
    }
    return update;
  }

  /** Calls are routed by the last view meanwhile, and afterwards too if this fails. */
  async commit(): Promise<void> {
    const state = this.#current;
    if (!state) return;
    if (state.configuration !== this.#view?.network.configuration) await this.#compile(state);
    this.#committed = { ...state };
  }

  /** Forgets what was applied since the last commit, but for users and registrations, which change in place. */
  rollBack(): void {
    this.#current = this.#committed && { ...this.#committed };
    this.#next = undefined;
  }

  async #compile({ configuration, signingKey }: State): Promise<void> {
    const old = this.#view;
    const network = await inSlices(compileInSteps(configuration, old?.network), setImmediate);
    const unchanged = (...keys: (keyof Configuration)[]): View | undefined =>
      keys.every((key) => old?.network.configuration[key] === configuration[key]) ? old : undefined;
    this.#view = {
      network,
      signingKey,
      interfaces:
        unchanged('routingInterfaces', 'peerConnections', 'connections')?.interfaces ??
        new Interfaces(configuration),
      keptHeaders: unchanged('routingGroups', 'policyRules')?.keptHeaders ?? headersInUse(configuration),
      rerouteOn: reroutingCodes(configuration),
      own: this.#ownIn(configuration),
    };
  }

  #ownIn({ routers }: Configuration): Router | undefined {
    return routers.find(({ id, name }) => (this.#id === undefined ? name === this.#name : id === this.#id));
  }
}

function wholeChange(configuration: Configuration, { lists, ...change }: ItemEdit): ItemChange {
  if (!lists || !change.item) return change;
  const item = withLists(change.item, lists, itemIn(configuration, change));
  if (!item) throw new Error(`an edit does not fit its copy of ${change.kind} ${change.id}`);
  return { ...change, item };
}

function applyTo(state: State, update: Exclude<Update, { type: 'snapshot' | 'ready' }>): void {
  const newUserIndex = (): UserIndex => new UserIndex(lookedUpProperties(state.configuration));
  if (update.type === 'changes') state.configuration = withChanges(state.configuration, update.changes);
  else if (update.type === 'edits') {
    const changes = update.changes.map((edit) => wholeChange(state.configuration, edit));
    state.configuration = withChanges(state.configuration, changes);
  } else if (update.type === 'accounts') {
    state.accounts = update.accounts;
    state.tokens = update.tokens ?? [];
  } else if (update.type === 'fill')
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
