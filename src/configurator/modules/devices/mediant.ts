/** Reads a Mediant's REST API. It only ever sends GET. */
import { z } from 'zod';
import { MEBIBYTE } from '../../../contract/operation.ts';
import type { Credentials } from '../../../contract/security/sign-in.ts';
import { webAddressOf, type Node, type NodeStatus } from '../../../contract/topology/node.ts';
import { LARGEST_INI } from '../../../contract/topology/sync.ts';
import { clipped, quoted } from '../../../contract/wording.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import { fetchFrom, HttpFault, jsonIn } from '../../platform/clients/http-client.ts';
import type { TlsTrustOptions } from '../../platform/clients/trust.ts';
import { rowsWhere } from '../../platform/database/rows.ts';
import type { Platform } from '../../platform/platform.ts';
import { rememberRefusal, withoutRefused } from './refused-accounts.ts';

const TIMEOUT_MS = 5000;
const MOST_ALARM_PAGES = 50;

/** `status` is the state that the node is given for it. */
export class DeviceFault extends Error {
  readonly status: NodeStatus;

  constructor(status: NodeStatus, message: string) {
    super(message);
    this.status = status;
  }
}

class PasswordRefused extends DeviceFault {}

const word = (length: number): z.ZodType<string> =>
  z.coerce.string().transform((value) => clipped(value.replace(/\p{Cc}/gu, ' '), length));
const optionalWord = (length: number): z.ZodType<string> =>
  z
    .union([z.undefined(), z.null(), word(length)])
    .transform((value) => value ?? '')
    .default('');

const status = z.object({
  serialNumber: optionalWord(120),
  productType: optionalWord(120),
  versionID: optionalWord(120),
  operationalState: optionalWord(30),
});
export type DeviceStatus = z.output<typeof status>;

const alarmPage = z.object({
  alarms: z.array(z.object({ id: word(100), description: optionalWord(1000) })).max(1000),
  cursor: z.object({ after: optionalWord(100) }).optional(),
});

const alarm = z.object({
  description: optionalWord(1000),
  severity: optionalWord(30),
  source: optionalWord(200),
});
export type DeviceAlarm = z.output<typeof alarm>;

const figures = z.object({
  items: z.array(z.object({ id: z.string(), value: z.union([z.number(), z.string()]).nullish() })),
});

/** The node's own credentials. Or else those that the archive has for its serial number, and then the general ones. */
async function accountsFor({ db, vault }: Storage, node: Node): Promise<Credentials[]> {
  const general = await db.selectFrom('securitySettings').selectAll().executeTakeFirstOrThrow();
  const own = node.usesGeneralCredentials
    ? []
    : await rowsWhere(db, 'credential', 'id', [node.credentialsId ?? 0]);
  const archived = node.usesGeneralCredentials
    ? []
    : await rowsWhere(db, 'archivedNode', 'name', [node.serialNumber]);
  const accounts =
    own.length > 0 ? own : [...archived.filter(({ sealedPassword }) => sealedPassword !== null), general];
  return accounts.map(({ userName, sealedPassword }) => ({
    userName: node.userName || userName || general.userName,
    password: vault.openIfSet(sealedPassword) ?? 'Admin',
  }));
}

interface Access {
  readonly root: string;
  readonly tls: TlsTrustOptions;
  /** Those that it has not refused. With none left, a request still shows whether the device is up. */
  readonly accounts: Credentials[];
  /** Of the account that is tried last. */
  readonly lastUserName: string;
  readonly onRefused: (account: Credentials) => Promise<void>;
}

export class Mediant {
  readonly #access: Access;

  private constructor(access: Access) {
    this.#access = access;
  }

  static async of(platform: Platform, node: Node): Promise<Mediant> {
    const accounts = await accountsFor(platform, node);
    return new Mediant({
      root: `${webAddressOf(node) ?? ''}api/v1/`,
      tls: await platform.trust.options(),
      accounts: await withoutRefused(platform, node, accounts),
      lastUserName: accounts.at(-1)?.userName ?? '',
      onRefused: (account) => rememberRefusal(platform, node, account),
    });
  }

