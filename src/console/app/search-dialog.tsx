import { Autocomplete, Box, Dialog, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { useNavigate } from 'react-router';
import { listUsers } from '../../contract/identity/user.ts';
import { kindFacts, kinds, nounOf, type Kind } from '../../contract/kinds.ts';
import { capitalized, plural } from '../../contract/wording.ts';
import { useAnswer } from '../api/queries.ts';
import { useDebounced } from '../api/use-debounced.ts';
import { useChoices } from '../domain/inputs/picker.tsx';
import { guideAddressOf, useHasGuides } from '../domain/status/node-activity.ts';
import { addressOf } from '../ui/display/item-link.tsx';
import { Muted } from '../ui/layout/panel.tsx';
import { sectionGroups } from './sections.ts';
import { showShortcuts } from './shortcut-list.tsx';
import { useListed } from './use-listed.ts';

interface Hit {
  readonly group: string;
  readonly label: string;
  readonly detail?: string;
  /** An address, or what to do. */
  readonly to: string | (() => void);
}

const help: Hit[] = [{ group: 'Help', label: 'Keyboard shortcuts', to: showShortcuts }];

const rankOf = (kind: Kind): number => kindFacts(kind).page?.searchRank ?? Infinity;
const searchedKinds = kinds.filter((kind) => rankOf(kind) < Infinity).sort((a, b) => rankOf(a) - rankOf(b));
const MOST_OF_A_KIND = 6;

function useHits(text: string): Hit[] {
  const wanted = text.trim().toLowerCase();
  const isListed = useListed();
  const hasGuides = useHasGuides();
  const choices = useChoices(searchedKinds);
  const search = useDebounced(wanted);
  const people =
    useAnswer(
      'user',
      listUsers,
      { where: { search }, paging: { limit: MOST_OF_A_KIND } },
      { enabled: search !== '' },
    ).data?.users ?? [];
  const best = (hits: Hit[]): Hit[] =>
    hits
      .filter(({ label, detail = '' }) => `${label} ${detail}`.toLowerCase().includes(wanted))
      .sort(
        (a, b) =>
          Number(b.label.toLowerCase().startsWith(wanted)) - Number(a.label.toLowerCase().startsWith(wanted)),
      )
      .slice(0, MOST_OF_A_KIND);

  const pagesBySection = sectionGroups.flatMap(({ heading, sections }) =>
    sections.map(({ title, pages: own }) =>
      own
        .filter((page) => isListed(page.searchText === undefined ? page : { ...page, isHidden: false }))
        .map((page) => ({
          group: 'Pages',
          label: page.title,
          detail: page.searchText ?? [heading ?? [], title === page.title ? [] : title].flat().join(' › '),
          to: page.path,
        })),
    ),
  );
  if (wanted === '') return [...best(pagesBySection.flatMap((own) => own.slice(0, 1))), ...help];
  const number = wanted.replace(/[\s().-]/g, '');
  const test = /^\+?[\d*#]{2,}$/.test(number)
    ? [
        {
          group: 'Test route',
          label: `Test a call to ${number}`,
          to: `/test-route?destUser=${encodeURIComponent(number)}`,
        },
      ]
    : [];
  const items = searchedKinds.flatMap((kind) =>
    best(
      choices
        .filter((choice) => choice.kind === kind)
        .map((choice) => ({
          group: capitalized(plural(nounOf(kind))),
          label: choice.name,
          detail: choice.detail,
          to: addressOf(choice) ?? '',
        })),
    ),
  );
  const guides =
    hasGuides && wanted.startsWith('connect ')
      ? choices
          .filter(({ kind }) => kind === 'node')
          .map(({ id, name }) => ({
            group: 'Connect a node',
            label: `Connect ${name}`,
            to: guideAddressOf(id),
          }))
      : [];
  const users =
    search === wanted
      ? people.map(({ id, name }) => ({
          group: 'Users',
          label: name,
          to: addressOf({ kind: 'user', id }) ?? '',
        }))
      : [];
  return [...test, ...best(pagesBySection.flat()), ...best(guides), ...items, ...users, ...best(help)];
}

interface SearchDialogProps {
  readonly text: string;
  readonly onType: (text: string) => void;
  readonly onClose: () => void;
}

/** Finds any page, node, trunk, VoIP peer, rule or user. */
export function SearchDialog({ text, onType, onClose }: SearchDialogProps): ReactElement {
  const navigate = useNavigate();

  return (
    <Dialog
      open
      onClose={onClose}
      maxWidth="sm"
      slotProps={{ paper: { 'aria-label': 'Search', sx: { alignSelf: 'flex-start', mt: '12vh', p: 1.5 } } }}
    >
      <Autocomplete<Hit>
        open
        disablePortal
        autoHighlight
        forcePopupIcon={false}
        value={null}
        inputValue={text}
        options={useHits(text)}
        filterOptions={(hits) => hits}
        groupBy={({ group }) => group}
        getOptionKey={({ to, label }) => (typeof to === 'string' ? to : label)}
        noOptionsText="Nothing matches"
        onInputChange={(_, next, reason) => reason === 'input' && onType(next)}
        onClose={(_, reason) => reason === 'escape' && onClose()}
        onChange={(_, hit) => {
          onClose();
          if (typeof hit?.to === 'string') void navigate(hit.to);
          else hit?.to();
        }}
        slotProps={{
          popper: { sx: { position: 'static !important', transform: 'none !important' } },
          paper: { sx: { border: 0, boxShadow: 'none' } },
          listbox: { sx: { maxHeight: '56vh' } },
        }}
        renderOption={({ key, ...props }, { label, detail = '' }) => (
          <Box component="li" key={key} {...props} sx={{ gap: 1 }}>
            {label} {!label.includes(detail) && <Muted>{detail}</Muted>}
          </Box>
        )}
        renderInput={(params) => (
          <TextField {...params} autoFocus label="A page, node, trunk, rule, user or number" />
        )}
      />
    </Dialog>
  );
}
