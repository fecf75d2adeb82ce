import { badInput, requireInteger } from '../../errors.js';
import { range } from '../integers.js';
import { maxArea, type AreaSet, type Kind } from '../weighting.js';

/**
 * A straight line of entries through a triangle, such as a column or a diagonal. Term i is the
 * entry in row n + i·rowStep and column k + i·columnStep. An entry outside its row is 0.
 *
 * For example, `{ k: 3, terms: 10 }` is column 3 of rows 0 to 9.
 */
export interface Line {
  /** The row of the first term, or 0 if left out. */
  readonly n?: number;
  /** The column of the first term, or 0 if left out. */
  readonly k?: number;
  /** What each term adds to the row, or 1 if left out. No term may lie before row 0. */
  readonly rowStep?: number;
  /** What each term adds to the column, or 0 if left out. */
  readonly columnStep?: number;
  /** Whether columns count back from the end of each row, so that column 0 is its last entry. */
  readonly fromEnd?: boolean;
  /** Whether each term is the sum of its row's entries up to its column, and not one entry. */
  readonly atMost?: boolean;
  /** The number of entries. */
  readonly terms: number;
}

/**
 * Checks a line, and gives the set that each term counts. A term outside its row is an empty set.
 * Under `atMost`, a term past its row's end is the row's last set instead.
 */
export function termsOf(kind: Kind, line: Line): AreaSet[] {
  const { n = 0, k = 0, rowStep = 1, columnStep = 0, fromEnd = false, terms } = line;
  requireInteger('n', n, 0);
  requireInteger('k', k);
  requireInteger('rowStep', rowStep);
  requireInteger('columnStep', columnStep);
  requireInteger('terms', terms, 0);
  const steps = Math.max(0, terms - 1);
  if (n + steps * rowStep < 0) {
    const mostTerms = Math.floor(n / -rowStep) + 1;
    throw badInput(
      `terms must be at most ${mostTerms} for n = ${n} and `,
      { argument: 'rowStep' },
      ` = ${rowStep}, since no row lies before row 0, but got ${terms}.`,
    );
  }
  requireInteger("The line's last row", n + steps * rowStep);
  return range(0, terms).map((i) => {
    const row = n + i * rowStep;
    const column = k + i * columnStep;
    if (line.atMost && column < 0 && fromEnd) return { kind, n: row, area: maxArea(row) };
    const area = fromEnd ? areaFromEnd(row, column) : column;
    return { kind, n: row, area: line.atMost ? Math.min(area, maxArea(row)) : area };
  });
}

function areaFromEnd(row: number, column: number): number {
  // A negative column lies past the row's end, but in a very long row the subtraction could round
  // back into the row. The area −1 is returned instead, since it is outside every row.
  return column < 0 ? -1 : maxArea(row) - column;
}
