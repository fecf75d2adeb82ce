import { badInput, quote } from '../../errors.js';
import { isRanking } from '../cells.js';
import { cellAt, isDistinct, nameOf, type Column, type Table } from '../table.js';
import type { Layout } from '../types.js';
import { counted, some } from '../wording.js';
import {
  ASIDE,
  ID,
  ITEM,
  JUDGE,
  MEASURE,
  NAME,
  NUMBERED_RANK,
  PLACE,
  QUALTRICS,
  UNIT,
  WEIGHT,
} from '../words.js';
import { withoutDerived } from './derived.js';
import type { Wanted } from './plan.js';

const SAMPLE = 2000;

export const isNaming = ({ heading }: Column): boolean =>
  [ITEM, JUDGE, NAME].some((word) => word.test(heading));

/** "Expert" heads the ids of judges, unless it is the first of several judges' columns. */
function isFirstJudge(table: Table, { heading }: Column): boolean {
  if (!JUDGE.test(heading)) return false;
  const others = table.columns.filter(({ kind, index }) => kind === 'numbers' && index > 0);
  if (/s$/i.test(heading)) return true;
  return (
    rankingShare(table, others) < 1 &&
    (others.length === 1 || others.every(({ values }) => isRanking(values)))
  );
}

/** Whether a column's numbers only tell its rows apart, or describe them. */
export function isLabel(table: Table, column: Column): boolean {
  const { heading, index, values } = column;
  if (ID.test(heading) || ASIDE.test(heading)) return true;
  if (QUALTRICS.test(heading)) return /^start ?date$/i.test(table.columns[0].heading);
  // Past the first column, "Critics" or "Model" heads their scores.
  if (index > 0 || table.header === false || table.columns.length === 1) return false;
  if (UNIT.test(heading) && table.columns.length > 2)
    return (
      values.every((value, r) => r === 0 || value >= values[r - 1]) ||
      (table.columns.filter(({ kind }) => kind === 'numbers').length > 2 && !isRanking(values))
    );
  return heading === '' || (isNaming(column) && !isFirstJudge(table, column));
}

/** The columns of scores, without ids and totals. */
export function scoreColumns(table: Table, wanted: Wanted): Column[] {
  const all = table.columns.filter(({ kind }) => kind === 'numbers');
  const numeric = all.filter((column) => !isLabel(table, column));
  const parts = withoutDerived(numeric);
  // "Time" or "Status" is an item where each row gives it one of its ranks.
  const isItem = ({ heading, values }: Column): boolean =>
    ASIDE.test(heading) && !values.some((value) => value < 1 || value > all.length);
  const isPart = new Set(parts);
  const wider = all.filter((column) => isPart.has(column) || isItem(column));
  if (
    wider.length > parts.length &&
    rankingShare(table, wider) === 1 &&
    (parts.length > 1 || rankingShare(table, parts) < 1)
  )
    return wider;
  if (parts.filter(({ heading }) => !WEIGHT.test(heading)).length > 1) return parts;
  // A time or an age is the score where nothing else is.
  if (numeric.length >= (wanted === 'two' ? 2 : 1)) return numeric;
  return all.filter((column) => numeric.includes(column) || MEASURE.test(column.heading));
}

/** The column that names the rows, among those not in use. Its names may repeat by mistake. */
export function nameColumn(
  table: Table,
  used: readonly (Column | undefined)[],
): Column | undefined {
  const taken = new Set(used);
  const free = table.columns.filter((column) => column.kind !== 'empty' && !taken.has(column));
  const texts = free.filter(({ kind, heading }) => kind === 'text' && !ASIDE.test(heading));
  const labels = free.filter(
    (column) =>
      isLabel(table, column) &&
      !MEASURE.test(column.heading) &&
      (column.index === 0 || !ASIDE.test(column.heading)),
  );
  const isWhole = (column: Column): boolean =>
    table.rows.every((row) => cellAt(row, column) !== '') && isDistinct(table, column);
  const first = texts.find(({ index }) => index === 0);
  const [naming, rest] = [texts.filter(isNaming), texts.filter((column) => !isNaming(column))];
  return (
    [...naming, ...rest, ...labels.filter(isNaming)].find(isWhole) ??
    naming.at(0) ??
    labels.find(isWhole) ??
    first
  );
}

function rankingShare({ rows }: Table, columns: readonly Column[]): number {
  const count = Math.min(rows.length, SAMPLE);
  let rankings = 0;
  for (let r = 0; r < count; r++)
    if (isRanking(Float64Array.from(columns, ({ values }) => values[r]))) rankings++;
  return rankings / count;
}

/** Rows that are rankings but for their first or last column may be judges, beside an id or a class. */
function requireNoStray(table: Table, scores: readonly Column[]): void {
  if (scores.length < 4 || table.rows.length < 3) return;
  for (const stray of [scores[0], scores[scores.length - 1]]) {
    const others = scores.filter((column) => column !== stray);
    if (rankingShare(table, others) < 1 || rankingShare(table, scores) === 1) continue;
    throw badInput(
      `Each row from line ${table.rows[0].line} is a ranking, but for ${quote(nameOf(stray))}. If the rows are the judges, give --layout judges-in-rows with --weights ${stray.index + 1} or with --columns and the headings to keep (${some(others, nameOf)}). Otherwise give --layout judges-in-columns.`,
    );
  }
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
  if (hasWeights) return inRows;
  if (namesJudges && (share === 1 || !columnsRank) && wanted === 'any') {
    requireNoStray(table, unweighted);
    return inRows;
  }
  if (scores.length === 1) return inColumns;
  if (height === 1) return inRows;
  if (wanted === 'two' && scores.length === 2 && height > 2) return inColumns;
  if (wanted === 'two' && height === 2 && scores.length > 2 && !namesItems) return inRows;
  if (share === 1 && !columnsRank) return inRows;
  if (columnsRank && share < 1) return inColumns;
  if (namesJudges) return inRows;
  if (namesItems) return inColumns;
  requireNoStray(table, unweighted);
  if (share < 0.5 && table.header !== false && (names?.kind === 'text' || wanted !== 'any'))
    return inColumns;
  if (share < 0.5 && wanted === 'one') return inColumns;
  throw badInput(
    `The judges could be the ${counted(height, 'row')} from line ${table.rows[0].line} or the ${counted(scores.length, 'column')}. Choose with --layout judges-in-rows or --layout judges-in-columns${wanted === 'two' && height > 2 ? ', and two of them with --columns' : ''}.`,
  );
}
