// Closed forms of a triangle's columns.
//
// For n ≥ k, entry (n,k) is a polynomial in n of degree k, and so is a sum of entries up to column
// k. The polynomial is found by Newton's forward differences from rows k..2k, and row 2k + 1 checks
// it. It then gives the entry of any row n ≥ k, however large n is.
import { checkFailed } from '../checks.js';
import { range } from '../integers.js';
import type { Tables } from '../tables.js';
import { weightings, type Kind } from '../weighting.js';
import { sweepEntries } from './entry.js';
import type { Span } from './span.js';

/** A coefficient of column k takes about this much heap, and k bytes more for its digits. */
const COEFFICIENT_BYTES = 32;

/**
 * A formula for column k of a triangle. For every n ≥ k, the entry in row n is the sum over j of
 * coefficients[j]·binomial(n − k, j), which is a polynomial in n of degree k.
 */
export interface ClosedForm {
  /** The column: half the total displacement of the permutations, or the area of the paths. */
  readonly k: number;
  /** The k + 1 coefficients, for j from 0 to k. */
  readonly coefficients: readonly bigint[];
  /** The formula as a LaTeX equation, without delimiters. */
  readonly latex: string;
}

/** One column, or several neighbouring columns whose sum is wanted. */
export type Column = Omit<Span, 'n'>;

/** A string that is equal for equal columns. */
export function columnKey({ least, most }: Column): string {
  return `${least}..${most}`;
}

/** The distinct columns of some spans (runs of neighbouring entries: see span.ts). */
export function columnsOf(spans: readonly Span[]): Column[] {
  const byKey = new Map(spans.map((span) => [columnKey(span), span]));
  return [...byKey.values()];
}

/** Whether a triangle's columns are polynomials in n. They are unless its rows begin with zeros. */
export function hasClosedForms(kind: Kind): boolean {
  return weightings[kind].firstArea === undefined;
}

/** Finds and checks the closed form of column k. */
export function closedForm(kind: Kind, k: number, tables: Tables): ClosedForm {
  const [coefficients] = cachedCoefficients(kind, [{ least: k, most: k }], tables);
  return { k, coefficients, latex: toLatex(kind, k, coefficients) };
}

/** Each span's sum, from the closed form of its column. Every span must have n ≥ most. */
export function evaluateColumns(kind: Kind, spans: readonly Span[], tables: Tables): bigint[] {
  const columns = columnsOf(spans);
  const coefficients = cachedCoefficients(kind, columns, tables);
  const byColumn = new Map(columns.map((column, i) => [columnKey(column), coefficients[i]]));
  return spans.map((span) => evaluate(byColumn.get(columnKey(span))!, span.n - span.most));
}

/** Σ coefficients[j]·binomial(x, j). */
function evaluate(coefficients: readonly bigint[], x: number): bigint {
  let sum = 0n;
  let binomial = 1n;
  coefficients.forEach((coefficient, j) => {
    sum += coefficient * binomial;
    binomial = (binomial * BigInt(x - j)) / BigInt(j + 1);
  });
  return sum;
}

function cachedCoefficients(kind: Kind, columns: readonly Column[], tables: Tables): bigint[][] {
  const key = `closed forms ${kind} ${columns.map(columnKey).join()}`;
  const table = tables.get(key, () => ({
    coefficients: findCoefficients(kind, columns),
    bytes: columns.reduce((sum, { most }) => sum + (most + 1) * (most + COEFFICIENT_BYTES), 0),
  }));
  return table.coefficients;
}

/** The coefficients of each column. One sweep gives rows k..2k + 1 of all the columns. */
function findCoefficients(kind: Kind, columns: readonly Column[]): bigint[][] {
  const spans = columns.flatMap(({ least, most }, column) =>
    range(most, 2 * most + 2).map((n) => ({ n, least, most, column })),
  );
  spans.sort((a, b) => a.n - b.n);
  const values = sweepEntries({ kind, spans, sweep: 'whole' });
  const valuesByColumn = columns.map((): bigint[] => []);
  spans.forEach(({ column }, i) => valuesByColumn[column].push(values[i]));
  return valuesByColumn.map(toForwardDifferences);
}

/**
 * Turns k + 2 values in place into their forward differences of orders 0 to k. Throws unless the
 * difference of order k + 1 is 0, as it is for a polynomial of degree k.
 */
function toForwardDifferences(values: bigint[]): bigint[] {
  for (let order = 1; order < values.length; order++) {
    for (let i = values.length - 1; i >= order; i--) values[i] -= values[i - 1];
  }
  const lastDifference = values.pop();
  if (lastDifference === 0n) return values;
  throw checkFailed(`Column ${values.length - 1} is not a polynomial of that degree`);
}

function toLatex(kind: Kind, k: number, coefficients: readonly bigint[]): string {
  const terms: string[] = [];
  coefficients.forEach((coefficient, j) => {
    if (coefficient === 0n) return;
    if (j === 0) terms.push(String(coefficient));
    else terms.push(`${coefficient === 1n ? '' : coefficient}\\binom{n-${k}}{${j}}`);
  });
  const { symbol } = weightings[kind];
  const name = symbol.length > 1 ? `\\mathrm{${symbol}}` : symbol;
  return `${name}(n,${k}) = ${terms.join(' + ')}`;
}
