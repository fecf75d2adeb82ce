import { badInput, requireInteger } from '../../errors.js';
import { range } from '../integers.js';
import { maxArea, type AreaSet, type Kind } from '../weighting.js';

/** The entries (n + i·rowStep, k + i·columnStep) for i = 0..terms − 1. */
export interface Line {
  /** 0 if left out. */
  readonly n?: number;
  /** 0 if left out. */
  readonly k?: number;
  /** 1 if left out. */
  readonly rowStep?: number;
  /** 0 if left out. */
  readonly columnStep?: number;
  /** Whether columns count back from each row's last. */
  readonly fromEnd?: boolean;
  readonly terms: number;
}

/** The set that each term counts. One outside its row is empty. */
export function termsOf(kind: Kind, line: Line): AreaSet[] {
  const { n = 0, k = 0, rowStep = 1, columnStep = 0, fromEnd = false, terms } = line;
  requireInteger('n', n, 0);
  for (const [name, value] of Object.entries({ k, rowStep, columnStep }))
    requireInteger(name, value);
  requireInteger('terms', terms, 0);
  const steps = Math.max(0, terms - 1);
  if (n + steps * rowStep < 0) {
    throw badInput(
      `terms must be at most ${Math.floor(n / -rowStep) + 1} for n = ${n} and rowStep = ${rowStep}, since no row lies before row 0, but got ${terms}.`,
    );
  }
  requireInteger("The line's last row", n + steps * rowStep);
  return range(0, terms).map((i) => {
    const [row, column] = [n + i * rowStep, k + i * columnStep];
    return { kind, n: row, area: fromEnd ? (column < 0 ? -1 : maxArea(row) - column) : column };
  });
}
