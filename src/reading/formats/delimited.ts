import { isNumeric } from '../cells.js';
import type { Grid, Row } from '../grid.js';
import type { ReadOptions, Skipped } from '../types.js';
import { NONE, SPACES, splitRows, wordsOf, type TextRow } from './fields.js';
import { isLongText, requireShortText } from './limits.js';
import { readSpaced } from './printed.js';
import { describeSeparator, findSeparator, separatorNamed, trial } from './separator.js';
import { commonest, headOf, linesOf, MOST_SKIPPED, skippedLine, type Source } from './source.js';

/** A leading # may also begin a rank, a name, or a header as wide as the table. */
function isComment({ cells, beginsQuoted }: TextRow, width: number): boolean {
  const [first] = cells;
  if (first[0] !== '#' || (beginsQuoted && cells.filter(Boolean).length > 1)) return false;
  if (/^#(\s*\d+|N\/A|[A-Z/0]+[!?])$/.test(first)) return false;
  if (/^#+ [^:]+:( |$)/.test(first)) return true;
  if (width === 1) return /^#+( |$)/.test(first);
  return /^#+ /.test(first) ? cells.length !== width : cells.length === 1;
}

const labelApart = ({ cells }: TextRow): string[] =>
  cells.toSpliced(0, 1, ...cells[0].split(/: +(.*)/s, 2));

/** In "Ann: a, b" and "Bob: b, a", the colon ends a judge's name. */
function hasLabels(rows: readonly TextRow[]): boolean {
  if (!rows.every(({ cells }) => cells.length > 1 && cells[0].includes(': '))) return false;
  const later = new Set(rows.flatMap(({ cells }) => cells.slice(1)));
  const firsts = rows.map((row) => labelApart(row)[1]);
  const areSame = firsts.length > 1 && new Set(firsts).size === 1;
  return areSame || firsts.some((first) => later.has(first)) || firsts.every(isNumeric);
}

function readSeparated(source: Source, separator: string, options: ReadOptions): Grid {
  const [sample, skipped] = [trial(source, separator), [] as Skipped[]];
  const data = sample.filter(({ cells }) => !cells[0].startsWith('#'));
  const width = commonest((data.length > 0 ? data : sample).map(({ cells }) => cells.length));
  const isLabelled = hasLabels(sample.filter((row) => !isComment(row, width)));
  function* rows(): Generator<Row> {
    for (const row of splitRows(source, separator, options)) {
      if (!isComment(row, width)) yield isLabelled ? { ...row, cells: labelApart(row) } : row;
      else if (skipped.length < MOST_SKIPPED)
        skipped.push(skippedLine({ line: row.line, text: row.cells.join(separator) }, 'comment'));
    }
  }
  const implied = separator === '>' ? ({ layout: 'orderings-in-rows' } as const) : {};
  return { format: describeSeparator(separator), rows: rows(), skipped, implied };
}

export function readDelimited(source: Source, options: ReadOptions): Grid {
  const given = options.separator === undefined ? undefined : separatorNamed(options.separator);
  const [text, declared] = /^"?sep=(.)"?[,;\t ]*\n/i.exec(source.text) ?? [];
  if (text) {
    const rest = { text: source.text.slice(text.length), firstLine: source.firstLine + 1 };
    const grid = readSeparated(rest, given ?? declared, options);
    (grid.skipped as Skipped[]).push(skippedLine({ line: source.firstLine, text }, 'declaration'));
    return grid;
  }
  const isBare = !/[ \t\u00a0]/.test(source.text);
  const separator = given ?? findSeparator(source, options) ?? (isBare ? NONE : SPACES);
  if (separator !== SPACES) return readSeparated(source, separator, options);
  // Lining up words takes the whole text, so a long one is split at every space or at none.
  const seen = isLongText(source, options) ? headOf(source) : source;
  const spaced = readSpaced(seen, given === SPACES);
  if (!spaced || seen === source) return spaced ?? readSeparated(source, given ?? NONE, options);
  const [cells, words] = [[...spaced.rows].at(-1)?.cells, wordsOf(linesOf(seen).at(-1)!.text)];
  if (String(cells) !== String(words)) requireShortText(source, options);
  return readSeparated(source, SPACES, options);
}

const RUN_ENTRY = /^\S+ (Q0 \S+ \d+ [-+.\de]+ \S+|0 \S+ \d+ [-+.\de]+ \S*[a-z]\S*)$/i;

/** A TREC run has lines of "topic Q0 document rank score tag". The score decides, whatever the rank says. */
export function readRun(source: Source, options: ReadOptions): Grid | undefined {
  if (!/^\s*\S+[ \t]+Q?0[ \t]/i.test(source.text)) return undefined;
  if (!trial(source, SPACES).every(({ cells }) => RUN_ENTRY.test(cells.join(' '))))
    return undefined;
  const columns = ['6', '3', '5'];
  const implied = { layout: 'long', header: false, columns, highestFirst: true } as const;
  return { format: 'a TREC run', rows: splitRows(source, SPACES, options), skipped: [], implied };
}
