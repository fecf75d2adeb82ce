// Splits text into cells at a separator. It follows RFC 4180, but lets spaces surround a quoted
// cell, and keeps quotation marks that enclose only part of a cell.
import { badInput } from '../../../errors.js';
import type { ReadOptions } from '../../types.js';
import { requireWithinLimit } from '../limits.js';
import { countOf, headOf, SAMPLE_ROWS, type Source } from '../source.js';

/** A row whose cells are all still text. */
export interface TextRow {
  readonly line: number;
  readonly cells: readonly string[];
  /** Whether the line begins with a quotation mark. */
  readonly beginsQuoted?: boolean;
}

/** The separator that stands for any run of spaces and tabs. */
export const SPACES = ' ';

/** The separator that makes each line one cell. */
export const NONE = '\n';

/** The limit on columns is checked once in this many cells, so that checking costs nothing. */
const CELLS_BETWEEN_CHECKS = 4096;

/** Matches the space between words. A no-break space before three digits groups thousands. */
const WORD_GAP = /(?:[ \t]|\u00a0(?!\d{3}\b))+/;

/** Matches a first cell that is surely a comment, such as "# made by us", but not "# 1". */
const PLAIN_COMMENT = /^#+ \D/;

/** Reads the rows of a text in turn. Without options, it forgives an open quotation mark. */
class RowScanner {
  private readonly text: string;
  private position = 0;
  private line: number;

  constructor(
    source: Source,
    private readonly separator: string,
    private readonly options?: ReadOptions,
  ) {
    this.text = source.text;
    this.line = source.firstLine;
  }

  hasRow(): boolean {
    return this.position <= this.text.length;
  }

  readRow(): TextRow {
    const { line } = this;
    const beginsQuoted = this.text[this.position] === '"';
    const cells: string[] = [];
    do {
      cells.push(this.readCell());
      if (this.options && cells.length % CELLS_BETWEEN_CHECKS === 0) {
        requireWithinLimit('columns', cells.length, this.options);
      }
    } while (this.passSeparator());
    this.line++;
    return { line, cells, beginsQuoted };
  }

  private readCell(): string {
    const start = this.skipPadding(this.position);
    const quoted = this.text[start] === '"' ? this.readQuotedCell(start) : undefined;
    if (quoted !== undefined) return quoted;
    let end = start;
    while (!this.endsCell(end)) end++;
    this.position = end;
    return this.text.slice(start, end).trim();
  }

  /** Returns undefined, and does not move on, unless the quotation marks enclose a whole cell. */
  private readQuotedCell(opening: number): string | undefined {
    let closing = this.text.indexOf('"', opening + 1);
    while (closing >= 0 && this.text[closing + 1] === '"') {
      closing = this.text.indexOf('"', closing + 2);
    }
    if (closing < 0) {
      if (!this.options) return undefined;
      throw badInput(`Line ${this.line} opens a quotation mark that is never closed.`);
    }
    const end = this.separator === SPACES ? closing + 1 : this.skipPadding(closing + 1);
    if (!this.endsCell(end)) return undefined;
    const cell = this.text.slice(opening + 1, closing);
    this.position = end;
    this.line += countOf('\n', cell);
    return cell.replaceAll('""', '"').trim();
  }

  /** Moves past what follows a cell. Returns true for a separator, and false for a line end. */
  private passSeparator(): boolean {
    if (this.separator === SPACES) this.position = this.skipPadding(this.position);
    const endsLine = this.position >= this.text.length || this.text[this.position] === '\n';
    if (endsLine || this.separator !== SPACES) this.position++;
    return !endsLine;
  }

  private endsCell(position: number): boolean {
    if (position >= this.text.length) return true;
    const character = this.text[position];
    if (character === this.separator || character === '\n') return true;
    return character === '\t' && this.separator === SPACES;
  }

  /** Returns the first position from `start` on that has neither a space nor a tab as padding. */
  private skipPadding(start: number): number {
    const tabsPad = this.separator !== '\t';
    let position = start;
    while (this.text[position] === ' ' || (tabsPad && this.text[position] === '\t')) position++;
    return position;
  }
}

/** Goes through all rows. Throws for a quotation mark that is never closed, or too many columns. */
export function* splitRows(
  source: Source,
  separator: string,
  options: ReadOptions,
): Generator<TextRow> {
  const scanner = new RowScanner(source, separator, options);
  while (scanner.hasRow()) yield scanner.readRow();
}

/** Returns the first rows that are neither empty nor comments. It is a trial, and never throws. */
export function sampleRows(source: Source, separator: string): TextRow[] {
  const scanner = new RowScanner(headOf(source), separator);
  const rows: TextRow[] = [];
  while (scanner.hasRow() && rows.length < SAMPLE_ROWS) {
    const row = scanner.readRow();
    if (row.cells.some((cell) => cell !== '')) rows.push(row);
  }
  const data = rows.filter(({ cells }) => !PLAIN_COMMENT.test(cells[0]));
  return data.length > 0 ? data : rows;
}

/** Splits one line at its spaces. Words within quotation marks stay together. */
export function wordsOf(text: string): readonly string[] {
  if (!text.includes('"')) return text.trim().split(WORD_GAP);
  return new RowScanner({ text, firstLine: 1 }, SPACES).readRow().cells;
}
