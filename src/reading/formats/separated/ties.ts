// Recognises ties in typed lists, such as "a, b=c, d" and "a, {b, c}, d". Each tie becomes the one
// cell "b = c", which is how an ordering holds a tie in every format.
import { isNumeric } from '../../cells.js';
import { areDistinct } from '../../names.js';
import { headOf, type Source } from '../source.js';
import type { TextRow } from './fields.js';

/** What stands between the tied items within one cell. */
export const TIE_MARK = ' = ';

/** The separators with which people type a list. */
const LIST_SEPARATORS = [',', ';', '>'];

/** Matches a name that can stand in a tie. Brackets would suggest one name, as in "kNN (k=n)". */
const TIED_NAME = /^[^()[\]{}<>?&=]+$/;

/** Returns the items of a cell such as "b=c", or undefined for a cell such as "b" or "k=3". */
export function splitAtEquals(cell: string): string[] | undefined {
  if (!cell.includes('=')) return undefined;
  const names = cell.split('=').map((name) => name.trim());
  return names.every((name) => TIED_NAME.test(name) && !isNumeric(name)) ? names : undefined;
}

/** Joins the cells from one that opens a brace to one that closes it. */
function joinBraces(cells: readonly string[]): string[] {
  const joined: string[] = [];
  /** The position in `joined` of the last cell that opened a brace, while that is not closed. */
  let opening: number | undefined;
  for (const cell of cells) {
    if (cell.startsWith('{')) opening = joined.length;
    joined.push(cell);
    if (opening === undefined || !cell.endsWith('}')) continue;
    const group = joined.slice(opening);
    const names = group.join('\n').slice(1, -1).split('\n');
    if (group.length > 1 && names.every((name) => TIED_NAME.test(name))) {
      joined.splice(opening, group.length, names.map((name) => name.trim()).join(TIE_MARK));
    }
    opening = undefined;
  }
  return joined;
}

/** Cells such as "b=c" are ties if b or c also stands alone. "E=mc²" is otherwise one name. */
function equalsSignsAreTies(rows: readonly TextRow[]): boolean {
  // A table of scores holds no orderings. A number in the first column may count voters.
  if (rows.some(({ cells }) => cells.slice(1).some(isNumeric))) return false;
  const namesIn = ({ cells }: TextRow): string[] =>
    cells.filter((cell) => cell !== '').flatMap((cell) => splitAtEquals(cell) ?? cell);
  if (!rows.every((row) => areDistinct(namesIn(row)))) return false;

  const cells = rows.flatMap((row) => row.cells);
  const cellsWithoutTieMark = cells.filter((cell) => !cell.includes(TIE_MARK));
  const tiedNames = cellsWithoutTieMark.flatMap((cell) => splitAtEquals(cell) ?? []);

  const wholeCells = new Set(cells);
  return tiedNames.some((name) => wholeCells.has(name));
}

/**
 * Returns a function that marks the ties in a row, or undefined if the sample of rows has none.
 * Quotation marks turn this off, so quoting keeps a name such as "E=mc²" whole.
 */
export function tieMarkerFor(
  source: Source,
  separator: string,
  sample: readonly TextRow[],
): ((row: TextRow) => TextRow) | undefined {
  if (!LIST_SEPARATORS.includes(separator)) return undefined;
  const head = headOf(source).text;
  if (head.includes('"') || !/[{=]/.test(head)) return undefined;
  const hasBraces = sample.some(({ cells }) => joinBraces(cells).length < cells.length);
  const hasEqualsSigns = equalsSignsAreTies(sample);
  if (!hasBraces && !hasEqualsSigns) return undefined;

  const respace = (cell: string): string => splitAtEquals(cell)?.join(TIE_MARK) ?? cell;
  return (row) => {
    const cells = hasEqualsSigns ? row.cells.map(respace) : row.cells;
    return { ...row, cells: joinBraces(cells) };
  };
}
