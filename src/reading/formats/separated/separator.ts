// Names the separators, and finds which one a text has.
import { quote } from '../../../errors.js';
import { isNumeric } from '../../cells.js';
import { wrongOption } from '../../questions.js';
import type { ReadOptions } from '../../types.js';
import type { Format } from '../format.js';
import { commonest, type Source } from '../source.js';
import { commasAreInNames, commasAreInNumbers, commasAreInSpacedNumbers } from './commas.js';
import { NONE, sampleRows, SPACES, type TextRow } from './fields.js';

const SEPARATORS_BY_NAME = new Map([
  ['tab', '\t'],
  ['semicolon', ';'],
  ['pipe', '|'],
  ['comma', ','],
  ['space', SPACES],
  ['none', NONE],
]);

/** The separators that are tried. Among equals the first wins, as it is least likely in a name. */
const TRIED_SEPARATORS = ['\t', ';', '|', ',', '>'];

/** Matches a character that cannot separate cells: a quotation mark, a letter or a digit. */
const NO_SEPARATOR = /["\p{L}\d]/u;

/** Returns the separator that a user means by a name such as "tab" or "commas", or a character. */
export function parseSeparator(given: string): string {
  const name = given === '\\t' ? 'tab' : given.toLowerCase().replace(/s$/, '');
  const separator = SEPARATORS_BY_NAME.get(name) ?? given;
  if (separator.length === 1 && !NO_SEPARATOR.test(separator)) return separator;
  const names = [...SEPARATORS_BY_NAME.keys()].join(', ');
  const fault = `must be ${names} or one punctuation mark, but got ${quote(given)}`;
  throw wrongOption('separator', fault);
}

/** Returns the format of a text with this separator. */
export function separatedBy(separator: string): Format {
  if (separator === NONE) return { kind: 'separated', description: 'text in one column' };
  const name = [...SEPARATORS_BY_NAME].find(([, character]) => character === separator)?.[0];
  const shown = name === undefined ? quote(separator) : `${name}s`;
  return { kind: 'separated', separator, description: `text separated by ${shown}` };
}

/** A separator that splits the first rows of a text into something like a table. */
interface Candidate {
  readonly separator: string;
  readonly rows: readonly TextRow[];
  /** Whether it stands between two filled cells somewhere, and not only at the ends of lines. */
  readonly separatesCells: boolean;
  /** Whether it gives every row the same number of cells. */
  readonly isRegular: boolean;
}

function trySeparator(source: Source, separator: string): Candidate | undefined {
  // Without spaces around it, ">" is as likely to be part of a cell such as ">100".
  if (!source.text.includes(separator === '>' ? ' > ' : separator)) return undefined;
  const rows = sampleRows(source, separator);
  const splitRows = rows.filter(({ cells }) => cells.length > 1);
  if (splitRows.length === 0) return undefined;
  const usualWidth = commonest(splitRows.map(({ cells }) => cells.length));
  const usualRows = splitRows.filter(({ cells }) => cells.length === usualWidth);

  // A small table may have more lines of titles and notes than of numbers.
  const splitsMostRows = 2 * splitRows.length >= rows.length;
  const rowsWithNumbers = usualRows.filter(({ cells }) => cells.slice(1).some(isNumeric));
  if (!splitsMostRows && rowsWithNumbers.length < 2) return undefined;
  return {
    separator,
    rows,
    separatesCells: splitRows.some(({ cells }) => cells.filter((cell) => cell !== '').length > 1),
    isRegular: usualRows.length === rows.length,
  };
}

function isBetter(candidate: Candidate, rival: Candidate): boolean {
  if (candidate.separatesCells !== rival.separatesCells) return candidate.separatesCells;
  return candidate.isRegular && !rival.isRegular;
}

/**
 * Finds the separator of a text from its first rows. Returns undefined if the cells are separated
 * by spaces or not at all, since it takes the whole text to tell those two apart.
 */
export function findSeparator(source: Source, options: ReadOptions): string | undefined {
  let best: Candidate | undefined;
  for (const separator of TRIED_SEPARATORS) {
    const candidate = trySeparator(source, separator);
    if (candidate && (!best || isBetter(candidate, best))) best = candidate;
  }
  if (best?.separator !== ',') return best?.separator;
  if (commasAreInNumbers(best.rows, options)) return NONE;
  if (commasAreInSpacedNumbers(source) || commasAreInNames(source, best.rows)) return undefined;
  return ',';
}
