import { badInput } from '../errors.js';
import { isBlank, isNumber, isNumeric, isRanking, isText, roughNumber } from './cells.js';
import { keyOf } from './names.js';
import type { Cell, GridRow } from './types.js';
import { someNames } from './wording.js';
import { ITEM, JUDGE, NAME, PLACE } from './words.js';

/** The kind of a column shows in its first rows. */
const SAMPLE = 200;
/** An item of the first row that recurs at all does so within this many rows. */
const FAR = 30_000;

const isYear = (cell: Cell): boolean => /^(?:18|19|20)\d\d$/.test(String(cell));

/** Whether any of the cells stands again in the rows, as an item of an ordering does. */
export function recurs(cells: readonly Cell[], rows: readonly GridRow[]): boolean {
  const keys = new Set(
    cells
      .filter((cell) => cell !== '')
      .flatMap((cell) => [cell, ...String(cell).split(' = ')])
      .map(keyOf),
  );
  const text = cells.join('\n');
  const isCopy = (row: GridRow): boolean =>
    row.cells[0] === cells[0] && cells.length > 1 && row.cells.join('\n') === text;
  const others = rows.filter((row) => !isCopy(row));
  // Copies alone are unanimous judges. Among other rows they may be a header, once for each page.
  if (others.length === 0) return rows.length > 0;
  return others.slice(0, FAR).some((row) => row.cells.some((cell) => keys.has(keyOf(cell))));
}

/** Judges or places have names that differ, and that are not among the items. */
function headsOrderings({ cells }: GridRow, body: readonly GridRow[]): boolean {
  const names = cells.filter((cell) => cell !== '');
  return (
    names.length > 1 && new Set(names.map(keyOf)).size === names.length && !recurs(cells, body)
  );
}

/** Whether the first row is a header. */
export function hasHeader(first: GridRow, body: readonly GridRow[]): boolean {
  if (body.length === 0) return false;
  const sample = body.slice(0, SAMPLE);
  const below = (c: number): Cell[] => sample.map((row) => row.cells[c] ?? '');
  const { cells } = first;
  const numeric = [...cells.keys()].filter((c) =>
    isNumeric(below(c).filter(isNumber).length, below(c).filter(isText).length, c),
  );
  if (numeric.length === 0) return headsOrderings(first, body);

  const corner = String(cells[0]);
  if ([ITEM, JUDGE, NAME].some((word) => word.test(corner))) return true;
  if (
    cells.length > 1 &&
    cells.every((cell) => PLACE.test(String(cell)) && /\D$/.test(String(cell))) &&
    !below(0).some((cell) => PLACE.test(String(cell)))
  )
    return true;
  if (corner === '' && cells.length > 1 && !below(0).some(isBlank)) {
    if (!numeric.includes(0) || cells.some(isText)) return true;
    if (
      cells.slice(1).every((cell, c) => roughNumber(cell) - roughNumber(cells[1]) === c) &&
      cells.length > 2
    )
      return true;
  }

  // A first column of numbers under a word may be names, of which some are numbers.
  const words = numeric.filter(
    (c) => isText(cells[c]) && !(c === 0 && cells.length > 1 && below(0).some(isText)),
  );
  const numbers = numeric.filter((c) => isNumber(cells[c]));
  if (numbers.length === 0) return words.length > 0 || numeric.some((c) => isText(cells[c]));
  const isFarFromYears = (cell: Cell): boolean => !(Math.abs(roughNumber(cell) - 1950) < 500);
  const areYears =
    numbers.every((c) => isYear(cells[c])) &&
    new Set(numbers.map((c) => cells[c])).size === numbers.length;
  if (areYears && numbers.every((c) => below(c).every(isFarFromYears))) return true;
  const isRun = numbers.length > 1 && numbers.every((c, k) => roughNumber(cells[c]) === k + 1);
  if (words.length > 0 && (areYears || isRun || words.length > numbers.length)) return true;

  const ranks = (c: number, rows: readonly GridRow[]): boolean =>
    isRanking(Float64Array.from(rows, (row) => roughNumber(row.cells[c] ?? '')));
  const spoilsRanks =
    body.length > 2 && numbers.every((c) => ranks(c, body) && !ranks(c, [first, ...body]));
  if (words.length === 0 && !spoilsRanks && !(areYears && numbers.length > 1)) return false;
  throw badInput(
    `Line ${first.line} (${someNames(cells.map(String))}) could be a header or data. Choose with --header yes or --header no.`,
  );
}
