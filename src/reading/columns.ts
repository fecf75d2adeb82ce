// What each column of a table holds.
import { areNumbers, isBlank, isNumber, valueIn, type Cell } from './cells.js';
import type { Cells } from './grid.js';
import { isAmong, keyOf, type Names } from './names.js';
import { heads, ITEM, JUDGE, NAME, NO_RESULT } from './words.js';

export interface Heading {
  readonly heading: string;
  /** From a survey's other header: what was asked, and what respondents saw for this column. */
  readonly question?: string;
  readonly label?: string;
  /** Whether it is one place of orderings that came whole in a cell. */
  readonly isUnpacked?: boolean;
}

export interface Column extends Heading {
  /** From 0. */
  readonly index: number;
  /** Text is "dressed" if it has values, as times and bands do. */
  readonly kind: 'numbers' | 'dressed' | 'text' | 'empty';
  /** Of the first rows, with NaN for none. */
  readonly values: Float64Array;
  /** For the functions below, which keep here what they have found. */
  readonly findEntries: (index: number) => string[];
  entries?: readonly string[];
  keys?: readonly string[];
  repeats?: boolean;
}

export type Columns = readonly Column[];

export const nameOf = (column: Column): string => column.heading || `column ${column.index + 1}`;
export const isNaming = ({ heading }: Heading): boolean => heads(heading, ITEM, JUDGE, NAME);
/** Of the first rows, in one spelling and with '' for none. */
export const entriesOf = (one: Column): readonly string[] =>
  (one.entries ??= one.findEntries(one.index));
export const keysOf = (column: Column): readonly string[] =>
  (column.keys ??= [...new Set(entriesOf(column).filter(Boolean))]);
export const repeats = (column: Column): boolean =>
  (column.repeats ??= entriesOf(column).filter(Boolean).length > keysOf(column).length);

/** Evidence comes from so many cells, and fewer of a wide table. For numbers it also covers the longest ranking. */
const [SEEN_CELLS, LONGEST] = [1.5e6, 70_000];
const [BLANK, NUMBER, DRESSED, NO_NUMBER, TEXT] = [0, 1, 2, 3, 4];

function kindOf(tally: Int32Array, index: number, heading: Heading): Column['kind'] {
  const [, numbers, dressed, others, texts] = tally;
  const [plain, words] = index > 0 ? [numbers + others, texts] : [numbers, texts + others];
  if (plain + words + dressed === 0) return 'empty';
  const isNamed = isNaming(heading) && words + dressed > 0;
  if (areNumbers(plain, words + dressed, index) && !isNamed) return 'numbers';
  return dressed > 0 && plain + dressed > 4 * words ? 'dressed' : 'text';
}

export function columnsOf(cells: Cells, rows: Int32Array, all: Heading[], na?: Names): Column[] {
  const isNa = isAmong(na);
  const isEmpty = (cell: Cell): boolean => isBlank(cell) || isNa(cell);
  const valueAt = cells.map((cell) => (isNa(cell) ? NaN : valueIn(cell)));
  const nameAt = cells.map((cell) => (isEmpty(cell) ? '' : keyOf(cell)));
  const kindAt = cells.map((cell) => {
    if (isEmpty(cell) || isNumber(cell)) return isEmpty(cell) ? BLANK : NUMBER;
    return NO_RESULT.test(String(cell)) ? NO_NUMBER : isNaN(valueIn(cell)) ? TEXT : DRESSED;
  });
  const width = rows.reduce((most, row) => Math.max(most, cells.widthOf(row)), all.length);
  const tallies = new Int32Array(5 * width);
  for (const row of rows) for (let c = 0; c < width; c++) tallies[5 * c + kindAt(row, c)]++;
  const first = [...rows.subarray(0, Math.max(4, SEEN_CELLS / (width > 4 ? 5 * width : width)))];
  const height = Math.min(rows.length, Math.max(first.length, LONGEST));
  // There may be a million columns, so they share what they can.
  const [numbers, none] = [new Float64Array(height * width), new Float64Array(height).fill(NaN)];
  const findEntries = (index: number): string[] => first.map((row) => nameAt(row, index));
  return Array.from({ length: width }, (_, index) => {
    const { heading = '', question, label, isUnpacked } = all[index] ?? {};
    const kind = kindOf(tallies.subarray(5 * index), index, { heading });
    const own = numbers.subarray(index * height, (index + 1) * height);
    for (let r = 0; r < height; r++) own[r] = valueAt(rows[r], index);
    const values = own.every(isNaN) ? none : own;
    return { heading, question, label, isUnpacked, index, kind, values, findEntries };
  });
}
