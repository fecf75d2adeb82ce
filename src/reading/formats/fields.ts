import { badInput } from '../../errors.js';
import type { ReadOptions } from '../types.js';
import { requireFew } from './limits.js';
import { countOf, type Source } from './source.js';

export interface TextRow {
  readonly line: number;
  readonly cells: readonly string[];
  readonly beginsQuoted?: boolean;
}

/** Separators that stand for any run of spaces, and for none at all. */
export const [SPACES, NONE] = [' ', '\n'];

/**
 * Splits as RFC 4180 does, but lets spaces surround a quoted cell, and keeps quotes that enclose
 * only part of one. Without options it is a trial, which forgives an open quote.
 */
export function* splitRows(source: Source, mark: string, options?: ReadOptions): Iterable<TextRow> {
  const [{ text }, other] = [source, mark === SPACES ? '\t' : mark];
  let [at, line] = [0, source.firstLine];
  const endsCell = (char = '\n'): boolean => char === mark || char === '\n' || char === other;
  function afterPadding(from: number): number {
    while (text[from] === ' ' || (text[from] === '\t' && mark !== '\t')) from++;
    return from;
  }

  function quotedCell(): string | undefined {
    let closing = text.indexOf('"', at + 1);
    while (closing >= 0 && text[closing + 1] === '"') closing = text.indexOf('"', closing + 2);
    if (closing < 0 && options)
      throw badInput(`Line ${line} opens a quotation mark that is never closed.`);
    const end = mark === SPACES ? closing + 1 : afterPadding(closing + 1);
    if (closing < 0 || !endsCell(text[end])) return undefined;
    const cell = text.slice(at + 1, closing);
    [at, line] = [end, line + countOf('\n', cell)];
    return cell.replaceAll('""', '"');
  }

  for (; at <= text.length; line++) {
    const row = { line, cells: [] as string[], beginsQuoted: text[at] === '"' };
    do {
      const start = (at = afterPadding(at));
      const quoted = text[at] === '"' ? quotedCell() : undefined;
      while (!endsCell(text[at])) at++;
      const count = row.cells.push((quoted ?? text.slice(start, at)).trim());
      if (count % 4096 === 0 && options) requireFew('columns', count, options);
      if (mark === SPACES && (text[(at = afterPadding(at))] ?? '\n') !== '\n') at--;
    } while (at++ < text.length && text[at - 1] !== '\n');
    yield row;
  }
}

export function wordsOf(text: string): readonly string[] {
  // A no-break space before three digits groups thousands.
  if (!text.includes('"')) return text.trim().split(/(?:[ \t]|\u00a0(?!\d{3}\b))+/);
  return [...splitRows({ text, firstLine: 1 }, SPACES)][0].cells;
}
