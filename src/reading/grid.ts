// The grid of cells that every format but PrefLib is turned into, and its compact form in memory.
import { ABSENT, wholeNumber, type Cell } from './cells.js';
import type { Format } from './formats/format.js';
import { requireWithinLimit } from './formats/limits.js';
import type { Phrase } from './questions.js';
import type { ReadOptions, Skipped } from './types.js';

/** The cells of one line of an input. */
export interface Row {
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  readonly line: number;
  readonly cells: readonly Cell[];
}

/** Gives each cell a row of its own. An empty cell is marked as absent, to keep its place. */
export function* oneColumn(rows: Iterable<Row>): Generator<Row> {
  for (const { line, cells } of rows) {
    for (const cell of cells) yield { line, cells: [cell === '' ? ABSENT : cell] };
  }
}

/** What the user is told about an input: its format, what was left out, and what to check. */
export interface Account {
  readonly format: Format;
  readonly skipped: readonly Skipped[];
  readonly notes?: readonly Phrase[];
}

/** The rows of an input, before anything is known about the roles of its columns. */
export interface Grid<Rows = Iterable<Row>> extends Account {
  readonly rows: Rows;
  /** The options that the format itself settles. A Markdown table has a header, for example. */
  readonly implied: ReadOptions;
}

const EMPTY_CODE = 0;

/** Most cells are ranks or ratings. A positive whole number below this is its own code. */
const SMALL_NUMBERS = 1000;

/**
 * Equal cells share a code until this many codes have been given out. Any further cell is most
 * likely a score or an id that occurs once, and remembering it would only cost memory.
 */
const MAX_SHARED_CODES = 2 ** 20;

/** An array grows by half, since doubling would waste up to 128 MB on the largest table. */
const GROWTH_FACTOR = 1.5;

/** Returns the array if it has this length, and otherwise a larger copy. */
function withRoomFor(length: number, numbers: Int32Array): Int32Array {
  if (length <= numbers.length) return numbers;
  const larger = new Int32Array(Math.ceil(GROWTH_FACTOR * length));
  larger.set(numbers);
  return larger;
}

const RESERVED_CELLS = Array.from({ length: SMALL_NUMBERS }, (_, code): Cell => {
  return code === EMPTY_CODE ? '' : code;
});

/**
 * The rows of a grid that are not empty. Each cell is kept as a code of four bytes, which is its
 * position in a list of the distinct cells. Rows and columns are counted from 0.
 */
export class Cells {
  /** The number of rows. */
  height = 0;
  /** The number of cells in the longest row. */
  width = 0;
  /** The codes of all cells, row after row. */
  private codes: Int32Array = new Int32Array(0);
  /** Where each row starts in `codes`, and lastly where the last row ends. */
  private starts: Int32Array = new Int32Array(1);
  private lines: Int32Array = new Int32Array(0);
  private readonly cellsByCode = RESERVED_CELLS.slice();

  /** Takes in the rows, and throws as soon as they pass one of the limits on an input. */
  constructor(rows: Iterable<Row>, options: ReadOptions) {
    const sharedCodes = new Map<Cell, number>([['', EMPTY_CODE]]);
    for (const row of rows) {
      if (row.cells.every((cell) => cell === '')) continue;
      this.width = Math.max(this.width, row.cells.length);
      requireWithinLimit('lines', this.height + 1, options);
      requireWithinLimit('columns', this.width, options);
      requireWithinLimit('cells', (this.height + 1) * this.width, options);
      this.append(row, sharedCodes);
    }
  }

  /** The line of the input on which a row stands. */
  lineOf = (row: number): number => this.lines[row];

  /** The number of cells in a row. */
  widthOf = (row: number): number => this.starts[row + 1] - this.starts[row];

  /** One cell, which is empty beyond the end of its row. */
  at = (row: number, column: number): Cell => this.cellsByCode[this.codeAt(row, column)];

  /** A whole row, with its line. */
  row(row: number): Row {
    const cells = Array.from({ length: this.widthOf(row) }, (_, column) => this.at(row, column));
    return { line: this.lines[row], cells };
  }

  /** Returns a function that gives `convert` of the cell at a position, and remembers results. */
  map<Value>(convert: (cell: Cell) => Value): (row: number, column: number) => Value {
    const values = new Array<Value>(Math.min(this.cellsByCode.length, MAX_SHARED_CODES));
    return (row, column) => {
      const code = this.codeAt(row, column);
      if (code >= MAX_SHARED_CODES) return convert(this.cellsByCode[code]);
      values[code] ??= convert(this.cellsByCode[code]);
      return values[code];
    };
  }

  private codeAt(row: number, column: number): number {
    return column < this.widthOf(row) ? this.codes[this.starts[row] + column] : EMPTY_CODE;
  }

  private append({ line, cells }: Row, sharedCodes: Map<Cell, number>): void {
    const start = this.starts[this.height];
    const end = start + cells.length;
    this.codes = withRoomFor(end, this.codes);
    for (let column = 0; column < cells.length; column++) {
      this.codes[start + column] = this.encode(cells[column], sharedCodes);
    }
    this.lines = withRoomFor(this.height + 1, this.lines);
    this.lines[this.height] = line;
    this.height++;
    this.starts = withRoomFor(this.height + 1, this.starts);
    this.starts[this.height] = end;
  }

  private encode(cell: Cell, sharedCodes: Map<Cell, number>): number {
    // A cell such as "007" stays text, because its zeros may be part of a name.
    if (typeof cell === 'string' && cell[0] !== '0') {
      const number = wholeNumber(cell);
      if (number < SMALL_NUMBERS) return number;
    }
    const sharedCode = sharedCodes.get(cell);
    if (sharedCode !== undefined) return sharedCode;
    const code = this.cellsByCode.length;
    this.cellsByCode.push(cell);
    if (sharedCodes.size < MAX_SHARED_CODES) sharedCodes.set(cell, code);
    return code;
  }
}
