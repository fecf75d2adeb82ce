import type { Grid, ReadOptions, Skipped } from '../types.js';
import { NONE, SPACES, splitRows, type TextRow } from './fields.js';
import { readSpaced } from './printed.js';
import { describeSeparator, findSeparator, separatorNamed } from './separator.js';
import { commonest, isNumeric, oneColumn, skippedLine, type Source } from './source.js';

/** A leading # may also begin a rank, a name, or a header as wide as the table. */
function isComment({ cells }: TextRow, width: number): boolean {
  const [first] = cells;
  if (!first.startsWith('#') || /^#(\s*\d+|N\/A|[A-Z/0]+[!?])$/.test(first)) return false;
  if (/^#+ [^:]+:( |$)/.test(first)) return true;
  if (width === 1) return /^#+( |$)/.test(first);
  return /^#+ /.test(first) ? cells.length !== width : cells.length === 1;
}

function withoutComments(all: TextRow[], separator: string): [TextRow[], Skipped[]] {
  if (!all.some(({ cells }) => cells[0].startsWith('#'))) return [all, []];
  const data = all.filter(({ cells }) => !cells[0].startsWith('#') && cells.some(Boolean));
  const width = commonest((data.length > 0 ? data : all).map(({ cells }) => cells.length));
  const skipped = all
    .filter((row) => isComment(row, width))
    .map(({ line, cells }) => skippedLine({ line, text: cells.join(separator) }, 'comment'));
  return [all.filter((row) => !isComment(row, width)), skipped];
}

/** In "Ann: a, b" and "Bob: b, a", the colon ends a judge's name. */
function withLabelsApart(rows: TextRow[]): TextRow[] {
  const isLabelled = ({ cells }: TextRow): boolean =>
    cells.length > 1 ? cells[0].includes(': ') : cells[0] === '';
  if (!rows.every(isLabelled)) return rows;
  const apart = rows.map(({ line, cells: [first, ...rest] }) => ({
    line,
    cells: [...first.split(/: +(.*)/s, 2), ...rest],
  }));
  const lists = apart.map(({ cells }) => cells.slice(1)).filter((list) => list.length > 0);
  const later = new Set(lists.flatMap((list) => list.slice(1)));
  const firsts = lists.map(([first]) => first);
  const isListed =
    firsts.some((first) => later.has(first)) || (firsts.length > 1 && new Set(firsts).size === 1);
  return isListed || firsts.every(isNumeric) ? apart : rows;
}

function readSeparated(source: Source, separator: string): Grid {
  const [rows, skipped] = withoutComments(splitRows(source, separator), separator);
  return {
    format: describeSeparator(separator),
    rows: withLabelsApart(rows),
    skipped,
    implied: separator === '>' ? { layout: 'orderings-in-rows' } : {},
  };
}

function readTable(source: Source, options: ReadOptions): Grid {
  const given = options.separator === undefined ? undefined : separatorNamed(options.separator);
  const declared = /^"?sep=(.)"?[,;\t ]*\n/i.exec(source.text);
  if (declared) {
    const rest = { text: source.text.slice(declared[0].length), firstLine: source.firstLine + 1 };
    const grid = readSeparated(rest, given ?? declared[1]);
    const hint = skippedLine({ line: source.firstLine, text: declared[0] }, 'declaration');
    return { ...grid, skipped: [hint, ...grid.skipped] };
  }
  const separator = given ?? findSeparator(source, options);
  if (separator !== undefined && separator !== SPACES) return readSeparated(source, separator);
  return readSpaced(source, given === SPACES) ?? readSeparated(source, given ?? NONE);
}

export function readDelimited(source: Source, options: ReadOptions): Grid {
  const grid = readTable(source, options);
  const filled = grid.rows.filter(({ cells }) => cells.some((cell) => cell !== ''));
  const isList = filled.length === 1 && filled[0].cells.length > 1;
  if (!isList || options.layout?.endsWith('-in-rows')) return grid;
  const format = grid.format.replace(/^text/, 'a list on one line,');
  const [{ line, cells }] = filled;
  const end = cells.findLastIndex((cell) => cell !== '') + 1;
  return {
    ...grid,
    format,
    rows: oneColumn([{ line, cells: cells.slice(0, end) }]),
    implied: { header: false },
  };
}
