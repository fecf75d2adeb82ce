import { ABSENT, wholeNumber, type Cell } from './cells.js';
import { requireFew } from './formats/limits.js';
import type { Phrase } from './questions.js';
import type { ReadOptions, Skipped } from './types.js';

export interface Row {
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  readonly line: number;
  readonly cells: readonly Cell[];
}

export function* oneColumn(rows: Iterable<Row>): Generator<Row> {
  for (const { line, cells } of rows)
    for (const cell of cells) yield { line, cells: [cell === '' ? ABSENT : cell] };
}

/** What there is to say of an input. */
export interface Account {
  readonly format: string;
  readonly skipped: readonly Skipped[];
  readonly notes?: readonly Phrase[];
}

/** What any format but PrefLib gives. */
export interface Grid<Rows = Iterable<Row>> extends Account {
  readonly rows: Rows;
  /** What the format itself settles, as Markdown does its header, and a numbered list its layout. */
  readonly implied: ReadOptions;
}

/** Whole numbers below the first are their own codes. Past the second, a new text is most likely a score or an id, and is not looked up again. */
const [SMALL, MOST_SHARED] = [1000, 2 ** 20];
const SMALL_CELLS = Array.from({ length: SMALL }, (_, code): Cell => code || '');

function roomy(numbers: Int32Array, length: number): Int32Array {
  if (length <= numbers.length) return numbers;
  const larger = new Int32Array(Math.ceil(1.5 * length));
  larger.set(numbers);
  return larger;
}

/** The rows that are not empty, in four bytes a cell. */
export class Cells {
  height = 0;
  width = 0;
  private codes: Int32Array = new Int32Array(0);
  private starts: Int32Array = new Int32Array(1);
  private lines: Int32Array = new Int32Array(0);
  private readonly texts = SMALL_CELLS.slice();

  constructor(rows: Iterable<Row>, options: ReadOptions) {
    const known = new Map<Cell, number>([['', 0]]);
    for (const { line, cells } of rows) {
      if (cells.every((cell) => cell === '')) continue;
      requireFew('lines', this.height + 1, options);
      requireFew('columns', (this.width = Math.max(this.width, cells.length)), options);
      requireFew('cells', (this.height + 1) * this.width, options);
      let at = this.starts[this.height];
      this.codes = roomy(this.codes, at + cells.length);
      for (const cell of cells) {
        const whole = typeof cell === 'string' && cell[0] !== '0' ? wholeNumber(cell) : NaN;
        const code = whole < SMALL ? whole : known.get(cell);
        this.codes[at++] = code ?? this.texts.push(cell) - 1;
        if (code === undefined && known.size < MOST_SHARED) known.set(cell, this.texts.length - 1);
      }
      (this.lines = roomy(this.lines, this.height + 1))[this.height] = line;
      (this.starts = roomy(this.starts, this.height + 2))[++this.height] = at;
    }
  }

  lineOf = (row: number): number => this.lines[row];
  widthOf = (row: number): number => this.starts[row + 1] - this.starts[row];
  at = (row: number, column: number): Cell => this.texts[this.codeAt(row, column)];

  row(row: number): Row {
    const cells = Array.from({ length: this.widthOf(row) }, (_, column) => this.at(row, column));
    return { line: this.lines[row], cells };
  }

  /** A function of the cells, worked out once for each text. */
  map<Value>(of: (cell: Cell) => Value): (row: number, column: number) => Value {
    const values = new Array<Value>(Math.min(this.texts.length, MOST_SHARED));
    return (row, column) => {
      const code = this.codeAt(row, column);
      return code < MOST_SHARED ? (values[code] ??= of(this.texts[code])) : of(this.texts[code]);
    };
  }

  private codeAt(row: number, column: number): number {
    return column < this.widthOf(row) ? this.codes[this.starts[row] + column] : 0;
  }
}
