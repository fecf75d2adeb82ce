// Proposes the ways in which a table of numbers may hold one judge in each row or column.
import type { Wanted } from '../listed.js';
import { wholeNumber } from '../cells.js';
import { MIN_RANKING_SHARE } from '../rankings.js';
import {
  MAX_RANKING_LENGTH,
  ofKind,
  union,
  without,
  type Column,
  type Columns,
} from '../table/columns.js';
import { referencesTo, type Table } from '../table/table.js';
import type { ReadOptions } from '../types.js';
import { ID, ITEM, JUDGE, matchesAny, METADATA, NUMBERED_RANK, PLACE } from '../words.js';
import type { Proposal, Roles } from './roles.js';
import { areRankings, isLabel, isRunningNumber, rankingShare } from './traits.js';
import { findScoreColumns, findWeightColumn, rolesAround } from './usual-roles.js';

/** Dropping a column lowers the largest possible rank, so dropping is repeated a few times. */
const NARROWING_ROUNDS = 3;
/** Trying every run of neighbouring columns takes cubic time, which is too long beyond this. */
const MAX_FREELY_SEARCHED_COLUMNS = 150;
/** In a wider table, a run must begin and end within this many columns of the edges. */
const EDGE_COLUMNS = 3;
/** Fewer rows or columns than this are often rankings by chance. */
const MIN_CONVINCING_SIZE = 3;
/** This many of the columns beside a run are proposed as its weights. */
const MAX_WEIGHT_GUESSES = 3;
/** If at least this share of the rows are rankings, custom does not speak for the columns. */
const MANY_RANKED_ROWS = 0.5;
/** Heads a survey's field for free text, which is often empty. */
const FREE_TEXT = /name$|_TEXT$/i;

/** What the proposals for one table have in common. */
interface Context {
  readonly table: Table;
  readonly options: ReadOptions;
  /** The columns that are the items if the judges are the rows. */
  readonly items: Columns;
  /** The usual roles if the judges are the rows. */
  readonly byRow: Roles;
  /** Whether each of the usual columns is a ranking, which speaks against judges in rows. */
  readonly areColumnsRanked: boolean;
}

/** The first column of numbers if it only numbers the rows, as a list of none or one. */
function runningNumberOf(table: Table): Column[] {
  return ofKind(table.columns, 'numbers').slice(0, 1).filter(isRunningNumber);
}

/** The columns whose numbers are small enough to be ranks within their rows. */
function possibleRankColumns(table: Table, { weights }: ReadOptions): Column[] {
  // "Age" or "Time" may be an item, and so may "Code" if it is not first and varies.
  const isId = (column: Column): boolean =>
    isLabel(table, column) &&
    !METADATA.test(column.heading) &&
    (column.isFirst || column.distinct.length < 2);
  const statedWeight = typeof weights === 'string' ? findWeightColumn(table, weights) : undefined;
  const numbers = without(ofKind(table.columns, 'numbers', 'measures'), [statedWeight]);
  let columns = numbers.filter((column) => !isId(column));
  for (let round = 0; round < NARROWING_ROUNDS; round++) {
    const { length } = columns;
    columns = columns.filter(({ values }) => !values.some((value) => value < 1 || value > length));
    if (columns.length === length) break;
  }
  return rankingShare(columns) < 1 ? without(columns, runningNumberOf(table)) : columns;
}

/** The runs of neighbouring columns within which the rows are rankings, whatever the headings. */
function findRankedRuns(table: Table, options: ReadOptions): Columns[] {
  if (table.columns.length > MAX_RANKING_LENGTH) return [];
  const columns = possibleRankColumns(table, options);
  const reach = columns.length > MAX_FREELY_SEARCHED_COLUMNS ? EDGE_COLUMNS : columns.length;
  function longestRunFrom(start: number): Columns | undefined {
    for (let end = columns.length; end > Math.max(start + 1, columns.length - reach); end--) {
      const run = columns.slice(start, end);
      if (rankingShare(run) >= MIN_RANKING_SHARE) return run;
    }
    return undefined;
  }

  const runs: Columns[] = [];
  let start = 0;
  while (start < reach) {
    const run = longestRunFrom(start);
    if (run) runs.push(run);
    start += run ? run.length : 1;
  }
  return runs;
}

/** Judges in rows. A heading over an empty column is an item that nobody ranks. */
function rolesByRow(table: Table, items: Columns, options: ReadOptions): Roles {
  const unranked = ofKind(table.columns, 'empty').filter(
    ({ heading, isFirst }) =>
      heading !== '' && !isFirst && !matchesAny(heading, METADATA, ID, FREE_TEXT),
  );
  return rolesAround(table, 'judges-in-rows', union(items, unranked), options.weights);
}

