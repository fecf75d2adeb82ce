// Finds the lines around a table that are no part of it: titles above, and footnotes below.
import { isNumber, isText, type Cell } from '../cells.js';
import type { Row } from '../grid.js';
import { isAmong } from '../names.js';
import { REMARK } from '../words.js';

/** A margin is looked for in this many lines at either end. More would be a table of their own. */
export const MAX_MARGIN_LINES = 20;
/** A line is compared with this many rows of the table, which is enough to show their shape. */
export const COMPARED_ROWS = 200;
/** An empty line that sets a title apart comes within this many lines of it. */
const MAX_TITLE_GAP = 5;
/** Rows with gaps are narrower than the table, so its width is the upper quartile of theirs. */
const WIDTH_QUANTILE = 0.75;
const COMMENT = /^#\s/;
const THREE_WORDS = /\s\S+\s/;

/** The cells of a row that are not empty. */
export function filledCells(row: Row): Cell[] {
  return row.cells.filter((cell) => cell !== '');
}

/** Whether any of the cells stands again in the rows, as an item of an ordering does. */
export function recurs(cells: readonly Cell[], rows: readonly Row[]): boolean {
  const names = cells.flatMap((cell) => (cell === '' ? [] : [cell, ...String(cell).split(' = ')]));
  const isName = isAmong(names);
  const text = cells.join('\n');
  const isCopy = (row: Row): boolean =>
    cells.length > 1 && row.cells[0] === cells[0] && row.cells.join('\n') === text;
  const others = rows.filter((row) => !isCopy(row));
  // Copies alone are unanimous judges. Among other rows they may be a header, once for each page.
  if (others.length === 0) return rows.length > 0;
  return others.some((row) => row.cells.some(isName));
}

function usualWidth(rows: readonly Row[]): number {
  const widths = rows.slice(0, COMPARED_ROWS).map((row) => filledCells(row).length);
  widths.sort((a, b) => a - b);
  return widths[Math.floor(WIDTH_QUANTILE * widths.length)] ?? 0;
}

/** Whether an empty line follows a row, and a wider line of words follows the empty line. */
function standsAboveHeader(row: Row, below: readonly Row[]): boolean {
  const width = filledCells(row).length;
  const afterGap = below.slice(0, MAX_TITLE_GAP).filter(({ line }, at) => line > row.line + at + 1);
  return afterGap.map(filledCells).some((cells) => cells.length > width && !cells.some(isNumber));
}

function isTitle(rows: readonly Row[], at: number, width: number): boolean {
  const row = rows[at];
  const cells = filledCells(row);
  const below = rows.slice(at + 1, at + COMPARED_ROWS);
  if (!isText(cells[0])) return false;
  if (COMMENT.test(String(cells[0])) && cells.length !== width) return true;
  if (width === 1) {
    // Above a single column, only an empty line tells a title from an item.
    const isSetApart = below[0].line > row.line + 1;
    return at === 0 && isSetApart && below[1]?.line === below[0].line + 1;
  }

  const hasEmptyCorner = row.cells[0] === '';
  // An empty corner and one heading are a header, as R writes it over one column.
  if (width === 2 && hasEmptyCorner && below[0].cells.some(isNumber)) return false;
  const isRemark =
    cells.length < width &&
    !hasEmptyCorner &&
    (standsAboveHeader(row, below) || REMARK.test(cells.join(' ')));
  return (cells.length === 1 || isRemark) && !recurs([cells[0]], below);
}

/** How many of the first rows are titles. */
export function countTitles(rows: readonly Row[]): number {
  const width = usualWidth(rows);
  const most = Math.min(MAX_MARGIN_LINES, rows.length - 1);
  let count = 0;
  while (count < most && isTitle(rows, count, width)) count++;
  return count;
}

/** A lone name could be an item, so an empty line or the wording must show a footnote. */
function looksLikeFootnote(row: Row, previous: Row, width: number): boolean {
  const cells = filledCells(row);
  const isSetApart = row.line > previous.line + 1;
  const isRemark = REMARK.test(cells.join(' '));
  if (width === 1) return isSetApart && isRemark;
  const isProse = row.cells.length === 1 && THREE_WORDS.test(String(cells[0]));
  return (isSetApart && cells.length === 1) || isProse || (isRemark && !cells.some(isNumber));
}

/** How many of the last rows are footnotes. The first rows show what the table looks like. */
export function countFootnotes(lastRows: readonly Row[], firstRows: readonly Row[]): number {
  const width = usualWidth(firstRows);
  let count = 0;
  for (let at = lastRows.length - 1; at > 0; at--) {
    const row = lastRows[at];
    const cells = filledCells(row);
    if (!isText(cells[0]) || cells.length >= Math.max(2, width)) break;
    const above = firstRows.filter(({ line }) => line < row.line);
    if (looksLikeFootnote(row, lastRows[at - 1], width) && !recurs([cells[0]], above)) {
      count = lastRows.length - at;
    } else if (cells.length > 1) {
      break;
    }
  }
  return count;
}
