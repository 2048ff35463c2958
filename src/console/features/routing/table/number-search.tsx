/** Searching a table of rules for a whole number: what matches, and how the table says so. */
import { Alert, Box, Button } from '@mui/material';
import { Route } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { Link } from 'react-router';
import { getOrCreate, idsOf } from '../../../../contract/collections.ts';
import type { NameOf } from '../../../../contract/kinds.ts';
import { blankTest } from '../../../../contract/routing/test-route.ts';
import { counted } from '../../../../contract/wording.ts';
import { attributeGroupNames } from '../../../api/attribute-groups.ts';
import { useGroupsHolding } from '../../../api/groups-holding.ts';
import { useItems } from '../../../api/queries.ts';
import { testAddressOf } from '../../../domain/routes/call-in-url.ts';
import { useSearchText } from '../../../ui/controls/search-box.tsx';
import { ListCell } from '../../../ui/ordered-table/ordered-cells.tsx';
import { tint, twoLines } from '../../../ui/tokens.ts';
import {
  indexRules,
  matchesOf,
  numberIn,
  type NumberMatch,
  type RuleIndex,
  type SearchedRule,
  type Side,
  type SideMatch,
} from './number-matches.ts';

export interface NumberSearch {
  readonly number: string;
  /** By the rule's id. */
  readonly matches: ReadonlyMap<number, NumberMatch>;
  /** Of the question which prefix groups hold the number. */
  readonly status: 'pending' | 'error' | 'success';
}

const indexes = new WeakMap<readonly SearchedRule[], RuleIndex>();

/** Undefined unless the search text is a number. The rules are indexed once for each array that is passed. */
export function useNumberSearch(rules: readonly SearchedRule[]): NumberSearch | undefined {
  const number = numberIn(useSearchText());
  const { data: holdingIds, status } = useGroupsHolding(number);
  const groups = useItems(attributeGroupNames);
  return useMemo(() => {
    if (number === undefined) return undefined;
    const index = getOrCreate(indexes, rules, () => indexRules(rules));
    const hostGroupIds = new Set(idsOf(groups.filter(({ type }) => type === 'HOST_NAME')));
    return { number, status, matches: matchesOf(index, number, new Set(holdingIds), hostGroupIds) };
  }, [rules, number, holdingIds, status, groups]);
}

function foundInWords({ number, matches, status }: NumberSearch): string {
  if (status === 'pending') return `Looking for ${number} in the prefix groups…`;
  const countOf = (side: Side): number => [...matches.values()].filter((match) => match[side]).length;
  const rules = (count: number): string => (count === 0 ? 'no rule' : counted(count, 'rule'));
  const found = `${number} matches ${rules(countOf('destination'))} as the called number, and ${rules(countOf('source'))} as the caller.`;
  return status === 'error' ? `${found} The prefix groups could not be read, and are left out.` : found;
}

export function NumberNote({ search }: { readonly search: NumberSearch }): ReactElement {
  return (
    <Alert
      role="note"
      severity={search.status === 'error' ? 'warning' : 'info'}
      square
      sx={{ py: 0, flexShrink: 0, alignItems: 'center', '& .MuiAlert-action': { pt: 0, flexShrink: 0 } }}
      action={
        <Button
          component={Link}
          to={testAddressOf({ ...blankTest, destinationUser: search.number })}
          color="inherit"
          startIcon={<Route />}
        >
          Test this number
        </Button>
      }
    >
      {foundInWords(search)} Normalization and other conditions also count.
    </Alert>
  );
}

interface PartyProps {
  readonly entries: readonly string[];
  readonly otherwise: string;
  readonly match: SideMatch | undefined;
  readonly nameOf: NameOf;
}

/** A rule's From or To. What a searched number matched comes first, and is marked. */
export function PartyCell({ entries, otherwise, match, nameOf }: PartyProps): ReactElement {
  if (!match) return <ListCell entries={entries} otherwise={otherwise} />;
  const found = [...match.prefixes, ...match.groupIds.map((id) => nameOf('attributeGroup', id))];
  const marked = found.length > 0 ? found.join(', ') : otherwise;
  const others = entries.filter((entry) => !found.includes(entry));
  return (
    <Box component="span" role="cell" title={`The number matches: ${marked}`} sx={{ '&&': twoLines }}>
      <Box component="mark" sx={{ color: 'inherit', bgcolor: tint('accent', 28), borderRadius: 0.5 }}>
        {marked}
      </Box>
      {others.length > 0 &&
        `, ${others.length > 2 ? `${others.length.toLocaleString('en')} more` : others.join(', ')}`}
    </Box>
  );
}
