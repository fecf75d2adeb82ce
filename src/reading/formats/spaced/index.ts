// Splits a table whose cells only spaces separate, although a name may hold spaces too. The ways
// of splitting are tried in order, from the one that needs the clearest evidence.
import { isNumeric } from '../../cells.js';
import type { TextRow } from '../separated/fields.js';
import { LIKELY_ORDERINGS, recurringShare, SAMPLE_ROWS } from '../source.js';
import { byAlignment } from './by-alignment.js';
import { byGaps, byGapsUnderIndentedHeader } from './by-gaps.js';
import { byFirstNumber, byLastNumbers } from './by-numbers.js';
import type { WordLine } from './words.js';

/** Matches one number whose thousands may be grouped by spaces, such as "1 250,5". */
const GROUPED_NUMBER = /^\d{1,3}( \d{3})*([.,]\d+)?$/;

/**
 * Lines of unequal length are orderings if this share of their words recurs. It is high, because
 * names such as "Pinot Noir" and "Gamay Noir" share words too.
 */
const SURELY_ORDERINGS = 0.8;

/** What the words of the lines show. The "body" is all lines but the first. */
interface Evidence {
  /** The number of words in each line of the body, if that is the same for all. */
  readonly width: number | undefined;
  /** Whether the body has nothing but numbers. */
  readonly hasOnlyNumbers: boolean;
  /** Whether each line of the body is one word and then several numbers. */
  readonly hasNamedRows: boolean;
  /** Whether each line of the body is two words and then numbers, under a heading. */
  readonly hasTwoNamesInRows: boolean;
  /** Whether every line begins with a quotation mark, as R writes a table. */
  readonly isQuoted: boolean;
  /** The share of the words that recur in another column, as the names in orderings do. */
  readonly recurring: number;
}

function gatherEvidence(lines: readonly WordLine[]): Evidence {
  const [first, ...body] = lines;
  const width = body[0].words.length;
  const hasNumbersFrom = (column: number): boolean =>
    body.every(({ words }) => words.slice(column).every(isNumeric));
  // A number that recurs in another column is no sign of orderings, so its column is added to it.
  const sample = lines
    .slice(0, SAMPLE_ROWS)
    .map(({ words }) => words.map((word, at) => (isNumeric(word) ? `${word} ${at}` : word)));
  return {
    width: body.every(({ words }) => words.length === width) ? width : undefined,
    hasOnlyNumbers: hasNumbersFrom(0),
    hasNamedRows: width > 2 && hasNumbersFrom(1),
    hasTwoNamesInRows: width > 2 && hasNumbersFrom(2) && !isNumeric(first.words[width - 1] ?? ''),
    isQuoted: lines.every(({ text }) => text.trimStart().startsWith('"')),
    recurring: recurringShare(sample),
  };
}

function byWords(lines: readonly WordLine[]): TextRow[] {
  return lines.map(({ line, words }) => ({ line, cells: words }));
}

/** Returns the rows if every word is a cell, and the header has none over the names of the rows. */
function byWordsWithoutCorner(lines: readonly WordLine[], seen: Evidence): TextRow[] | undefined {
  const { line, text, words } = lines[0];
  if (words.length + 1 !== seen.width) return undefined;
  const hasHeadings = seen.hasNamedRows && !words.every(isNumeric);
  if (!text.startsWith(' ') && !seen.isQuoted && !hasHeadings) return undefined;
  return byWords(lines).with(0, { line, cells: ['', ...words] });
}

/** Whether lines of equally many words are a table, and not names such as "Pinot Noir". */
function suggestsTable(seen: Evidence): boolean {
  const hasScores = seen.hasOnlyNumbers || seen.hasNamedRows || seen.hasTwoNamesInRows;
  return hasScores || seen.isQuoted || seen.recurring >= LIKELY_ORDERINGS;
}

/**
 * Splits lines into cells, or returns undefined if each line is one cell. `isKnownTable` says that
 * the user or the format has already ruled that out.
 */
export function splitSpaced(
  lines: readonly WordLine[],
  isKnownTable: boolean,
): TextRow[] | undefined {
  if (lines.length < 2) return byWords(lines);
  if (lines.every(({ words }) => words.length === 1)) return undefined;
  const seen = gatherEvidence(lines);
  const mayBeOneColumn = !isKnownTable && seen.width === undefined;
  if (mayBeOneColumn && lines.slice(1).every(({ text }) => GROUPED_NUMBER.test(text.trim()))) {
    return undefined;
  }

  const evident = byGaps(lines) ?? byWordsWithoutCorner(lines, seen);
  if (evident) return evident;
  const isRectangle = lines[0].words.length === seen.width;
  if (isRectangle && (isKnownTable || suggestsTable(seen))) return byWords(lines);

  const linedUp = byGapsUnderIndentedHeader(lines) ?? byAlignment(lines);
  if (linedUp) return linedUp;
  if (seen.hasOnlyNumbers || seen.recurring >= SURELY_ORDERINGS) return byWords(lines);

  const named = byLastNumbers(lines) ?? byFirstNumber(lines);
  if (named) return named;
  return isKnownTable ? byWords(lines) : undefined;
}
