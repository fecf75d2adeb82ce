// Joins the lists of several inputs, each of which holds one judge.
import { quote } from '../errors.js';
import type { InputReader } from './input.js';
import { MISSING_RULE_CHANGES } from './gaps.js';
import type { Listed, Scored } from './listed.js';
import { createCache } from './memo.js';
import { areDistinct, groupsBy, isAmong, keyOf, requireName, type Names } from './names.js';
import { counted, inapplicable, some, Unclear, unclearOf, worded } from './questions.js';
import type { Phrase } from './questions.js';
import { gather, type Mentions } from './roles/gather.js';
import { splitTiesAcrossInputs } from './ties-across-inputs.js';
import type { ReadOptions, Skipped } from './types.js';
import { ITEM, matchesAny, NAME } from './words.js';

/** The parts that every input has, and those that only some have. */
interface SharedParts {
  readonly shared: Names;
  readonly others: Names;
}

const AS_NAMES = [{ layout: 'orderings-in-columns' }] as const;
/** This many of an input's lists are offered, where it has more than one. */
const OFFERED_LISTS = 6;
/** The parts are looked up for the user's own options, and for those of a few choices. */
const REMEMBERED_OPTIONS = 8;

function matchByPosition(lists: readonly Scored[], judges: Names): Scored {
  const { items } = lists[0];
  const other = lists.findIndex((list) => list.items.length !== items.length);
  if (other >= 0) {
    throw new Unclear(
      `Lists without names match by position, but ${quote(judges[0])} has ${counted(items.length, 'item')} and ${quote(judges[other])} has ${lists[other].items.length}. Empty lines between numbers count; at either end, write NA where a score is missing.`,
      AS_NAMES,
    );
  }
  const scores = new Float64Array(items.length * lists.length);
  lists.forEach((list, judge) => scores.set(list.scores, judge * items.length));
  return { items, judges, scores, whereIs: (judge, item) => lists[judge].whereIs?.(0, item) };
}

function matchByName(lists: readonly Scored[], judges: Names, options: ReadOptions): Scored {
  const nameless = judges.find((_, judge) => lists[judge].isNameless);
  if (nameless !== undefined) {
    throw new Unclear(
      `${quote(nameless)} has only numbers, but another input names its items. Name the items in both, unless the numbers are names.`,
      AS_NAMES,
    );
  }
  const mentions: Mentions = (visit) => {
    for (const [judge, { items, scores }] of lists.entries()) {
      items.forEach((name, item) => visit(judge, name, scores[item], judge, item));
    }
  };
  return gather(judges, mentions, (judge, item) => lists[judge].whereIs?.(0, item) ?? '', options);
}

/** Asks if the scores seem to be parts of names: "Apollo 13" has 13 wherever it stands. */
function requireRealScores(lists: readonly Listed[], { items, scores }: Scored): void {
  const isSplitAtSpaces = ({ hasScores, found, format }: Listed): boolean =>
    hasScores && found.header === false && format.separator === ' ';
  if (!lists.every(isSplitAtSpaces)) return;
  if (new Set(lists.map(({ scored }) => scored.items.map(keyOf).join())).size === 1) return;
  const byItem = items.map((_, item) =>
    lists.map((_, judge) => scores[judge * items.length + item]).filter(Number.isFinite),
  );
  const repeatCount = byItem.flatMap((given) => given.slice(1)).length;
  if (repeatCount < 2 || byItem.some((given) => new Set(given).size > 1)) return;
  throw new Unclear(
    `Each name has the same number in every list, so ${quote(`${items[0]} ${scores[0]}`)} may be one name, or a name and a score.`,
    [{ separator: 'none' }, { separator: 'space' }],
  );
}

/** The list of one input. `columns` holds for each input, or else gives one column for each. */
function listOf(readers: readonly InputReader[], at: number, options: ReadOptions): Listed {
  try {
    const listed = readers[at].list(options);
    const { judges } = listed.scored;
    if (judges.length === 1) return listed;
    const changes = judges
      .slice(0, OFFERED_LISTS)
      .map((judge) => ({ columns: listed.columnsForJudges?.([judge]) ?? [judge] }));
    const fault = `Each of several inputs must hold one list, but this has ${judges.length}: ${some(judges)}.`;
    throw new Unclear(fault, changes);
  } catch (error) {
    const { phrase, changes, code } = unclearOf(error);
    if (options.columns?.length === readers.length) {
      return listOf(readers, at, { ...options, columns: [options.columns[at]] });
    }
    const name = quote(readers[at].input.name);
    throw new Unclear((say) => `In ${name}: ${worded(phrase, say)}`, changes, code);
  }
}

/** Parts match by name, whatever their order in each input. */
function findSharedParts(readers: readonly InputReader[], options: ReadOptions): SharedParts {
  const all = readers.flatMap(
    (_, at) => listOf(readers, at, { ...options, part: '1' }).parts ?? [],
  );
  const uses = [...groupsBy(all, keyOf).values()];
  return {
    shared: uses.flatMap((same) => same[readers.length - 1] ?? []),
    others: uses.filter((same) => same.length < readers.length).map(([name]) => name),
  };
}

