// Draws the top of an input's table for `disarray inspect`, with each column's role above it.
import stringWidth from 'string-width';
import type { TableView } from '../reading/types.js';
import { escaped } from '../text/escaped.js';
import { describeTable } from '../text/table-view.js';
import { shortenNames } from '../text/short-names.js';

/** Longer headings and cells are cut, so that several columns fit side by side. */
const MAX_CELL_LENGTH = 24;
const GAP = '  ';

/** The texts of one column from the top down, padded to the same width on a terminal. */
interface DrawnColumn {
  readonly width: number;
  readonly texts: readonly string[];
}

function drawColumn(texts: readonly string[]): DrawnColumn {
  const safeTexts = texts.map(escaped);
  const width = Math.max(...safeTexts.map((text) => stringWidth(text)));
  return { width, texts: safeTexts.map((text) => text + ' '.repeat(width - stringWidth(text))) };
}

function cutCell(cell: string): string {
  // A character takes up to two code units, so the rest of a very long cell need not be split.
  const characters = [...cell.slice(0, 2 * MAX_CELL_LENGTH + 1)];
  if (characters.length <= MAX_CELL_LENGTH) return cell;
  return `${characters.slice(0, MAX_CELL_LENGTH - 1).join('')}…`;
}

function drawColumns({ columns }: TableView): DrawnColumn[] {
  // Equal headings are shortened once, or they would be numbered to tell them apart.
  const headings = [...new Set(columns.map(({ heading }) => heading))];
  const shortHeadings = shortenNames(headings, MAX_CELL_LENGTH);
  return columns.map(({ heading, role, kind, cells }, index) => {
    const shortHeading = shortHeadings[headings.indexOf(heading)];
    return drawColumn([String(index + 1), shortHeading, role ?? '?', kind, ...cells.map(cutCell)]);
  });
}

/** Divides the columns into blocks that each fit in `room`. A block has at least one column. */
function splitIntoBlocks(columns: readonly DrawnColumn[], room: number): DrawnColumn[][] {
  const blocks: DrawnColumn[][] = [];
  let used = Infinity;
  for (const column of columns) {
    const needed = GAP.length + column.width;
    if (used + needed > room) {
      blocks.push([]);
      used = 0;
    }
    blocks[blocks.length - 1].push(column);
    used += needed;
  }
  return blocks;
}

/** The table as lines of at most `lineWidth` characters. A wide table goes on in further blocks. */
export function drawTable(table: TableView, lineWidth: number): string[] {
  const lineLabels = table.lines.map((line) => `line ${line}`);
  const labels = drawColumn(['column', 'heading', 'role', 'kind', ...lineLabels]);
  const lines = [escaped(describeTable(table))];
  for (const block of splitIntoBlocks(drawColumns(table), lineWidth - labels.width)) {
    lines.push('');
    for (const [row, label] of labels.texts.entries()) {
      const texts = block.map((column) => column.texts[row]);
      lines.push([label, ...texts].join(GAP).trimEnd());
    }
  }
  return lines;
}
