import { apiTokens, hasExpired, type ApiToken } from '../../../contract/security/api-token.ts';
import { quoted } from '../../../contract/wording.ts';
import { API_TOKEN_PREFIX, hashOfToken } from '../../../credentials/api-token.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import { insertRow, rowsById, updateRow } from '../../platform/database/rows.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { invalid } from '../../platform/refusal.ts';
import { resourceHandlers } from '../../platform/resources/handlers.ts';
import { createItem, tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { clearingFaultOf, expiryFault, faultKey, setFault } from '../alarms/index.ts';
import { newToken } from './sessions.ts';

const DAY_MS = 86_400_000;
const WARNING_MS = 7 * DAY_MS;
const IN_USE_MS = 35 * DAY_MS;

function checkExpiry(token: Pick<ApiToken, 'expiresAt'>, now: Date): void {
  if (hasExpired(token, now.getTime())) throw invalid(['expiresAt'], 'Must be in the future.');
}

const usual = tableStore(apiTokens);

export const apiTokenStore: StoreOf<typeof apiTokens> = {
  ...usual,
  read: async (db, ids) => (await rowsById(db, 'apiToken', ids)).map(({ tokenHash, ...token }) => token),
  insert({ db, now }, draft) {
    checkExpiry(draft, now);
    return insertRow(db, 'apiToken', {
      ...draft,
      createdAt: now.toISOString(),
      lastUsedAt: null,
      tokenHash: '',
    });
  },
  async save(change, edited, before) {
    if (edited.expiresAt !== before.expiresAt) checkExpiry(edited, change.now);
    await usual.save(change, edited, before);
  },
  afterDelete: clearingFaultOf('apiToken'),
};

export const apiTokenHandlers: Handler[] = Object.values({
  ...resourceHandlers(apiTokenStore),
  // The token is made here and not in the store, so that it is in no state that the journal or the feed could carry.
  create: handle(apiTokens.create, ({ change, body }) =>
    change(async (current) => {
      const item = await createItem(current, apiTokenStore, body);
      const token = API_TOKEN_PREFIX + newToken();
      await updateRow(current.db, 'apiToken', item.id, { tokenHash: hashOfToken(token) });
      return { ...item, token };
    }),
  ),
});

/** A device may show its token only to routers, which do not report that. */
function mayBeInUse({ role, lastUsedAt }: ApiToken, now: number): boolean {
  return role === 'DEVICE' || (lastUsedAt !== null && now - Date.parse(lastUsedAt) < IN_USE_MS);
}

export function checkApiTokens(storage: Storage, now = Date.now()): Promise<void> {
  return applyChange(storage, OBSERVED, async (change) => {
    for (const token of await apiTokenStore.read(change.db)) {
      const { id, name, expiresAt } = token;
      const isDue = expiresAt !== null && hasExpired(token, now + WARNING_MS) && mayBeInUse(token, now);
      await setFault(
        change,
        faultKey({ kind: 'apiToken', id }),
        isDue ? expiryFault('API token', name, `The API token ${quoted(name)}`, expiresAt, now) : undefined,
        'It was extended, or is no longer in use.',
      );
    }
  });
}
