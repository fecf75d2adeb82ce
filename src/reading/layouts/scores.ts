// The ways in which a table of numbers may hold its judges.
import { keysOf, type Column } from '../columns.js';
import type { Table } from '../table.js';
import type { ReadOptions } from '../types.js';
import { ASIDE, heads, ID, ITEM, JUDGE, NUMBERED_RANK, PLACE } from '../words.js';
import type { Candidate, Wanted } from './plan.js';
import { areRankings, weightsOf, inOrder, isCounting, isLabel, nameColumn } from './roles.js';
import { ofKind, planOf, rankingShare, referencesTo, scoreColumns, without } from './roles.js';

/** Rankings with a few slips are still rankings. */
export const MOSTLY = 0.9;

const counterOf = (own: Table): Column[] => ofKind(own, 'numbers').slice(0, 1).filter(isCounting);

/** Runs of neighbouring columns in each of which the rows are rankings, whatever their headings. */
function* rankedRuns(table: Table): Generator<Column[]> {
  const isId = (one: Column): boolean =>
    isLabel(table, one) && !ASIDE.test(one.heading) && (one.index === 0 || !keysOf(one)[1]);
  let pool = ofKind(table, 'numbers', 'dressed').filter((one) => !isId(one));
  for (let round = 0; round < 3; round++)
    pool = pool.filter(({ values }, _, { length }) => !values.some((x) => x < 1 || x > length));
  if (rankingShare(pool) < 1) pool = without(pool, counterOf(table));
  // In a wide table, only a few columns at either end are left out.
  const reach = pool.length > 150 ? 3 : pool.length;
  for (let start = 0; start < reach; start++) {
    for (let end = pool.length; end > Math.max(start + 1, pool.length - reach); end--)
      if (rankingShare(pool.slice(start, end)) >= MOSTLY)
        yield pool.slice(start, (start = end - 1) + 1);
  }
}

/** A heading over nothing is an item that nobody ranks. */
const isUnranked = ({ heading, index }: Column): boolean =>
  heading !== '' && index > 0 && !heads(heading, ASIDE, ID, /name$|_TEXT$/i);

export function scoreCandidates(table: Table, options: ReadOptions, wanted: Wanted): Candidate[] {
  const [{ layout, weights, columns: given = [] }, height] = [options, table.rows.length];
  const usual = scoreColumns(table, wanted);
  const items = without(scoreColumns(table, 'any'), [weightsOf(table, weights)]);
  const unranked = ofKind(table, 'empty').filter(isUnranked);
  const inRows = (set: readonly Column[]): Candidate => ({
    ...planOf(table, 'judges-in-rows', inOrder(set, unranked), weights),
    hint: Number(JUDGE.test(nameColumn(table, set)?.heading ?? '')),
  });
  const [rows, columns] = [inRows(items), planOf(table, 'judges-in-columns', usual)];
  const [share, areColumnsRanks] = [rankingShare(items), height > 1 && areRankings(usual)];
  const hint = Number(ITEM.test(columns.items?.heading ?? ''));
  // By custom, a headed table of scores has its judges in columns, and two headings name two judges.
  const hasNames = (columns.items?.kind ?? 'numbers') !== 'numbers';
  const isNamed = !!table.header && (wanted === 'two' || hasNames);
  const isPair = wanted === 'two' && given.length === 2 && !given.some((one) => /^\d+$/.test(one));
  const isUsual = (!!table.header && isPair) || (share < 0.5 && (wanted === 'one' || isNamed));
  // The number of judges that is wanted, or a lone row or column, leaves one way.
  const fits = (judges: number, others: number): boolean =>
    judges === 1 || (wanted === 'two' && judges === 2 && others > 2);
  const isTold = !!layout || typeof weights === 'string' || (wanted === 'any' && rows.hint === 1);
  const areColumns = !isTold && fits(usual.length, height);
  const areRows = !layout && !areColumns && fits(height, usual.length) && (height === 1 || !hint);
  const found: Candidate[] = [];
  if (!areColumns) found.push(rows);
  if (!areRows) found.push({ ...columns, hint, isUsual });

  for (const run of areColumns && wanted !== 'any' ? [] : rankedRuns(table)) {
    const left = without(items, run);
    const strays = without(left, counterOf(table));
    const isBetter = run.length > items.length || !areColumnsRanks || rows.hint || layout;
    if (!isBetter || (left.length === 0 && run.length === items.length)) continue;
    const isOffer = !!strays[0] && (Math.min(run.length, height) < 3 || !!(layout ?? given[0]));
    const change = { columns: referencesTo(table, run) };
    // Another column may be an age or a frequency, and the data cannot tell which.
    const others = referencesTo(table, strays.slice(0, 3)).map((one) => ({ weights: one }));
    const candidate = { ...inRows(run), isOffer, needsRanks: left.length > 0 };
    found.push(...[{}, ...others].map((one) => ({ ...candidate, change: { ...change, ...one } })));
  }

  // Whole numbers that do not repeat in a row may be the ids of items.
  const areAll = (word: RegExp): boolean =>
    !areColumnsRanks && items.every((one) => word.test(one.heading));
  const isOffer = !areAll(PLACE) && !(areAll(NUMBERED_RANK) && share === 1);
  const areWhole = items.every(({ values }) => !values.some((value) => value % 1 > 0));
  if (layout || !areWhole || items.length < 2 + Number(isOffer)) return found;
  const ids = { ...rows, values: items, isOffer, needsRanks: isOffer };
  return [...found, { ...ids, layout: 'orderings-in-rows', hint: areAll(PLACE) ? 2 : rows.hint }];
}
