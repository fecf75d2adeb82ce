// What surrounds a table: titles above it, and footnotes and totals below.
import { badInput, quote } from '../errors.js';
import { isNumber, isRanking, isText, roughNumber, type Cell } from './cells.js';
import type { Cells, Row } from './grid.js';
import { isAmong } from './names.js';
import { EXTREME, heads, REMARK, RESULT, SPREAD, SUMMARY } from './words.js';

const MOST_LINES = 20;

export const filled = (row: Row): Cell[] => row.cells.filter((cell) => cell !== '');
export const numbersIn = (all: Row['cells']): Float64Array => Float64Array.from(all, roughNumber);

/** Whether any of the cells stands again in the rows, as an item of an ordering does. */
export function recurs(cells: readonly Cell[], rows: readonly Row[]): boolean {
  const names = cells.flatMap((cell) => (cell === '' ? [] : [cell, ...String(cell).split(' = ')]));
  const [isName, text] = [isAmong(names), cells.length > 1 && cells.join('\n')];
  const others = rows.filter((row) => row.cells[0] !== cells[0] || row.cells.join('\n') !== text);
  // Copies alone are unanimous judges. Among other rows they may be a header, once for each page.
  return others.length === 0 ? rows.length > 0 : others.some((row) => row.cells.some(isName));
}

function usualWidth(rows: readonly Row[]): number {
  const widths = rows.slice(0, 10 * MOST_LINES).map((row) => filled(row).length);
  return widths.sort((a, b) => a - b)[Math.floor(0.75 * widths.length)] ?? 0;
}

/** How many of the rows, none of them empty, are titles. */
export function countTitles(rows: readonly Row[]): number {
  const width = usualWidth(rows);
  function isTitle(at: number): boolean {
    const [{ line }, [corner], cells] = [rows[at], rows[at].cells, filled(rows[at])];
    const below = rows.slice(at + 1, at + 10 * MOST_LINES);
    if (!isText(cells[0])) return false;
    if (/^#\s/.test(String(cells[0])) && cells.length !== width) return true;
    if (width === 1)
      return at === 0 && below[0].line > line + 1 && below[1]?.line === below[0].line + 1;
    // A corner and one heading are a header, and so is R's heading over one column.
    if (width === 2 && corner === '' && below[0].cells.some(isNumber)) return false;
    const apart = below.filter((row, k) => k < 5 && row.line > line + k + 1).map(filled);
    const isAbove = apart.some((own) => own.length > cells.length && !own.some(isNumber));
    const isAside = corner !== '' && (isAbove || REMARK.test(cells.join(' ')));
    return (cells.length === 1 || (cells.length < width && isAside)) && !recurs([cells[0]], below);
  }
  let count = 0;
  while (count < Math.min(MOST_LINES, rows.length - 1) && isTitle(count)) count++;
  return count;
}

/** How many of the last rows are footnotes, given some first rows too. A lone name could be an item, so more must show it. */
export function countFootnotes(rows: readonly Row[], first: readonly Row[]): number {
  const width = usualWidth(first);
  let count = 0;
  for (let at = rows.length - 1; at > 0; at--) {
    const [{ line }, cells] = [rows[at], filled(rows[at])];
    if (!isText(cells[0]) || cells.length >= Math.max(2, width)) break;
    const [isApart, isRemark] = [line > rows[at - 1].line + 1, REMARK.test(cells.join(' '))];
    const isProse = rows[at].cells.length === 1 && /\s\S+\s/.test(String(cells[0]));
    const isNote = (isApart && !cells[1]) || isProse || (isRemark && !cells.some(isNumber));
    const above = first.filter((row) => row.line < line);
    if ((width === 1 ? isApart && isRemark : isNote) && !recurs([cells[0]], above))
      count = rows.length - at;
    else if (cells.length > 1) break;
  }
  return count;
}

/** Whether a cell is the sum of the values, or their rounded mean or median. */
function summarises(cell: Cell, column: Float64Array, orAverage: boolean): boolean {
  const [value, sum] = [roughNumber(cell), column.reduce((total, part) => total + (part || 0), 0)];
  if (!orAverage) return Math.abs(value - sum) <= 1e-9 * Math.abs(sum);
  const sorted = column.filter(Number.isFinite).sort();
  const rounding = 0.51 * 10 ** -(/[.,](\d+)/.exec(String(cell))?.[1].length ?? 0) + 1e-9;
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return [sum, sum / sorted.length, median].some((each) => Math.abs(value - each) <= rounding);
}

/** The rows at either end that sum up the others, or that give their spread or result after such a row. */
export function findSummaries(cells: Cells, rows: Int32Array): number[] {
  const number = cells.map(roughNumber);
  const labelOf = (row: number): string => String(cells.row(row).cells.find(isText) ?? '');
  const isSum = (row: number): boolean => SUMMARY.test(labelOf(row));
  const numericIn = (row: number): number[] =>
    cells.row(row).cells.flatMap((cell, c) => (isNumber(cell) ? c : []));
  const valuesOf = (some: Int32Array, c: number): Float64Array =>
    new Float64Array(some.length).map((_, r) => number(some[r], c));
  // A firm called Total has a place of its own in each ranking.
  const isPlaced = (row: number, among: Int32Array): boolean =>
    numericIn(row).every((c) => isRanking(valuesOf(among, c)));

  // Max could be a judge, so these must follow a sum or Min.
  const last = [...rows.subarray(2).subarray(-MOST_LINES)];
  const labels = last.map(labelOf);
  const lastOther = labels.findLastIndex((one) => !heads(one, SUMMARY, SPREAD, RESULT, EXTREME));
  const begins = (row: number, at: number): boolean =>
    isSum(row) || /^min.*,max/i.test(labels.slice(at, at + 2).join());
  const start = last.findIndex((row, at) => at > lastOther && begins(row, at));
  const closing = start < 0 || isPlaced(rows[rows.length - 1], rows) ? [] : last.slice(start);
  const statistics = closing.filter((row) => !isSum(row));
  const body = statistics[0] ? rows.filter((row) => !statistics.includes(row)) : rows;
  if (body.length < 3) return statistics;

  const [end, hasNames] = [body[body.length - 1], labelOf(body[0]) !== ''];
  const suspects = [body[0], ...body.subarray(1).subarray(-3)].filter(isSum);
  if (!labelOf(end) && (hasNames || (body.length > 4 && cells.widthOf(end) > 1)))
    suspects.push(end);
  const others = suspects.length > 0 ? body.filter((row) => !suspects.includes(row)) : body;
  const sums = suspects.filter((row) => {
    const [numeric, mayBeMean] = [numericIn(row), isSum(row) || (hasNames && !cells.at(row, 0))];
    const agrees = (c: number): boolean =>
      summarises(cells.at(row, c), valuesOf(others, c), mayBeMean);
    if (numeric.length === 0) return false;
    if (!isSum(row)) return numeric.every((c) => number(row, c) > 1 && agrees(c));
    if (isPlaced(row, body)) return numeric.every(agrees);
    const isAgreed = 2 * numeric.filter(agrees).length > numeric.length;
    if (isAgreed || row !== end) return isAgreed;
    const fact = `${quote(labelOf(row))} on line ${cells.lineOf(row)} could be an item or a summary, though its numbers do not sum up the others.`;
    throw badInput(`${fact} Delete the line, or rename the item.`);
  });
  return [...sums, ...statistics].sort((a, b) => a - b);
}
