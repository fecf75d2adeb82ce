// Reads a text whose separator is known, such as CSV. It leaves out comments, and sets apart the
// name of a judge before a list.
import { isNumeric } from '../../cells.js';
import type { Grid, Row } from '../../grid.js';
import type { Phrase } from '../../questions.js';
import type { ReadOptions, Skipped } from '../../types.js';
import { areEqual, commonest, MAX_SKIPPED, skippedLine, type Source } from '../source.js';
import { sampleRows, splitRows, type TextRow } from './fields.js';
import { separatedBy } from './separator.js';
import { tieMarkerFor } from './ties.js';

/** Matches a cell that is data although it begins with "#": "#2", "#N/A" or "#DIV/0!". */
const RANK_OR_ERROR = /^#(\s*\d+|N\/A|[A-Z/0]+[!?])$/;

/** Matches a comment that has a key, such as "# Source: us". */
const KEYED_COMMENT = /^#+ [^:]+:( |$)/;

/** Matches "# " or "## " at the start of a cell, or a cell that is nothing but "#". */
const HASH_AND_SPACE = /^#+( |$)/;

/** Matches "# " or "## " before further text. */
const HASH_AND_TEXT = /^#+ /;

/** Splits a cell such as "Ann: a" at its first colon, and captures what follows. */
const AFTER_LABEL = /: +(.*)/s;

const NOTE_ON_TIES: Phrase =
  'Names that are joined by "=" or stand within braces were taken as tied. ' +
  'Put quotation marks around a name that has such a sign.';

/** A leading "#" may also begin a rank, a name, or a header that is as wide as the table. */
function isComment({ cells, beginsQuoted }: TextRow, tableWidth: number): boolean {
  const first = cells[0];
  if (!first.startsWith('#') || RANK_OR_ERROR.test(first)) return false;
  if (beginsQuoted && cells.filter((cell) => cell !== '').length > 1) return false;
  if (KEYED_COMMENT.test(first)) return true;
  if (tableWidth === 1) return HASH_AND_SPACE.test(first);
  return HASH_AND_TEXT.test(first) ? cells.length !== tableWidth : cells.length === 1;
}

function usualWidth(sample: readonly TextRow[]): number {
  const data = sample.filter(({ cells }) => !cells[0].startsWith('#'));
  const rows = data.length > 0 ? data : sample;
  return commonest(rows.map(({ cells }) => cells.length));
}

/** Splits a first cell such as "Ann: a" in two. */
function splitLabel(row: TextRow): TextRow {
  const labelAndItem = row.cells[0].split(AFTER_LABEL, 2);
  return { ...row, cells: row.cells.toSpliced(0, 1, ...labelAndItem) };
}

/**
 * Whether a colon ends the name of a judge, as in "Ann: a, b" and "Bob: b, a". It does not in
 * "Alien: Covenant, 1, 2", where what follows the colon is neither a number nor seen again.
 */
function hasLabels(rows: readonly TextRow[]): boolean {
  if (!rows.every(({ cells }) => cells.length > 1 && cells[0].includes(': '))) return false;
  const firstItems = rows.map((row) => splitLabel(row).cells[1]);
  if (firstItems.length > 1 && areEqual(firstItems)) return true;
  const laterItems = new Set(rows.flatMap(({ cells }) => cells.slice(1)));
  return firstItems.some((item) => laterItems.has(item)) || firstItems.every(isNumeric);
}

/**
 * Reads a text with a separator. The rows are split only as they are asked for, and the comments
 * among them are added to `skipped` then.
 */
export function readDelimited(
  source: Source,
  separator: string,
  options: ReadOptions,
  skipped: Skipped[] = [],
): Grid {
  const sample = sampleRows(source, separator);
  const width = usualWidth(sample);
  const data = sample.filter((row) => !isComment(row, width));
  const isLabelled = hasLabels(data);
  const markTies = tieMarkerFor(source, separator, isLabelled ? data.map(splitLabel) : data);

  function* rows(): Generator<Row> {
    for (const row of splitRows(source, separator, options)) {
      if (!isComment(row, width)) {
        const labelled = isLabelled ? splitLabel(row) : row;
        yield markTies ? markTies(labelled) : labelled;
      } else if (skipped.length < MAX_SKIPPED) {
        skipped.push(skippedLine({ line: row.line, text: row.cells.join(separator) }, 'comment'));
      }
    }
  }
  return {
    format: separatedBy(separator),
    rows: rows(),
    skipped,
    implied: separator === '>' ? { layout: 'orderings-in-rows' } : {},
    notes: markTies ? [NOTE_ON_TIES] : [],
  };
}
