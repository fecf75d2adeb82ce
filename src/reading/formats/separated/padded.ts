// Reads a table that was lined up by hand in an editor. There a short name is followed by two tabs
// and a long one by one, so a run of tabs is only padding, and does not stand for empty cells.
import { isNumeric } from '../../cells.js';
import type { Grid, Row } from '../../grid.js';
import type { Skipped } from '../../types.js';
import {
  areEqual,
  eachLine,
  headOf,
  linesOf,
  MAX_SKIPPED,
  SAMPLE_ROWS,
  skippedLine,
  type Source,
} from '../source.js';

/** The distances between tab stops that editors commonly use. */
const TAB_WIDTHS = [8, 4];

/** Matches one cell, such as "Pinot Noir". It ends at a tab or at two spaces. */
const CELL = /[^\t ]+(?: [^\t ]+)*/g;

/** Matches a line that is no part of the table, such as "# made by us". */
const COMMENT = /^#+ \D/;

const cellsOf = (text: string): string[] => text.match(CELL) ?? [];
const isIndented = (text: string): boolean => /^[\t ]/.test(text);

/** Returns where each cell of a line begins on the screen. */
function screenPositions(text: string, tabWidth: number): number[] {
  // Each tab is repeated up to the next stop, so that every character takes one position.
  let shown = '';
  for (const piece of text.split('\t')) {
    const nextStop = (Math.floor((shown.length + piece.length) / tabWidth) + 1) * tabWidth;
    shown = (shown + piece).padEnd(nextStop, '\t');
  }
  return Array.from(shown.matchAll(CELL), (match) => match.index);
}

function areLinedUp(lines: readonly string[]): boolean {
  return TAB_WIDTHS.some((tabWidth) =>
    areEqual(lines.map((text) => screenPositions(text, tabWidth).join())),
  );
}

/** Whether splitting at every tab leaves rows of unequal length, or two numbers in a cell. */
function singleTabsFail(lines: readonly string[]): boolean {
  const rows = lines.map((text) => text.split('\t'));
  const lastFilled = rows.map((cells) => cells.findLastIndex((cell) => cell.trim() !== ''));
  if (!areEqual(lastFilled) && !areEqual(rows.map((cells) => cells.length))) return true;
  const holdsSeveralNumbers = (cell: string): boolean =>
    cell.includes('  ') && cellsOf(cell).filter(isNumeric).length > 1;
  return rows.some((cells) => cells.some(holdsSeveralNumbers));
}

/** Returns the number of columns if these lines are a padded table, and otherwise undefined. */
function paddedWidth(lines: readonly string[]): number | undefined {
  const [first, ...body] = lines;
  if (body.length < 2) return undefined;
  // If every row is complete once the padding is gone, no run of tabs can mean an empty cell.
  const width = cellsOf(body[0]).length;
  if (width < 2 || body.some((text) => cellsOf(text).length !== width)) return undefined;
  const lacksCorner = isIndented(first) && !isIndented(body[0]);
  const firstCells = cellsOf(first);
  if (firstCells.length !== (lacksCorner ? width - 1 : width)) return undefined;
  if (!singleTabsFail(lines)) return undefined;

  // Without a header, equally long rows could still each lack one value in a different column.
  const hasHeader =
    lacksCorner || (!firstCells.some(isNumeric) && cellsOf(body[0]).some(isNumeric));
  return hasHeader || areLinedUp(lines) ? width : undefined;
}

/** Reads a table whose tabs are padding, or returns undefined for any other text with tabs. */
export function readPadded(source: Source): Grid | undefined {
  const head = headOf(source);
  // A program that quotes its cells also writes exactly one tab between them.
  if (head.text.includes('"')) return undefined;
  const sample = linesOf(head).slice(0, SAMPLE_ROWS);
  const tableLines = sample.filter(({ text }) => text.includes('\t') && !COMMENT.test(text));
  const width = paddedWidth(tableLines.map(({ text }) => text));
  if (width === undefined) return undefined;

  // The comments are added while the rows are read.
  const skipped: Skipped[] = [];
  function* rows(): Generator<Row> {
    for (const { line, text } of eachLine(source)) {
      if (COMMENT.test(text)) {
        if (skipped.length < MAX_SKIPPED) skipped.push(skippedLine({ line, text }, 'comment'));
        continue;
      }
      const cells = cellsOf(text).map((cell) => cell.trim());
      const lacksCorner = line === tableLines[0].line && cells.length !== width;
      yield { line, cells: lacksCorner ? ['', ...cells] : cells };
    }
  }
  return {
    format: { kind: 'separated', separator: '\t', description: 'text lined up with tabs' },
    rows: rows(),
    skipped,
    implied: {},
  };
}
