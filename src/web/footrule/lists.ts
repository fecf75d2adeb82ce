// From one or two boxes of pasted text to two lists. What could be read two ways is an error.
import { columnsOf, isNumber, numbersOf, rowsOf, type Cell } from './cells.js';

export interface Pasted {
  readonly first: string;
  readonly second: string;
  readonly reading: 'AUTO' | 'SCORES' | 'ORDERINGS';
  readonly header: 'AUTO' | 'YES' | 'NO';
}

export type Lists = { readonly header?: string[] } & (
  | { readonly reading: 'SCORES'; readonly x: number[]; readonly y: number[] }
  | { readonly reading: 'ORDERINGS'; readonly x: string[]; readonly y: string[] }
);

export function readLists({ first, second, reading, header }: Pasted): Lists {
  const columns = second.trim()
    ? [listOf(first, 'first'), listOf(second, 'second')]
    : twoColumnsOf(first);
  const skipsHeader =
    header === 'AUTO'
      ? columns.map((_, i) => hasHeader(columns[i], columns[1 - i]))
      : [0, 1].map(() => header === 'YES');
  if (
    !second.trim() &&
    skipsHeader[0] !== skipsHeader[1] &&
    columns.every((cells) => cells.slice(1).every(isNumber))
  ) {
    throw new Error(
      `Line ${columns[0][0].line} has one number and one word, so it could be a header or an item. Choose under “Header row”.`,
    );
  }
  const [x, y] = columns.map((cells, i) => cells.slice(Number(skipsHeader[i])));
  const skipped = columns.flatMap((cells, i) => (skipsHeader[i] ? [cells[0].text] : []));
  const found = skipped.length > 0 ? { header: skipped } : {};

  const cells = [...x, ...y];
  const empty = cells.find(({ text }) => !text);
  if (empty)
    throw new Error(`Line ${empty.line} has an empty cell. Each item needs a value in both lists.`);
  const words = cells.filter((cell) => !isNumber(cell));
  if (reading === 'ORDERINGS' || (reading === 'AUTO' && 2 * words.length > cells.length)) {
    return {
      reading: 'ORDERINGS',
      x: x.map(({ text }) => text),
      y: y.map(({ text }) => text),
      ...found,
    };
  }
  if (words.length > 0) {
    throw new Error(
      `“${words[0].text}” on line ${words[0].line} is not a number. Mend it, or read the lists as orderings if they name items.`,
    );
  }
  return { reading: 'SCORES', x: numbersOf(x), y: numbersOf(y), ...found };
}

function hasSeveralNumbers({ text }: Cell): boolean {
  return /^[\d.]+( +[\d.]+)+$/.test(text);
}

function isName(cell: Cell): boolean {
  return !isNumber(cell) && !hasSeveralNumbers(cell);
}

/** A word above numbers, or a first name that the other list lacks while most others agree. */
function hasHeader([head, ...body]: Cell[], [otherHead, ...otherBody]: Cell[]): boolean {
  if (body.length === 0 || isNumber(head)) return false;
  const others = new Set(otherBody.map(({ text }) => text));
  if (others.has(head.text)) return false;
  if (2 * body.filter(isNumber).length > body.length) return true;
  return (
    head.text !== otherHead.text &&
    body.length === others.size &&
    2 * body.filter(({ text }) => others.has(text)).length > body.length
  );
}

function listOf(text: string, box: string): Cell[] {
  const rows = rowsOf(text, false);
  if (rows.length === 0) throw new Error(`The ${box} box is empty.`);
  if (rows.length === 1) return itemsOf(rowsOf(text, true)[0]);
  const columns = columnsOf(rows);
  if (columns.length === 1) return columns[0];
  const { line } = rows.find((row) => row.length > 1)?.[0] ?? rows[0][0];
  throw new Error(
    `Line ${line} of the ${box} box has several values, so the box could be one list or a table, and a comma could be a decimal mark. Put a list on one line, or one value on each.`,
  );
}

/** The cells of a list on one line, which may end with its delimiter. */
function itemsOf(row: Cell[]): Cell[] {
  const mixed = row.find(hasSeveralNumbers);
  if (mixed) {
    throw new Error(
      `Line ${mixed.line} separates numbers in two ways around “${mixed.text}”, so a comma could be a decimal mark. Use one separator, and decimal points.`,
    );
  }
  return row.at(-1)?.text ? row : row.slice(0, -1);
}

function twoColumnsOf(text: string): Cell[][] {
  const rows = rowsOf(text, true);
  const columns = columnsOf(rows);
  if (rows.length === 0)
    throw new Error('Paste two columns into the first box, or one list into each.');
  if (rows.length === 2 && columns.length === 2 && rows.flat().every(isNumber)) {
    throw new Error(
      'Two lines of two numbers could be two rows or two columns. Put one list in each box.',
    );
  }
  if (columns.length === 2) return columns;
  if (rows.length === 2 && columns.length > 2) return rows.map(itemsOf);
  if (rows.length === 1 || columns.length === 1)
    throw new Error('That is one list. Paste the other into the second box.');

  // One column of names beside two of numbers only labels the items.
  const labels = columns.filter((cells) => cells.slice(1).every(isName));
  if (columns.length === 3 && labels.length === 1) {
    const { text, line } = labels[0][rows.length - 1];
    if (/^((grand )?totals?|sum|mean|average):?$/i.test(text)) {
      throw new Error(
        `“${text}” on line ${line} could be an item or a summary of the others. Remove that line, or rename it.`,
      );
    }
    return columns.filter((cells) => cells !== labels[0]);
  }
  const widest = rows.find((row) => row.filter((cell) => cell.text).length > 2) ?? rows[0];
  throw new Error(
    `Line ${widest[0].line} has ${widest.length} cells, so it is unclear which two to compare. Paste only those two columns, with tabs or semicolons between them if a cell has a comma or a space.`,
  );
}
