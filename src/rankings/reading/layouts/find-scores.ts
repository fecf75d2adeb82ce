import { badInput } from '../../../combinatorics/errors.js';
import { isRanking } from '../cells.js';
import { isDistinct, type Column, type Table } from '../table.js';
import type { Layout } from '../types.js';
import { counted } from '../wording.js';
import { ASIDE, ID, ITEM, JUDGE, NAME, NUMBERED_RANK, PLACE, SUMMARY, WEIGHT } from '../words.js';
import type { Wanted } from './plan.js';

const SAMPLE = 2000;

const isNaming = ({ heading }: Column): boolean =>
  [ITEM, JUDGE, NAME].some((word) => word.test(heading));

/** Whether a column's numbers only tell its rows apart. */
export function isLabel(table: Table, column: Column): boolean {
  const { heading, index } = column;
  if (ID.test(heading) || ASIDE.test(heading)) return true;
  const isCorner = heading === '' && table.header !== false && table.columns.length > 1;
  // Past the first column, "Critics" or "Users" heads their scores.
  return index === 0 && (isCorner || isNaming(column));
}

/** The columns of scores, without ids and totals. A column that nobody filled is among them. */
export function scoreColumns(table: Table): Column[] {
  const numeric = table.columns.filter(
    (column) => column.kind === 'numbers' && !isLabel(table, column),
  );
  const parts = numeric.filter(({ heading }) => !SUMMARY.test(heading));
  return parts.filter(({ heading }) => !WEIGHT.test(heading)).length > 1 ? parts : numeric;
}

/** The column that names the rows, among those not in use. */
export function nameColumn(
  table: Table,
  used: readonly (Column | undefined)[],
): Column | undefined {
  const taken = new Set(used);
  const free = table.columns.filter((column) => column.kind !== 'empty' && !taken.has(column));
  const texts = free.filter(
    ({ kind, heading, index }) => kind === 'text' && (index === 0 || !ASIDE.test(heading)),
  );
  const labels = free.filter((column) => isLabel(table, column) && column.kind === 'numbers');
  const candidates = [...texts.filter(isNaming), ...texts, ...labels];
  return candidates.find((column) => isDistinct(table, column)) ?? texts.at(0);
}

function rankingShare({ rows }: Table, columns: readonly Column[]): number {
  const count = Math.min(rows.length, SAMPLE);
  let rankings = 0;
  for (let r = 0; r < count; r++)
    if (isRanking(Float64Array.from(columns, ({ values }) => values[r]))) rankings++;
  return rankings / count;
}

/** Whether the judges of a table of numbers are its rows or its columns. */
export function findScoreLayout(
  table: Table,
  scores: readonly Column[],
  wanted: Wanted,
  hasWeights: boolean,
): Layout {
  const [inRows, inColumns] = ['judges-in-rows', 'judges-in-columns'] as const;
  const height = table.rows.length;
  const names = nameColumn(table, scores);
  const unweighted = scores.filter(({ heading }) => !WEIGHT.test(heading));
  const allHeadings = (word: RegExp): boolean =>
    unweighted.length > 1 && unweighted.every(({ heading }) => word.test(heading));
  const share = rankingShare(table, unweighted);
  const columnsRank = height > 1 && scores.every(({ values }) => isRanking(values));
  const namesJudges = JUDGE.test(names?.heading ?? '');
  const namesItems = ITEM.test(names?.heading ?? '');

  if (allHeadings(PLACE) && !columnsRank) return 'orderings-in-rows';
  if (allHeadings(NUMBERED_RANK) && share === 1 && !columnsRank)
    throw badInput(
      `The numbers under ${scores[0].heading} could be ranks or the ids of items. Choose with --layout judges-in-rows or --layout orderings-in-rows.`,
    );
  if (hasWeights || (namesJudges && (share === 1 || !columnsRank) && wanted === 'any'))
    return inRows;
  if (scores.length === 1) return inColumns;
  if (height === 1) return inRows;
  if (wanted === 'two' && scores.length === 2 && height > 2) return inColumns;
  if (wanted === 'two' && height === 2 && scores.length > 2 && !namesItems) return inRows;
  if (share === 1 && !columnsRank) return inRows;
  if (columnsRank && share < 1) return inColumns;
  if (namesJudges) return inRows;
  if (namesItems) return inColumns;
  if (share < 0.5 && table.header !== false && (names?.kind === 'text' || wanted !== 'any'))
    return inColumns;
  if (share < 0.5 && wanted === 'one') return inColumns;
  throw badInput(
    `The judges could be the ${counted(height, 'row')} from line ${table.rows[0].line} or the ${counted(scores.length, 'column')}. Choose with --layout judges-in-rows or --layout judges-in-columns${wanted === 'two' && height > 2 ? ', and two of them with --columns' : ''}.`,
  );
}
