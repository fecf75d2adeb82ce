import { badInput } from '../../errors.js';
import type { Source } from './source.js';

export interface TextRow {
  readonly line: number;
  readonly cells: readonly string[];
}

/** Separators that stand for any run of spaces, and for none at all. */
export const SPACES = ' ';
export const NONE = '\n';

const MOST_SHARED = 4096;

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/**
 * Splits as RFC 4180 does, but lets spaces surround a quoted cell, and keeps quotes that enclose
 * only part of one. A trial of a separator stops after `trialRows`, and forgives an open quote.
 */
export function splitRows(source: Source, separator: string, trialRows?: number): TextRow[] {
  const { text } = source;
  const rows: TextRow[] = [];
  const isPadding = (char: string): boolean =>
    char === ' ' || (char === '\t' && separator !== char);
  const endsCell = (at: number): boolean =>
    at >= text.length ||
    text[at] === separator ||
    text[at] === '\n' ||
    (separator === SPACES && text[at] === '\t');
  const afterPadding = (from: number): number => {
    while (isPadding(text[from])) from++;
    return from;
  };
  let at = 0;
  let line = source.firstLine;

  function quotedCell(): string | undefined {
    const closing = closingQuote(text, at);
    if (closing < 0) {
      if (trialRows) return undefined;
      throw badInput(`Line ${line} opens a quotation mark that is never closed.`);
    }
    const end = separator === SPACES ? closing + 1 : afterPadding(closing + 1);
    if (!endsCell(end)) return undefined;
    const cell = text.slice(at + 1, closing);
    if (cell.includes('\n')) line += cell.split('\n').length - 1;
    at = end;
    return cell.replaceAll('""', '"');
  }

  function plainCell(): string {
    const start = at;
    while (!endsCell(at)) at++;
    return text.slice(start, at);
  }

  // One copy of each name, where a long file would otherwise keep millions.
  const copies = new Map<string, string>();
  function shared(cell: string): string {
    if (cell.length < 2) return cell;
    const copy = copies.get(cell);
    if (copy === undefined && copies.size < MOST_SHARED) copies.set(cell, cell);
    return copy ?? cell;
  }

  while (at <= text.length && rows.length !== trialRows) {
    const first = line;
    const cells: string[] = [];
    do {
      at = afterPadding(at);
      cells.push(shared(((text[at] === '"' ? quotedCell() : undefined) ?? plainCell()).trim()));
      if (separator === SPACES) {
        at = afterPadding(at);
        if (at < text.length && text[at] !== '\n') at--;
      }
    } while (at++ < text.length && text[at - 1] !== '\n');
    // A copy has no spare capacity, which matters in a long file.
    rows.push({ line: first, cells: cells.slice() });
    line++;
  }
  return rows;
}

export function wordsOf(text: string): readonly string[] {
  // A no-break space before three digits groups thousands.
  if (!text.includes('"')) return text.trim().split(/(?:[ \t]|\u00a0(?!\d{3}\b))+/);
  return splitRows({ text, firstLine: 1 }, SPACES, 1)[0].cells;
}
