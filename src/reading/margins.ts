// What surrounds a table: titles above it, and footnotes and totals below.
import { badInput, quote } from '../errors.js';
import { isNumber, isRanking, isText, roughNumber } from './cells.js';
import { recurs } from './header.js';
import type { Cell, GridRow } from './types.js';
import { NO_RESULT, RANK, REMARK, RESULT, SPREAD, SUMMARY } from './words.js';

const MOST_LINES = 20;

export const filled = (row: GridRow): Cell[] => row.cells.filter((cell) => cell !== '');

function usualWidth(rows: readonly GridRow[]): number {
  const widths = rows.slice(0, 10 * MOST_LINES).map((row) => filled(row).length);
  return widths.sort((a, b) => a - b)[Math.floor(0.75 * widths.length)] ?? 0;
}

/** How many of the rows, none of them empty, are titles. */
export function countTitles(rows: readonly GridRow[]): number {
  const width = usualWidth(rows);
  const isTitle = (at: number): boolean => {
    const cells = filled(rows[at]);
    const below = rows.slice(at + 1, at + 10 * MOST_LINES);
    if (!isText(cells[0])) return false;
    if (/^#\s/.test(String(cells[0])) && cells.length !== width) return true;
    if (width === 1)
      return (
        at === 0 &&
        below.length > 1 &&
        below[0].line > rows[0].line + 1 &&
        below[1].line === below[0].line + 1
      );
    const standsApart = below
      .slice(0, 5)
      .some(
        (row, k) =>
          row.line > rows[at].line + k + 1 &&
          filled(row).length > cells.length &&
          !row.cells.some(isNumber),
      );
    const isShort =
      cells.length === 1 ||
      (cells.length < width &&
        rows[at].cells[0] !== '' &&
        (standsApart || REMARK.test(cells.join(' '))));
    // A corner and one heading are a header, and so is R's heading over one column.
    if (width === 2 && rows[at].cells[0] === '' && below[0].cells.some(isNumber)) return false;
    return isShort && !recurs(cells.filter(isText).slice(0, 1), below);
  };
  let count = 0;
  while (count < Math.min(MOST_LINES, rows.length - 1) && isTitle(count)) count++;
  return count;
}

/** How many of the last rows are footnotes. A lone name could be an item, so more must show it. */
export function countFootnotes(rows: readonly GridRow[]): number {
  const width = usualWidth(rows);
  let count = 0;
  for (let at = rows.length - 1; at > 0 && rows.length - at <= MOST_LINES; at--) {
    const cells = filled(rows[at]);
    if (!isText(cells[0]) || cells.length >= Math.max(2, width)) break;
    const [isApart, isRemark] = [
      rows[at].line > rows[at - 1].line + 1,
      REMARK.test(cells.join(' ')),
    ];
    const isProse = rows[at].cells.length === 1 && /\s\S+\s/.test(String(cells[0]));
    const isNote =
      width === 1
        ? isApart && isRemark
        : (isApart && cells.length === 1) || isProse || (isRemark && !cells.some(isNumber));
    if (isNote && !recurs(cells.slice(0, 1), rows.slice(0, Math.min(at, 10 * MOST_LINES))))
      count = rows.length - at;
    else if (cells.length > 1) break;
  }
  return count;
}

/** Whether a row under a header has only words over the columns of numbers: units, or more headings. */
export function isSubheader([row, ...below]: readonly GridRow[]): boolean {
  if (below.length < 2 || row.cells.some((cell) => isNumber(cell) || NO_RESULT.test(String(cell))))
    return false;
  const sample = below.slice(0, MOST_LINES);
  const numeric = [...row.cells.keys()].filter((c) =>
    sample.every(({ cells }) => isNumber(cells[c] ?? '')),
  );
  // With no name and no number, a row can say nothing of an item or a judge.
  if (row.cells[0] === '' && numeric.length > 0 && isText(sample[0].cells[0])) return true;
  const words = numeric.filter((c) => isText(row.cells[c])).length;
  return words > 1 || (words === 1 && row.cells.some((cell) => RANK.test(String(cell))));
}

/** Whether a cell is the sum of the values, or their rounded mean or median. */
function summarises(cell: Cell, values: Float64Array, orAverage: boolean): boolean {
  const value = roughNumber(cell);
  const sum = values.reduce((total, part) => total + part, 0);
  if (Math.abs(value - sum) <= 1e-9 * Math.abs(sum)) return true;
  if (!orAverage) return false;
  const rounding = 0.51 * 10 ** -(/[.,](\d+)/.exec(String(cell))?.[1].length ?? 0) + 1e-9;
  const sorted = values.toSorted();
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return [sum, sum / values.length, median].some((each) => Math.abs(value - each) <= rounding);
}

const labelOf = (row: GridRow): Cell | undefined => row.cells.find(isText);

/** Whether the row has a place of its own in each ranking, as a firm called Total does. */
function isPlaced({ cells }: GridRow, rows: readonly GridRow[]): boolean {
  return cells.every(
    (cell, c) =>
      !isNumber(cell) ||
      isRanking(Float64Array.from(rows, (row) => roughNumber(row.cells[c] ?? ''))),
  );
}

/** The last rows that give a spread or a result. Max could be a judge, so they must follow a sum or Min. */
function findStatistics(rows: readonly GridRow[]): GridRow[] {
  const last = rows.slice(2).slice(-MOST_LINES);
  const labels = last.map((row) => String(labelOf(row)));
  const isStatistic = (label: string): boolean =>
    [SUMMARY, SPREAD, RESULT, /^(?:min|max)(?:imum)?$/i].some((word) => word.test(label));
  const start = labels.findIndex(
    (label, at) =>
      (SUMMARY.test(label) || (/^min/i.test(label) && /^max/i.test(labels[at + 1] ?? ''))) &&
      labels.slice(at).every(isStatistic),
  );
  if (start < 0 || isPlaced(last[last.length - 1], rows)) return [];
  return last.filter((_, at) => at >= start && !SUMMARY.test(labels[at]));
}

/** The rows at either end that sum up the others. */
export function findSummaries(rows: readonly GridRow[]): GridRow[] {
  const statistics = findStatistics(rows);
  const sums = findSums(rows.filter((row) => !statistics.includes(row)));
  return [...sums, ...statistics].sort((a, b) => a.line - b.line);
}

function findSums(rows: readonly GridRow[]): GridRow[] {
  const isLabelled = (row: GridRow): boolean => SUMMARY.test(String(labelOf(row)));
  const last = rows.at(-1);
  if (!last || rows.length < 3) return [];
  const labelled = [rows[0], ...rows.slice(1).slice(-3)].filter(isLabelled);
  const hasNames = labelOf(rows[0]) !== undefined;
  const mayBeBare =
    labelOf(last) === undefined && (hasNames || (rows.length > 4 && last.cells.length > 1));
  const suspects = mayBeBare ? [...labelled, last] : labelled;
  const others = rows.filter((row) => !suspects.includes(row));
  const valuesOf = (c: number): Float64Array =>
    Float64Array.from(others.map((row) => roughNumber(row.cells[c] ?? ''))).filter(
      (value) => !Number.isNaN(value),
    );
  return suspects.filter((row) => {
    const numeric = [...row.cells.keys()].filter((c) => isNumber(row.cells[c]));
    if (numeric.length === 0) return false;
    const orAverage = isLabelled(row) || (hasNames && row.cells[0] === '');
    const agrees = (c: number): boolean => summarises(row.cells[c], valuesOf(c), orAverage);
    if (!isLabelled(row)) return numeric.every((c) => agrees(c) && roughNumber(row.cells[c]) > 1);
    if (isPlaced(row, rows) && !numeric.every(agrees)) return false;
    if (2 * numeric.filter(agrees).length > numeric.length) return true;
    if (row !== last) return false;
    throw badInput(
      `${quote(String(labelOf(row)))} on line ${row.line} could be an item or a summary, though its numbers do not sum up the others. Delete the line, or rename the item.`,
    );
  });
}
