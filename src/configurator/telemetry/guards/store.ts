import { guards, MOST_GUARDS, type GuardTerms } from '../../../contract/limits/guard.ts';
import { quoted } from '../../../contract/wording.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsById } from '../../platform/database/rows.ts';
import { invalid } from '../../platform/refusal.ts';
import { tableStore } from '../../platform/resources/store.ts';

export async function checkTerms(db: Database, terms: GuardTerms): Promise<void> {
  const { prefixes, prefixGroupIds, hours, timeConditionId } = terms;
  if (prefixes.length + prefixGroupIds.length === 0)
    throw invalid(['prefixes'], 'Give a prefix or a prefix group. For every number, give *.');
  const hosts = (await rowsById(db, 'attributeGroup', prefixGroupIds)).find(({ type }) => type !== 'PREFIX');
  if (hosts) throw invalid(['prefixGroupIds'], `${quoted(hosts.name)} holds hosts, not prefixes.`);
  if (hours !== 'ALWAYS' && timeConditionId === null)
    throw invalid(['timeConditionId'], 'Choose a time condition, or count calls always.');
  if (hours === 'ALWAYS' && timeConditionId !== null)
    throw invalid(['hours'], 'Say whether calls count during the time condition or outside it.');
}

export const guardStore = tableStore(
  guards,
  async (guard, db, ownId) => {
    await checkTerms(db, guard);
    if (ownId === undefined && (await db.selectFrom('guard').select('id').execute()).length >= MOST_GUARDS)
      throw invalid([], `There can be at most ${MOST_GUARDS} guards.`);
  },
  { links: { prefixGroupIds: 'guardPrefixGroup' } },
);
