// One list in each of several inputs.
import { badInput, DisarrayError, quote } from '../errors.js';
import { joinLists } from './layouts/lists.js';
import type { Scored } from './layouts/plan.js';
import { indexOfName, keyOf } from './names.js';
import { readPart, type Part } from './part.js';
import type { Grid, ReadOptions, ReadRankings } from './types.js';
import { counted, someNames } from './wording.js';
import { ITEM, NAME } from './words.js';

/** Runs the work, and puts the input's name before its error. */
export async function naming<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof DisarrayError) || error.message.includes(name)) throw error;
    throw new DisarrayError(error.code, `In ${quote(name)}: ${error.message}`);
  }
}

/** A lone line and a lone column are the same list, whichever --layout names. */
function layoutFor(opened: Grid | ReadRankings, { layout }: ReadOptions): ReadOptions['layout'] {
  if (!layout || layout === 'long' || !('rows' in opened)) return layout;
  const rows = opened.rows.filter(({ cells }) => cells.some((cell) => cell !== ''));
  const kind = layout.startsWith('judges') ? 'judges' : 'orderings';
  if (rows.length === 1) return `${kind}-in-rows`;
  return rows.every(({ cells }) => cells.length === 1) ? `${kind}-in-columns` : layout;
}

/** --columns holds for each input, or else gives one column for each in turn. */
export function readList(
  opened: Grid | ReadRankings,
  options: ReadOptions,
  at: number,
  count: number,
): Part {
  const read = (columns?: readonly string[]): Part => {
    const part = readPart(
      opened,
      { ...options, columns, layout: layoutFor(opened, options) },
      'one',
    );
    const { judges } = part.scored;
    if (judges.length === 1) return part;
    throw badInput(
      `Each of several inputs must hold one list, but this has ${judges.length}: ${someNames(judges)}. Choose with --columns.`,
    );
  };
  try {
    return read(options.columns);
  } catch (error) {
    if (options.columns?.length !== count) throw error;
    return read([options.columns[at]]);
  }
}

function byPosition(lists: readonly Scored[], judges: readonly string[]): Scored {
  const n = lists[0].items.length;
  const other = lists.findIndex(({ items }) => items.length !== n);
  if (other >= 0)
    throw badInput(
      `Lists without names match by position, but ${quote(judges[0])} has ${counted(n, 'item')} and ${quote(judges[other])} has ${lists[other].items.length}. Empty lines between numbers count; at either end, write NA where a score is missing.`,
    );
  const scores = new Float64Array(n * lists.length);
  lists.forEach((list, j) => scores.set(list.scores, j * n));
  return {
    items: lists[0].items,
    judges,
    scores,
    whereIs: (j, i) => lists[j].whereIs?.(0, i) ?? '',
  };
}

/** The first name of a list of names that was read without a header. */
function topOf({ hasScores, found, scored }: Part): string | undefined {
  return hasScores || found.header !== false ? undefined : scored.items[0];
}

const isHeading = (name: string): boolean => ITEM.test(name) || NAME.test(name);

/** Whether a list begins with a word such as "Gene" that no other list has. */
export function beginsWithHeading(part: Part, parts: readonly Part[]): boolean {
  const top = topOf(part);
  return (
    top !== undefined &&
    isHeading(top) &&
    parts.every((other) => other === part || indexOfName(other.scored.items, top) < 0)
  );
}

/** A name that every list begins with may be their header. */
function noteOnSharedTop(parts: readonly Part[]): string[] {
  const [top, ...others] = parts.map(topOf);
  if (top === undefined || others.some((other) => keyOf(other ?? '') !== keyOf(top))) return [];
  return [
    `${quote(top)} begins every list, and was taken as an item. If it is a header, give --header yes.`,
  ];
}

