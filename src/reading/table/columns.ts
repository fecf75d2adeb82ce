// What each column of a table holds, and a sample of its cells as numbers and as names.
import { isBlank, isNumber, isValue, roughNumber, valueIn, type Cell } from '../cells.js';
import type { Cells } from '../grid.js';
import { groupsBy, isAmong, keyOf, type Names } from '../names.js';
import { isRanking } from '../rankings.js';
import type { CellKind } from '../types.js';
import { ITEM, JUDGE, matchesAny, NAME, NO_RESULT } from '../words.js';

/** What the header says of one column. */
export interface Heading {
  /** It is empty if there is none. */
  readonly heading: string;
  /** What a survey asked, if its header has a line for that. */
  readonly question?: string;
  /** What the respondents saw for this column, if the header has a line for that. */
  readonly label?: string;
  /** Whether the column is one place of orderings that came whole in a cell. */
  readonly isUnpacked?: boolean;
}

interface ColumnFacts extends Heading {
  readonly index: number;
  readonly isFirst: boolean;
  readonly kind: CellKind;
  readonly values: Float64Array;
  readonly findEntries: (index: number) => string[];
}

/** One column. Its samples serve as evidence, and never give a result. */
export class Column implements ColumnFacts {
  readonly heading: string;
  readonly question?: string;
  readonly label?: string;
  readonly isUnpacked?: boolean;
  /** Its position in the input, from 0. */
  readonly index: number;
  /** Whether it is the leftmost column that is not skipped, where names usually stand. */
  readonly isFirst: boolean;
  readonly kind: CellKind;
  /** The numbers of its first rows, with NaN for none. */
  readonly values: Float64Array;
  readonly findEntries: (index: number) => string[];
  private knownEntries?: Names;
  private knownDistinct?: Names;
  private knownRepeats?: boolean;

  constructor(facts: ColumnFacts) {
    this.heading = facts.heading;
    this.question = facts.question;
    this.label = facts.label;
    this.isUnpacked = facts.isUnpacked;
    this.index = facts.index;
    this.isFirst = facts.isFirst;
    this.kind = facts.kind;
    this.values = facts.values;
    this.findEntries = facts.findEntries;
  }

  /** Its heading, or else such as "column 2". */
  get name(): string {
    return this.heading || `column ${this.index + 1}`;
  }

  /** The cells of its first rows, each spelled as by `keyOf`, and with '' for a blank. */
  get entries(): Names {
    this.knownEntries ??= this.findEntries(this.index);
    return this.knownEntries;
  }

  /** Its different entries, without the blank. */
  get distinct(): Names {
    this.knownDistinct ??= [...new Set(this.entries.filter(Boolean))];
    return this.knownDistinct;
  }

  /** Whether some entry stands twice. */
  get hasRepeats(): boolean {
    this.knownRepeats ??= this.entries.filter(Boolean).length > this.distinct.length;
    return this.knownRepeats;
  }

  /** A copy with some facts changed. */
  with(changes: Partial<ColumnFacts>): Column {
    return new Column({ ...this, ...changes });
  }
}

export type Columns = readonly Column[];

/** The cells of a table below its header. */
export interface Body {
  readonly cells: Cells;
  /** The rows of `cells` that belong to it. */
  readonly rows: Int32Array;
  /** One for each column. */
  readonly headings: readonly Heading[];
}

/** The sample has about this many cells, which take a fraction of a second to look at. */
const SAMPLE_CELLS = 1_500_000;
/** A wider table is seldom long, and so needs few rows: it gets a fifth of the sample. */
const MAX_NARROW_WIDTH = 4;
const WIDE_SAMPLE_CELLS = SAMPLE_CELLS / 5;
const MIN_SAMPLE_ROWS = 4;
/** Only a whole column shows whether it is a ranking, so its numbers go down to this row. */
export const MAX_RANKING_LENGTH = 70_000;
/** Whole columns are kept up to this many numbers (64 MB). Further ones have only the sample. */
const MAX_WHOLE_COLUMN_CELLS = 8_000_000;
/** A column of measures may have one text for this many values. */
const VALUES_PER_STRAY_TEXT = 4;
/** Such as T3, which is either a tie for third place or a name. */
const TIE_MARKED = /^T-?\d+$/i;

/** The classes of cells that are counted in each column. */
const CELL_CLASS = { blank: 0, number: 1, tieMarked: 2, measure: 3, noResult: 4, text: 5 };
const CLASS_COUNT = Object.keys(CELL_CLASS).length;

/** Whether a heading announces names. */
export function announcesNames(heading: string): boolean {
  return matchesAny(heading, ITEM, JUDGE, NAME);
}

/** Whether a column is one of numbers. The first often has names, of which some are numbers. */
export function areMostlyNumbers(numbers: number, texts: number, isFirst: boolean): boolean {
  return isFirst ? numbers > 2 * texts : numbers > 0 && numbers >= texts;
}

function classOf(cell: Cell): number {
  if (isBlank(cell)) return CELL_CLASS.blank;
  if (isNumber(cell)) {
    return TIE_MARKED.test(String(cell)) ? CELL_CLASS.tieMarked : CELL_CLASS.number;
  }
  if (NO_RESULT.test(String(cell))) return CELL_CLASS.noResult;
  return isValue(cell) ? CELL_CLASS.measure : CELL_CLASS.text;
}

