/** What a pattern's syntax tree tells about the numbers that it matches, without running it. */
import { anyCharacter, type Term } from '../../contract/normalization/pattern.ts';

/** A text that a matching number holds. */
export interface Start {
  readonly text: string;
  /** The number starts with the text. Otherwise the text may be anywhere in it. */
  readonly isAnchored: boolean;
  /** `growing`: the next term adds to the text. `cut`: what follows is unknown. `ended`: the number ends here. */
  readonly state: 'growing' | 'cut' | 'ended';
}

const MOST_STARTS = 512;
/** A class multiplies the starts, and seldom tells patterns apart. `\d` never does. */
const MOST_STARTS_FROM_A_CLASS = 64;
const MOST_CLASS_MEMBERS = 9;
const MOST_ROUNDS = 20;
const MOST_OPTIONAL_ROUNDS = 2;
/** Nested counts multiply the work. Past this, the remaining terms are taken as unknown. */
const MOST_WORK = 20_000;

const ANYWHERE: Start = { text: '', isAnchored: false, state: 'growing' };

function changeGrowing(starts: readonly Start[], change: (start: Start) => Start | Start[]): Start[] {
  return starts.flatMap((start) => (start.state === 'growing' ? change(start) : start));
}

function distinct(starts: readonly Start[]): Start[] {
  return [...new Map(starts.map((one) => [`${one.state} ${one.isAnchored} ${one.text}`, one])).values()];
}

/** After unknown characters. A start with no text yet begins again, so `^\d{3}5550100$` gives 5550100, anywhere. */
function afterUnknown(starts: readonly Start[]): Start[] {
  return distinct(
    changeGrowing(starts, (start) => (start.text === '' ? ANYWHERE : { ...start, state: 'cut' })),
  );
}

/** Every number that the pattern matches has one of these. */
export function startsOf(root: Term): Start[] {
  let workLeft = MOST_WORK;

  function after(term: Term, starts: Start[]): Start[] {
    if (!starts.some(({ state }) => state === 'growing')) return starts;
    if ((workLeft -= starts.length) < 0) return afterUnknown(starts);
    switch (term.type) {
      case 'character':
        return afterCharacter(term.members ?? [], starts);
      case 'anchor':
        return changeGrowing(starts, (start) => {
          if (term.anchor === 'end') return { ...start, state: 'ended' };
          const isStart = term.anchor === 'start' || term.anchor === 'lineStart';
          return isStart && start.text === '' ? { ...start, isAnchored: true } : start;
        });
      case 'sequence':
        return term.parts.reduce((sofar, part) => after(part, sofar), starts);
      case 'choice':
        return limited(
          term.parts.flatMap((part) => after(part, starts)),
          starts,
        );
      case 'group':
      case 'atomic':
        return after(term.body, starts);
      case 'look':
        return starts;
      case 'backReference':
        return afterUnknown(starts);
      case 'repeat':
        return limited(afterRepeat(term, starts), starts);
    }
  }

  function afterRepeat({ body, min, max }: Term & { type: 'repeat' }, starts: Start[]): Start[] {
    const found: Start[] = [];
    let current = starts;
    for (let count = 0; ; count++) {
      if (count >= min) found.push(...current);
      if (count === max) return found;
      current = after(body, current);
      if (count >= Math.min(min + MOST_OPTIONAL_ROUNDS, MOST_ROUNDS) || workLeft < 0)
        return [...found, ...afterUnknown(current)];
    }
  }

  return after(root, [ANYWHERE]);
}

function afterCharacter(members: readonly string[], starts: readonly Start[]): Start[] {
  const isFew =
    members.length <= MOST_CLASS_MEMBERS && members.length * starts.length <= MOST_STARTS_FROM_A_CLASS;
  return members.length === 1 || (members.length > 1 && isFew)
    ? changeGrowing(starts, (start) => members.map((member) => ({ ...start, text: start.text + member })))
    : afterUnknown(starts);
}

function limited(found: readonly Start[], before: readonly Start[]): Start[] {
  const starts = distinct(found);
  return starts.length <= MOST_STARTS ? starts : afterUnknown(before);
}

function termsInRow(term: Term): Term[] {
  if (term.type === 'group') return termsInRow(term.body);
  return term.type === 'sequence' ? term.parts.flatMap(termsInRow) : [term];
}

/** True for `.*`, `^(.*)$`, `\d*` and their like. Where it cannot tell, it says no. */
export function matchesEveryNumber(root: Term): boolean {
  const terms = termsInRow(root);
  const [first] = terms;
  if (terms.length === 1 && first?.type === 'choice') return first.parts.some(matchesEveryNumber);
  if (first?.type === 'anchor' && first.anchor === 'start') terms.shift();
  const last = terms.at(-1);
  const mustReachEnd = last?.type === 'anchor' && last.anchor === 'end';
  if (mustReachEnd) terms.pop();
  const takesAll = (term: Term): boolean =>
    term.type === 'repeat' && term.max === Infinity && term.body === anyCharacter;
  return (
    terms.every((term) => term.type === 'repeat' && term.min === 0) && (!mustReachEnd || terms.some(takesAll))
  );
}