/** The first name of an ordering that was read without a header, which may be one. Or else ''. */
function topOf({ hasScores, found, scored }: Listed): string {
  return hasScores || found.header !== false ? '' : (scored.items[0] ?? '');
}

/** Reads each list. A first name such as "Team" that no other list has is taken as a header. */
function readLists(readers: readonly InputReader[], options: ReadOptions): Listed[] {
  const first = readers.map((_, at) => listOf(readers, at, options));
  if (options.header !== undefined || first.every((list) => topOf(list) === '')) return first;
  const finders = first.map(({ scored }) => isAmong(scored.items));
  const isUnique = (top: string, at: number): boolean =>
    top !== '' && finders.every((has, other) => other === at || !has(top));
  const lists = first.map((list, at) => {
    const isHeader = matchesAny(topOf(list), ITEM, NAME) && isUnique(topOf(list), at);
    return isHeader ? listOf(readers, at, { ...options, header: true }) : list;
  });
  const tops = lists.map(topOf);
  if (options.missing || !tops.every(isUnique)) return lists;
  throw new Unclear(
    `${some(tops)} come first and are each in one list only, so they may be headers or items.`,
    [{ layout: 'judges-in-columns' }, { header: true }, ...MISSING_RULE_CHANGES],
  );
}

/** The options that were found alike for every list, and the direction of each. */
function foundInAll(lists: readonly Listed[], judges: Names): ReadOptions {
  const common = Object.entries(lists[0].found).filter(
    ([name, value]) =>
      name !== 'weights' &&
      lists.every(
        ({ found }) => JSON.stringify(found[name as keyof ReadOptions]) === JSON.stringify(value),
      ),
  );
  const found: ReadOptions = Object.fromEntries(common);
  const highest = judges.filter((_, at) => Boolean(lists[at].found.highestFirst));
  if (highest.length === 0) return found;
  return { ...found, highestFirst: highest.length === judges.length || highest };
}

function skippedIn({ found, skipped, scored }: Listed, name: string): Skipped[] {
  const header = { where: `line ${found.header}`, what: `the header ${quote(scored.judges[0])}` };
  const all = typeof found.header === 'number' ? [header, ...skipped] : skipped;
  return all.map(({ where, what }) => ({ where: `${where} of ${name}`, what }));
}

function notesOnTops(lists: readonly Listed[]): Phrase[] {
  const tops = lists.map(topOf);
  if (tops[0] === '' || new Set(tops.map(keyOf)).size > 1) return [];
  return [
    (say) =>
      `${quote(tops[0])} begins every list, and was taken as an item. If it is a header, give ${say({ header: true })}.`,
  ];
}

/** Gives a function that reads one list from each input, and matches their items. */
export function listerOfSeveral(readers: readonly InputReader[]): (given: ReadOptions) => Listed {
  const names = readers.map(({ input }) => input.name);
  const judges = areDistinct(names.map(keyOf))
    ? names
    : names.map((one, at) => `${one} (${at + 1})`);
  const partsCache = createCache<SharedParts>(REMEMBERED_OPTIONS);

  return (given) => {
    if (typeof given.weights === 'string') {
      throw inapplicable('weights', 'each input is one judge, and they take a list such as 1,2,1');
    }
    let options = given;
    let parts: SharedParts | undefined;
    if (given.part) {
      parts = partsCache({ ...given, part: undefined }, () => findSharedParts(readers, given));
      if (parts.shared.length === 0) throw inapplicable('part', 'no part is in every input');
      options = { ...given, part: parts.shared[requireName('part', parts.shared, given.part)] };
    }

    const lists = splitTiesAcrossInputs(readLists(readers, options));
    const each = lists.map(({ scored }) => scored);
    const areNameless = each.every(({ isNameless }) => isNameless);
    const scored = areNameless ? matchByPosition(each, judges) : matchByName(each, judges, options);
    if (!options.separator) requireRealScores(lists, scored);
    const hasScores = lists.some((list) => list.hasScores);
    if (options.decimal && !hasScores) throw inapplicable('decimal', 'orderings have no numbers');

    const notes = [`The lists were matched by ${areNameless ? 'position' : 'name'}.`];
    if (parts && parts.others.length > 0) {
      notes.push(`Not every input has the part ${some(parts.others)}, which is left out.`);
    }
    const description = lists.map(({ format }) => format.description).join('\n');
    return {
      format: { ...lists[0].format, description },
      scored: { ...scored, headings: each.map((list) => list.judges[0]) },
      found: foundInAll(lists, judges),
      notes: [...notes, ...notesOnTops(lists), ...lists.flatMap((list) => list.notes)],
      doubts: lists.find(({ doubts }) => doubts.length > 0)?.doubts ?? [],
      skipped: lists.flatMap((list, at) => skippedIn(list, judges[at])),
      hasScores,
      parts: parts?.shared,
    };
  };
}
