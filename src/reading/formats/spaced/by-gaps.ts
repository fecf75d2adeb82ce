// Splits lines at gaps of two or more spaces, so that a cell such as "Pinot Noir" stays whole.
import type { TextRow } from '../separated/fields.js';
import type { Line } from '../source.js';
import { isSeveralCells, type Range } from './words.js';

/** Matches the gap between two cells. */
const GAP = / {2,}/;

/** Matches what stands between two gaps, such as "Pinot Noir". */
const CELL = /[^ ]+(?: [^ ]+)*/g;

/** Matches a quotation mark that begins a word. Such marks show the cells better than gaps do. */
const OPENING_QUOTE = /(^| )"/;

/** A header with fewer headings has no gap, and so does not show that gaps separate the cells. */
const MIN_HEADINGS = 2;

function splitAtGaps(lines: readonly Line[]): TextRow[] {
  return lines.map(({ line, text }) => ({ line, cells: text.trim().split(GAP) }));
}

function isTable(rows: readonly TextRow[], lines: readonly Line[]): boolean {
  const width = rows[0].cells.length;
  if (width < 2 || lines.some(({ text }) => OPENING_QUOTE.test(text))) return false;
  return rows.every(({ cells }) => cells.length === width && !cells.some(isSeveralCells));
}

/**
 * Returns the rows if the first line is not indented, and every line splits into the same number of
 * cells.
 */
export function byGaps(lines: readonly Line[]): TextRow[] | undefined {
  if (lines[0].text.startsWith(' ')) return undefined;
  const rows = splitAtGaps(lines);
  return isTable(rows, lines) ? rows : undefined;
}

function rangesOfCells({ text }: Line): Range[] {
  return Array.from(text.matchAll(CELL), (match) => ({
    start: match.index,
    end: match.index + match[0].length,
  }));
}

function overlap(a: Range | undefined, b: Range | undefined): boolean {
  return a !== undefined && b !== undefined && a.start < b.end && b.start < a.end;
}

/** Whether each heading stands over its own cell in every row, and over no neighbour. */
function headingsStandOverCells([header, ...body]: readonly Line[]): boolean {
  const headings = rangesOfCells(header);
  return body.every((line) => {
    // The first cell names the row, so the heading at 0 belongs to the cell at 1.
    const cells = rangesOfCells(line);
    return headings.every((heading, at) => {
      const isOverNeighbour = overlap(heading, cells[at]) || overlap(heading, cells[at + 2]);
      return overlap(heading, cells[at + 1]) && !isOverNeighbour;
    });
  });
}

/** Returns the rows if gaps divide an indented header, with no heading over the rows' names. */
export function byGapsUnderIndentedHeader(lines: readonly Line[]): TextRow[] | undefined {
  if (!lines[0].text.startsWith(' ')) return undefined;
  const [header, ...body] = splitAtGaps(lines);
  if (header.cells.length < MIN_HEADINGS) return undefined;
  const rows = [{ line: header.line, cells: ['', ...header.cells] }, ...body];
  return isTable(rows, lines) && headingsStandOverCells(lines) ? rows : undefined;
}
