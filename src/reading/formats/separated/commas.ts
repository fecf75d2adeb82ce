// Decides whether the commas of a text separate cells, or lie within numbers or names.
import { quote } from '../../../errors.js';
import { isNumeric } from '../../cells.js';
import { Unclear } from '../../questions.js';
import type { ReadOptions } from '../../types.js';
import { LIKELY_ORDERINGS, recurringShare, type Source } from '../source.js';
import { sampleRows, SPACES, type TextRow } from './fields.js';
import { tieMarkerFor, TIE_MARK } from './ties.js';

/** Matches a number that has a comma, such as "7,5", "1.250,50 €" or "$1,250.50". */
const NUMBER_WITH_COMMA =
  /^[-−+]?[$€£]?((\d+|\d{1,3}(\.\d{3})+),\d+|\d{1,3}(,\d{3})+(\.\d+)?)\s?[%€]?$/;

/** Matches a comma that a program would write: one before no space, or after a quotation mark. */
const TIGHT_COMMA = /,\S|"\s?,/;

/** With more rows than this, only the head of a text may be in view, so any rank is possible. */
const MAX_ROWS_TO_BOUND_RANKS = 100;

/** The question whether a line is several cells, or else `whole`, such as `number "7,5"`. */
function cellsOrWhole({ line, cells }: TextRow, whole: string): Unclear {
  return new Unclear(`Line ${line} may be ${cells.length} cells, or the one ${whole}.`, [
    { separator: 'comma' },
    { separator: 'none' },
  ]);
}

function couldBeOneNumber({ cells }: TextRow): boolean {
  return cells.length === 1 ? isNumeric(cells[0]) : NUMBER_WITH_COMMA.test(cells.join(','));
}

/** Whether lines such as "7,5" or "1,250" are one number each. Throws if that cannot be told. */
export function commasAreInNumbers(rows: readonly TextRow[], { decimal }: ReadOptions): boolean {
  const hasHeading = rows[0].cells.length === 1 && !isNumeric(rows[0].cells[0]);
  const body = hasHeading ? rows.slice(1) : rows;
  if (rows.length < 2 || !body.every(couldBeOneNumber)) return false;
  if (decimal === ',' || body.some(({ cells }) => cells.length === 1)) return true;
  if (decimal === '.') return false;

  const highestRank = rows.length > MAX_ROWS_TO_BOUND_RANKS ? Infinity : Math.max(2, body.length);
  const isRank = (cell: string): boolean => /^[1-9]/.test(cell) && parseFloat(cell) <= highestRank;
  if (body.every(({ cells }) => cells.every(isRank))) return false;
  if (hasHeading) return true;
  throw cellsOrWhole(body[0], `number ${quote(body[0].cells.join(','))}`);
}

/** Whether spaces separate the cells, and any commas lie within numbers, as in "x 1,5 2,5". */
export function commasAreInSpacedNumbers(source: Source): boolean {
  return sampleRows(source, SPACES).every(({ cells: words }) => {
    const withCommas = words.filter((word) => word.includes(','));
    if (withCommas.length === 0) return true;
    const hasSeveralNumbers = words.filter(isNumeric).length > 1;
    return hasSeveralNumbers && withCommas.every((word) => NUMBER_WITH_COMMA.test(word));
  });
}

/** Takes off the judge's name in a line such as "Ann: a, b". */
function withoutLabel(row: TextRow): TextRow {
  return { ...row, cells: row.cells.with(0, row.cells[0].split(': ').pop()!) };
}

/** Whether lines such as "Paris, Texas" are one name each. Throws if that cannot be told. */
export function commasAreInNames(source: Source, rows: readonly TextRow[]): boolean {
  if (rows.length < 2 || TIGHT_COMMA.test(source.text)) return false;
  const splitRows = rows.filter(({ cells }) => cells.length > 1);
  const rowsWithNumbers = splitRows.filter(({ cells }) => cells.some(isNumeric));
  if (2 * rowsWithNumbers.length > splitRows.length) return false;

  const lists = rows.map(withoutLabel);
  const markTies = tieMarkerFor(source, ',', lists);
  const names = lists.map((row) =>
    markTies ? markTies(row).cells.flatMap((cell) => cell.split(TIE_MARK)) : row.cells,
  );
  const share = recurringShare(names);
  if (share >= LIKELY_ORDERINGS) return false;
  if (share === 0 || splitRows.length < rows.length) return true;
  throw cellsOrWhole(rows[0], `name ${quote(rows[0].cells.join(', '))}`);
}