  async status(): Promise<DeviceStatus> {
    return (await this.#json('status', 'its status', status)) ?? this.#missing('its status');
  }

  /** It holds passwords: never store or log it. */
  async ini(): Promise<Buffer> {
    return (await this.#get('files/ini', 'its INI file', LARGEST_INI)) ?? this.#missing('its INI file');
  }

  /** The description of each, by its id. */
  async alarmList(): Promise<Map<string, string>> {
    const listed = new Map<string, string>();
    for (let [after, pages] = ['', 0]; after !== '-1' && pages < MOST_ALARM_PAGES; pages++) {
      const page = await this.#json(
        `alarms/active${after && `?after=${encodeURIComponent(after)}`}`,
        'its alarms',
        alarmPage,
      );
      for (const { id, description } of page?.alarms ?? []) listed.set(id, description);
      after = page?.cursor?.after || '-1';
    }
    return listed;
  }

  /** Undefined once it is gone. */
  alarm(id: string): Promise<DeviceAlarm | undefined> {
    return this.#json(`alarms/active/${encodeURIComponent(id)}`, 'an alarm', alarm);
  }

  /** Firmware before 7.4 has neither. MOS is the worse of the two directions. */
  async quality(ipGroup: number): Promise<{ mos: number | undefined; asr: number | undefined }> {
    const read = async (path: string, ...ids: string[]): Promise<number[]> =>
      (await this.#json(`kpi/current/${path}/ipGroup/${ipGroup}`, 'its statistics', figures))?.items.flatMap(
        ({ id, value }) => (ids.includes(id) && /^\d/.test(String(value)) ? Number(value) : []),
      ) ?? [];
    const [asr] = (await read('sbc/callStats', 'answerSeizureRatio')).filter((value) => value <= 100);
    const tenths = (await read('media/mediaStats', 'mediaMOSIn', 'mediaMOSOut')).filter(
      (value) => value >= 10 && value <= 50,
    );
    return { asr, mos: tenths.length > 0 ? Math.min(...tenths) / 10 : undefined };
  }

  #missing(what: string): never {
    throw new DeviceFault(
      'INVALID_CONFIGURATION',
      `Reading ${what} failed: it has none to give. Is it a Mediant?`,
    );
  }

  async #json<Value>(path: string, what: string, schema: z.ZodType<Value>): Promise<Value | undefined> {
    const body = await this.#get(path, what, MEBIBYTE);
    try {
      return body && jsonIn(body, schema, 'what a Mediant sends');
    } catch (error) {
      throw new DeviceFault('INVALID_CONFIGURATION', `Reading ${what} failed: ${(error as Error).message}.`);
    }
  }

  /** Undefined for 204 and 404. An account that is refused is not tried again. */
  async #get(path: string, what: string, mostBytes: number): Promise<Buffer | undefined> {
    const { root, tls, accounts, lastUserName, onRefused } = this.#access;
    const [credentials] = accounts;
    const url = new URL(root + path);
    const { status: code, body } = await fetchFrom(url, {
      timeoutMs: TIMEOUT_MS,
      mostBytes,
      credentials,
      tls,
    }).catch((error: unknown) => {
      if (!(error instanceof HttpFault)) throw error;
      // One that has answered its status, or has shown a certificate, is up, and can go on carrying calls.
      const isUp = path !== 'status' || error.message.includes('certificate');
      throw new DeviceFault(
        isUp ? 'INVALID_CONFIGURATION' : 'UNAVAILABLE',
        `Reading ${what} failed: ${error.message}.`,
      );
    });
    if (code === 200) return body;
    if (code === 204 || code === 404) return undefined;
    const isRefused = code === 401 || code === 403 || code === 405;
    if (code === 401 && credentials) await onRefused(credentials);
    if (isRefused && accounts.length > 1) {
      accounts.shift();
      return this.#get(path, what, mostBytes);
    }
    const user = quoted(credentials?.userName ?? lastUserName);
    const cause =
      code === 401 || (isRefused && !credentials)
        ? `it refuses the password of ${user}. To keep the account from being locked, that password is not sent again. Change the credentials, or sync the node`
        : isRefused
          ? `${user} is not an administrator there`
          : `it answered with status ${code}`;
    throw new (isRefused ? PasswordRefused : DeviceFault)(
      'INVALID_CONFIGURATION',
      `Reading ${what} failed: ${cause}.`,
    );
  }
}

export function isPasswordFault(error: unknown): boolean {
  return error instanceof PasswordRefused;
}
