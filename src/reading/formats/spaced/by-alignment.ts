// Splits lines at the positions that are blank in all of them, which also shows where a cell is
// empty. A "band" is a range of positions between two such blanks, down through all the lines.
import { isNumeric } from '../../cells.js';
import type { TextRow } from '../separated/fields.js';
import type { Line } from '../source.js';
import { isSeveralCells, type Range, type WordLine } from './words.js';

interface Band extends Range {
  /** What the first line has in it. */
  readonly heading: string;
  /** How many of the other lines have something in it. */
  readonly filledCount: number;
  /** Whether any of the other lines has something other than a number in it. */
  readonly hasText: boolean;
}

/** Matches a line that has been padded: it begins with a space, or has two before a word. */
const PADDED = /^ | {2}\S/;

/** Matches a cell within quotation marks, and captures its text. */
const QUOTED = /^"(.*)"$/;

/** Matches a cell that ends in a separate number, such as "Rioja 7". */
const ENDS_IN_NUMBER = / \d+$/;

/** With more cells than this for each word, the table would be mostly empty, and so is none. */
const MAX_CELLS_FOR_A_WORD = 4;

function findUsedRanges(lines: readonly Line[]): Range[] {
  const width = lines.reduce((widest, { text }) => Math.max(widest, text.length), 0);
  // One more position, which stays unused, ends the last range.
  const used = new Uint8Array(width + 1);
  for (const { text } of lines) {
    for (let at = 0; at < text.length; at++) {
      if (text[at] !== ' ') used[at] = 1;
    }
  }
  const ranges: Range[] = [];
  let start = used.indexOf(1);
  while (start >= 0) {
    const end = used.indexOf(0, start);
    ranges.push({ start, end });
    start = used.indexOf(1, end);
  }
  return ranges;
}

function describeBand({ start, end }: Range, lines: readonly Line[]): Band {
  const [heading, ...below] = lines.map(({ text }) => text.slice(start, end).trim());
  const filled = below.filter((cell) => cell !== '');
  return { start, end, heading, filledCount: filled.length, hasText: !filled.every(isNumeric) };
}

/** Whether two bands have only one blank between them, as the words of one name would. */
function areAdjacent(left: Band | undefined, right: Band | undefined): boolean {
  return left !== undefined && right !== undefined && right.start === left.end + 1;
}

/** Whether a band begins a column, or only has words of a name that line up by chance. */
function beginsColumn(bands: readonly Band[], at: number, bodyHeight: number): boolean {
  const band = bands[at];
  const previous = bands[at - 1];
  if (!areAdjacent(previous, band)) return true;

  const followsStartOfHeading = previous.filledCount === 0;
  const isEndOfHeading = band.filledCount === 0 && !areAdjacent(band, bands[at + 1]);
  if (followsStartOfHeading || isEndOfHeading) return false;

  const mayContinueName = previous.hasText && (band.hasText || band.filledCount < bodyHeight);
  // The first band may lack a heading and still be a column, since it can name the rows.
  const lacksOwnHeading = band.heading === '' || (previous.heading === '' && at > 1);
  return !(mayContinueName && lacksOwnHeading);
}

/** Returns the rows if the lines are padded so that their cells line up in two columns or more. */
export function byAlignment(lines: readonly WordLine[]): TextRow[] | undefined {
  if (!lines.some(({ text }) => PADDED.test(text))) return undefined;
  const ranges = findUsedRanges(lines);
  const wordCount = lines.reduce((sum, { words }) => sum + words.length, 0);
  if (ranges.length * lines.length > MAX_CELLS_FOR_A_WORD * wordCount) return undefined;

  const bands = ranges.map((range) => describeBand(range, lines));
  const columns = bands.filter((_, at) => beginsColumn(bands, at, lines.length - 1));
  if (columns.length < 2) return undefined;
  const rows = lines.map(({ line, text }) => {
    const cells = columns.map(({ start }, at) => text.slice(start, columns[at + 1]?.start).trim());
    return { line, cells: cells.map((cell) => cell.replace(QUOTED, '$1')) };
  });
  if (rows.some(({ cells }) => cells.some(isSeveralCells))) return undefined;

  // A number at the end of every last cell is a further column, which does not line up.
  const missesColumn = rows.slice(1).every(({ cells }) => ENDS_IN_NUMBER.test(cells.at(-1)!));
  return missesColumn ? undefined : rows;
}