function hasJudgeHeading({ judge }: Roles): boolean {
  return judge.some(({ heading }) => JUDGE.test(heading));
}

/** Proposes each run of columns that is not simply the usual columns again. */
function proposeRuns({ table, options, items, byRow, areColumnsRanked }: Context): Proposal[] {
  const isLayoutStated = options.layout !== undefined;
  const areRowsLikely = !areColumnsRanked || hasJudgeHeading(byRow) || isLayoutStated;
  return findRankedRuns(table, options).flatMap((run) => {
    const leftOut = without(items, run);
    const isUsual = leftOut.length === 0 && run.length === items.length;
    if (isUsual || (!areRowsLikely && run.length <= items.length)) return [];

    const unexplained = without(leftOut, runningNumberOf(table));
    const isSmall = Math.min(run.length, table.rows.length) < MIN_CONVINCING_SIZE;
    const isAnyStated = isLayoutStated || options.columns !== undefined;
    const proposal = {
      roles: rolesByRow(table, run, options),
      change: { columns: referencesTo(table, run) },
      isFarFetched: unexplained.length > 0 && (isSmall || isAnyStated),
      needsRankings: leftOut.length > 0,
    };
    // A column beside the run may be an age or a frequency, and the data cannot tell which.
    const weighted = referencesTo(table, unexplained.slice(0, MAX_WEIGHT_GUESSES)).map(
      (weights) => ({ ...proposal, change: { ...proposal.change, weights } }),
    );
    return [proposal, ...weighted];
  });
}

/** Whole numbers that do not repeat in a row may be the ids of items, with the best first. */
function proposeIds({ options, items, byRow, areColumnsRanked }: Context): Proposal[] {
  const areAllHeaded = (pattern: RegExp): boolean =>
    !areColumnsRanked && items.every(({ heading }) => pattern.test(heading));
  const isAnnounced =
    areAllHeaded(PLACE) || (areAllHeaded(NUMBERED_RANK) && rankingShare(items) === 1);
  const areWhole = items.every(({ values }) => !values.some((value) => value % 1 > 0));
  const minCount = isAnnounced ? 2 : MIN_CONVINCING_SIZE;
  if (options.layout || !areWhole || items.length < minCount) return [];
  const roles: Roles = { ...byRow, layout: 'orderings-in-rows', values: items };
  return [{ roles, isFarFetched: !isAnnounced, needsRankings: !isAnnounced }];
}

/** By custom, a headed table has its judges in columns, and two headings name two judges. */
function areColumnsCustomary(context: Context, byColumn: Roles, wanted: Wanted): boolean {
  const { table, options, items } = context;
  const { columns = [] } = options;
  const hasHeader = table.header !== false;
  const namesTwo = columns.length === 2 && columns.every((one) => Number.isNaN(wholeNumber(one)));
  if (hasHeader && wanted === 'two' && namesTwo) return true;
  if (rankingShare(items) >= MANY_RANKED_ROWS) return false;
  const hasItemNames = byColumn.item.some(({ kind }) => kind !== 'numbers');
  return wanted === 'one' || (hasHeader && (wanted === 'two' || hasItemNames));
}

/** The readings of a table's numbers as ranks, as scores or as the ids of items. */
export function proposeScores(table: Table, options: ReadOptions, wanted: Wanted): Proposal[] {
  const { layout, weights } = options;
  const height = table.rows.length;
  const scores = findScoreColumns(table, wanted);
  const items = without(findScoreColumns(table, 'any'), [findWeightColumn(table, weights)]);
  const byRow = rolesByRow(table, items, options);
  const byColumn = rolesAround(table, 'judges-in-columns', scores);
  const areColumnsRanked = height > 1 && areRankings(scores);
  const context = { table, options, items, byRow, areColumnsRanked };

  // A lone row or column is one judge, and a comparison wants two judges of more than two items.
  const settles = (judgeCount: number, itemCount: number): boolean =>
    judgeCount === 1 || (wanted === 'two' && judgeCount === 2 && itemCount > 2);
  const pointsToRows = typeof weights === 'string' || (wanted === 'any' && hasJudgeHeading(byRow));
  const pointsToColumns = height > 1 && byColumn.item.some(({ heading }) => ITEM.test(heading));
  const onlyColumns = !layout && !pointsToRows && settles(scores.length, height);
  const onlyRows = !layout && !onlyColumns && !pointsToColumns && settles(height, scores.length);

  const isCustomary = areColumnsCustomary(context, byColumn, wanted);
  return [
    ...(onlyColumns ? [] : [{ roles: byRow }]),
    ...(onlyRows ? [] : [{ roles: byColumn, isCustomary }]),
    ...(onlyColumns && wanted !== 'any' ? [] : proposeRuns(context)),
    ...proposeIds(context),
  ];
}
