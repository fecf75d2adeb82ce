// Each layout proposes candidates, each is tried on a sample, and the data choose.
import { quote } from '../../errors.js';
import { isRanking } from '../cells.js';
import { entriesOf, nameOf, type Column } from '../columns.js';
import { areDistinct, groupsBy } from '../names.js';
import { counted, some } from '../questions.js';
import type { Table } from '../table.js';
import type { ReadOptions } from '../types.js';
import { longCandidates } from './long.js';
import { areNamesMore, orderingCandidates } from './orderings.js';
import { isByRow, isOrderings, type Candidate, type Wanted } from './plan.js';
import { ofKind, without } from './roles.js';
import { MOSTLY, scoreCandidates } from './scores.js';

const [SCORES, NEARLY_RANKS] = [0, 1];
export const RANKS = 2;

export interface Tried extends Candidate {
  readonly grade: number;
  /** What decides between candidates, in the order in which it does. More is better. */
  readonly merits: readonly number[];
}

type List = (string | number)[];

/** The names or the numbers that each of the first judges gives. */
function listsOf({ layout, values, judges, sample }: Candidate): List[] {
  const cellsOf = (one: Column): readonly string[] | Float64Array =>
    isOrderings(layout) && one.kind !== 'numbers' ? entriesOf(one) : one.values;
  const columns = (isByRow(layout) ? values : values.slice(0, 200)).map(cellsOf);
  const height = Math.min(70_000, ...columns.slice(0, 200).map(({ length }) => length));
  const groups = sample && [...groupsBy(sample, (r) => entriesOf(judges!)[r]).values()];
  if (groups) return groups.map((rows) => rows.map((r) => columns[0][r]));
  if (!isByRow(layout))
    return columns.slice(0, 1 + 5e4 / height).map((all) => [...all.slice(0, height)]);
  const length = Math.min(values[0] ? height : 0, 4 + 2e4 / values.length);
  return Array.from({ length }, (_, r) => columns.map((column) => column[r]));
}

const areRanks = (list: List): boolean => isRanking(Float64Array.from(list as number[]));

/** A number such as 0 or 99 without which the lists are rankings, so that it may mean "unranked". */
function markIn(lists: List[], length: number): number | undefined {
  const numbers = Float64Array.from(lists.flat() as number[]).sort();
  const marks = [numbers[0], numbers.at(-1)!].filter((mark) => mark < 1 || mark > length);
  if (new Set(numbers).size < 3) return undefined;
  return marks.find((mark) => lists.every((list) => areRanks(list.filter((x) => x !== mark))));
}

function trial(candidate: Candidate, { na = [] }: ReadOptions): Tried[] {
  const { layout, values, hint = 0, needsRanks, isOffer } = candidate;
  const [all, areNames] = [listsOf(candidate), isOrderings(layout)];
  const lists = all.map((list) => list.filter((x) => x || x === 0)).filter((list) => list.length);
  const length = areNames ? new Set(lists.flat()).size : Math.max(...all.map((l) => l.length));
  const share = lists.filter(areNames ? areDistinct : areRanks).length / (lists.length || 1);
  const isVaried = lists.some((list) => list.some((x) => x !== list[0]));
  const grade = !isVaried || share < MOSTLY ? SCORES : share < 1 ? NEARLY_RANKS : RANKS;
  const isStrict = grade > SCORES && lists.every((list) => new Set(list).size === length);
  // A few short lists with ties are rankings by chance too.
  const isAmple = lists.length >= 8 || (lists.every(areDistinct) && lists.flat().length >= 6);
  const isProven = grade > SCORES && (isOffer || isAmple);
  const mayBeTaken = !isOffer && (isProven || !needsRanks);
  // Between rows and columns of scores, a few that look like rankings say nothing.
  const lead = layout === 'long' ? Math.floor(4 * share) : 0;
  const isCounted = areNames ? isStrict : grade > SCORES;
  const width = isCounted ? (layout === 'long' ? 3 : values.length) : 0;
  // Names that repeat in pairs fit no other layout.
  const standing = mayBeTaken ? 1 + +(layout === 'long' && !needsRanks) : 0;
  const merits = [standing, grade, areNames ? share : 1, hint, lead, +isStrict, width];
  const tried = { ...candidate, grade, merits, isOffer: !mayBeTaken };
  const found = isOffer && needsRanks && !isProven ? [] : [tried];
  const mark = areNames || grade === RANKS || length > 1e4 ? undefined : markIn(lists, length);
  const change = { ...candidate.change, na: [...na, String(mark)] };
  const offer = { ...tried, change, grade: RANKS, merits: [0, RANKS], isOffer: true };
  return mark === undefined || length < 3 ? found : [...found, offer];
}

export const compare = (a: Tried, b: Tried): number =>
  b.merits.map((merit, at) => merit - a.merits[at]).find(Boolean) ?? 0;

/** Beside more columns of names, numbers must be rankings of some length. */
function demoted(one: Candidate): Candidate {
  const isOffer = one.isOffer || !isByRow(one.layout) || one.values.length < 3;
  return { ...one, needsRanks: true, isOffer };
}

/** The candidates that fit the options and the data, best first. */
export function candidatesFor(table: Table, options: ReadOptions, wanted: Wanted): Tried[] {
  const { layout, weights } = options;
  const areNames = layout ? isOrderings(layout) : areNamesMore(table, wanted);
  const all = orderingCandidates(table, options, wanted);
  if (!table.columns.some((column) => column.isUnpacked)) {
    const scores = scoreCandidates(table, options, wanted);
    all.unshift(...longCandidates(table, options), ...(areNames ? scores.map(demoted) : scores));
  }
  const fits = (one: Candidate): boolean =>
    one.values.length > 0 && (typeof weights !== 'string' || !one.layout.endsWith('columns'));
  return all
    .filter((one) => (layout ? one.layout === layout : fits(one)))
    .flatMap((candidate) => trial(candidate, options))
    .sort((a, b) => compare(a, b) || Number(!a.isUsual) - Number(!b.isUsual));
}

/** Why the best candidate is not the only one. */
export function rivalry(table: Table, best: Candidate, next: Candidate): string {
  const from = `from line ${table.cells.lineOf(table.rows[0])}`;
  const [a, b] = [best, next].map(({ judges }) => judges && quote(nameOf(judges)));
  const down = [best, next].find(({ layout }) => layout === 'judges-in-columns');
  const others = without(ofKind(table, 'numbers'), [...best.values, best.judges]).map(nameOf);
  const isSame = best.layout === next.layout;
  if (isSame && best.layout === 'long' && a !== b) return `The judges could be in ${a} or in ${b}.`;
  if (next.change?.na) return `${next.change.na.at(-1)} may mean "missing", and be no score.`;
  if (next.by && !best.by) return `${quote(nameOf(next.by))} may divide the table into parts.`;
  if (isSame && isByRow(best.layout) && others[0])
    return `Each row ${from} is a ranking, but for ${some(others)}.`;
  if (isOrderings(best.layout) && isOrderings(next.layout))
    return `Each row ${from} could be an ordering, and so could each column.`;
  if (!down || isSame) return `The table ${from} could be read in several ways.`;
  return `The judges could be the ${counted(table.rows.length, 'row')} ${from} or the ${counted(down.values.length, 'column')}.`;
}