/** For each column, how many cells of each class it has. */
function countClasses(body: Body, isNa: (cell: Cell) => boolean): (index: number) => Int32Array {
  const width = body.headings.length;
  const classAt = body.cells.map((cell) => (isNa(cell) ? CELL_CLASS.blank : classOf(cell)));
  const counts = new Int32Array(CLASS_COUNT * width);
  for (const row of body.rows) {
    for (let index = 0; index < width; index++) counts[CLASS_COUNT * index + classAt(row, index)]++;
  }
  return (index) => counts.subarray(CLASS_COUNT * index, CLASS_COUNT * (index + 1));
}

function kindOf(counts: Int32Array, heading: string, isFirst: boolean): CellKind {
  const measures = counts[CELL_CLASS.measure];
  let numbers = counts[CELL_CLASS.number] + counts[CELL_CLASS.tieMarked];
  let texts = counts[CELL_CLASS.text];
  // In the first column, "Cut" or "NR" is more likely a name than a missing result.
  if (isFirst) texts += counts[CELL_CLASS.noResult];
  else numbers += counts[CELL_CLASS.noResult];

  const others = texts + measures;
  if (numbers + others === 0) return 'empty';
  const holdsNames = others > 0 && announcesNames(heading);
  if (!holdsNames && areMostlyNumbers(numbers, others, isFirst)) return 'numbers';
  return measures > 0 && numbers + measures > VALUES_PER_STRAY_TEXT * texts ? 'measures' : 'text';
}

/** Whether every cell of a column is like T3, though they cannot all be tied places. */
function holdsCodes(body: Body, index: number, counts: Int32Array): boolean {
  if (body.rows.length < 2 || counts[CELL_CLASS.tieMarked] < body.rows.length) return false;
  const places = Float64Array.from(body.rows, (row) => roughNumber(body.cells.at(row, index)));
  const areShared = [...groupsBy(places, Number).values()].every((tie) => tie.length > 1);
  return !areShared || !isRanking(places);
}

/**
 * Describes every column.
 *
 * @param firstIndex - The index of the leftmost column that is not skipped.
 * @param na - Further cells that mean "missing".
 */
export function columnsOf(body: Body, firstIndex: number, na?: Names): Column[] {
  const { cells, rows, headings } = body;
  const width = headings.length;
  const isNa = isAmong(na);
  const countsOf = countClasses(body, isNa);
  const tieMarked = [...headings.keys()].filter((at) => countsOf(at)[CELL_CLASS.tieMarked] > 0);

  const sampleCells = width > MAX_NARROW_WIDTH ? WIDE_SAMPLE_CELLS : SAMPLE_CELLS;
  const sample = rows.subarray(0, Math.max(MIN_SAMPLE_ROWS, sampleCells / width));
  const entryAt = cells.map((cell) => (isBlank(cell) || isNa(cell) ? '' : keyOf(cell)));
  const findEntries = (index: number): string[] => Array.from(sample, (row) => entryAt(row, index));

  const wholeHeight = Math.min(rows.length, Math.max(sample.length, MAX_RANKING_LENGTH));
  const wholeColumns = Math.min(width, Math.floor(MAX_WHOLE_COLUMN_CELLS / wholeHeight));
  // There may be half a million columns, so their numbers share one array.
  const numbers = new Float64Array(
    wholeColumns * wholeHeight + (width - wholeColumns) * sample.length,
  );
  const valueAt = cells.map((cell) => (isNa(cell) ? NaN : valueIn(cell)));
  let used = 0;

  return headings.map(({ heading, question, label, isUnpacked }, index) => {
    const height = index < wholeColumns ? wholeHeight : sample.length;
    const values = numbers.subarray(used, used + height);
    used += height;
    const isFirst = index === firstIndex;
    // If a second column has such marks as well, they are the table's way to write ties.
    const isCodes = tieMarked.length === 1 && holdsCodes(body, index, countsOf(index));
    for (let at = 0; at < height; at++) values[at] = isCodes ? NaN : valueAt(rows[at], index);
    const kind = isCodes ? 'text' : kindOf(countsOf(index), heading, isFirst);
    const facts = { heading, question, label, isUnpacked, index, isFirst, kind, values };
    return new Column({ ...facts, findEntries });
  });
}

/** The columns of some kinds. */
export function ofKind(columns: Columns, ...kinds: CellKind[]): Column[] {
  return columns.filter(({ kind }) => kinds.includes(kind));
}

/** The columns that are not empty. */
export function filledOf(columns: Columns): Column[] {
  return columns.filter(({ kind }) => kind !== 'empty');
}

/** The columns of several lists, each once, from left to right. */
export function union(...lists: Columns[]): Column[] {
  const sorted = lists.flat().sort((a, b) => a.index - b.index);
  return sorted.filter((column, at) => column !== sorted[at - 1]);
}

/** The columns that are not among `removed`. */
export function without(columns: Columns, removed: readonly (Column | undefined)[]): Column[] {
  // A set of half a million columns would take far more memory than a flag for each index.
  const width = removed.reduce((most, column) => Math.max(most, (column?.index ?? 0) + 1), 0);
  const isRemoved = new Uint8Array(width);
  for (const column of removed) {
    if (column) isRemoved[column.index] = 1;
  }
  return columns.filter(({ index }) => isRemoved[index] !== 1);
}