/** "Apollo 13" has the same number in every list, wherever it stands. */
function requireOwnScores(parts: readonly Part[], { items, scores }: Scored): void {
  const orders = new Set(parts.map(({ scored }) => scored.items.map(keyOf).join()));
  const areSpaced = parts.every(
    ({ hasScores, found, formats }) => hasScores && !found.header && formats[0].includes('spaces'),
  );
  if (!areSpaced || orders.size === 1) return;
  const given = new Map<number, number>();
  let agreements = 0;
  for (const [at, score] of scores.entries()) {
    if (Number.isNaN(score)) continue;
    const earlier = given.get(at % items.length);
    if (earlier === undefined) given.set(at % items.length, score);
    else if (earlier === score) agreements++;
    else return;
  }
  if (agreements > 1)
    throw badInput(
      `Each name has the same number in every list, so ${quote(`${items[0]} ${scores[0]}`)} may be one name, or a name and a score. Choose with --separator none or --separator space.`,
    );
}

/** First names that are each in one list only may be headers. */
function requirePlainTops(parts: readonly Part[]): void {
  if (parts.some(({ hasScores, found }) => hasScores || found.header !== false)) return;
  const tops = parts.map(({ scored }) => scored.items[0]);
  const isAlone = (top: string, j: number): boolean =>
    parts.every(({ scored }, k) => k === j || indexOfName(scored.items, top) < 0);
  if (tops.every(isAlone))
    throw badInput(
      `${someNames(tops)} come first and are each in one list only. If they are headers, give --header yes. If they are items, choose a rule with --missing tied-last, --missing next-rank or --missing drop-items.`,
    );
}

export function joinParts(
  parts: readonly Part[],
  inputNames: readonly string[],
  options: ReadOptions,
): Part {
  const lists = parts.map(({ scored }) => scored);
  const areDistinct = new Set(inputNames.map(keyOf)).size === parts.length;
  const judges = inputNames.map((name, j) => (areDistinct ? name : `${name} (${j + 1})`));
  const nameless = lists.findIndex(({ isNameless }) => isNameless);
  const named = lists.findIndex(({ isNameless }) => !isNameless);
  if (nameless >= 0 && named >= 0)
    throw badInput(
      `${quote(judges[named])} names its items, but ${quote(judges[nameless])} has only numbers, so they cannot be matched. Name the items in both, or give --layout orderings-in-columns if the numbers are names.`,
    );
  if (options.header === undefined && !options.missing) requirePlainTops(parts);
  const scored =
    named < 0
      ? byPosition(lists, judges)
      : joinLists(
          lists.map(({ items, scores, whereIs }, j) => ({
            judge: judges[j],
            names: items,
            scores,
            whereIs: (i) => whereIs?.(0, i) ?? '',
          })),
          options,
        );
  if (options.separator === undefined) requireOwnScores(parts, scored);
  const { layout, header, decimal, missing } = parts[0].found;
  const common = Object.entries({ layout, header, decimal, missing }).filter(
    ([name, value]) =>
      value !== undefined && parts.every(({ found }) => found[name as keyof ReadOptions] === value),
  );
  const headers = parts.flatMap(({ found, scored: list }, j) =>
    found.header
      ? [
          {
            where: `line ${found.header} of ${judges[j]}`,
            what: `the header ${quote(list.judges[0])}`,
          },
        ]
      : [],
  );
  return {
    formats: parts.flatMap(({ formats }) => formats),
    scored: { ...scored, headings: lists.map((list) => list.judges[0]) },
    found: Object.fromEntries(common),
    skipped: [
      ...headers,
      ...parts.flatMap(({ skipped }, j) =>
        skipped.map(({ where, what }) => ({ where: `${where} of ${judges[j]}`, what })),
      ),
    ],
    notes: [
      `The lists were matched by ${named < 0 ? 'position' : 'name'}.`,
      ...noteOnSharedTop(parts),
      ...new Set(parts.flatMap(({ notes }) => notes)),
    ],
    hasScores: parts.some(({ hasScores }) => hasScores),
  };
}
