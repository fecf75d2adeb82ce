// For n ≥ k, entry (n,k) is a polynomial in n of degree k. So is a sum of entries up to column k.
import { checkFailed } from '../checks.js';
import { range } from '../integers.js';
import type { Tables } from '../tables.js';
import { weightings, type Kind } from '../weighting.js';
import { sweepEntries, type Entries } from './entry.js';
import type { Span } from './span.js';

/** For every n ≥ k, entry (n,k) is Σ coefficients[j]·binomial(n − k, j). */
export interface ClosedForm {
  readonly k: number;
  readonly coefficients: readonly bigint[];
  readonly latex: string;
}

export type Column = Omit<Span, 'n'>;

export const columnKey = ({ least, most }: Column): string => `${least}..${most}`;

/** The distinct columns of some spans. */
export function columnsOf(spans: readonly Span[]): Column[] {
  return [...new Map(spans.map((span) => [columnKey(span), span])).values()];
}

export function closedForm(kind: Kind, k: number, tables: Tables): ClosedForm {
  const [coefficients] = coefficientsOf(kind, [{ least: k, most: k }], tables);
  return { k, coefficients, latex: latexOf(kind, k, coefficients) };
}

/** Spans with n ≥ most, from the closed forms of their columns. */
export function evaluateColumns(kind: Kind, spans: readonly Span[], tables: Tables): bigint[] {
  const columns = columnsOf(spans);
  const forms = coefficientsOf(kind, columns, tables);
  const formOf = new Map(columns.map((column, i) => [columnKey(column), forms[i]]));
  return spans.map((span) => {
    let [sum, binomial] = [0n, 1n];
    formOf.get(columnKey(span))?.forEach((coefficient, j) => {
      sum += coefficient * binomial;
      binomial = (binomial * BigInt(span.n - span.most - j)) / BigInt(j + 1);
    });
    return sum;
  });
}

/** Rows k..2k fix the polynomial of column k, and row 2k + 1 must fit it. One sweep gives them for all the columns. */
function coefficientsOf(kind: Kind, columns: readonly Column[], tables: Tables): bigint[][] {
  return tables.get(`closed forms ${kind} ${columns.map(columnKey).join()}`, () => {
    const spans = columns
      .flatMap(({ least, most }, column) =>
        range(most, 2 * most + 2).map((n) => ({ n, least, most, column })),
      )
      .sort((a, b) => a.n - b.n);
    const entries: Entries = { kind, spans, sweep: 'whole' };
    const values = columns.map((): bigint[] => []);
    sweepEntries(entries).forEach((value, i) => values[spans[i].column].push(value));
    const bytes = columns.reduce((sum, { most }) => sum + (most + 1) * (most + 32), 0);
    return { forms: values.map(polynomialThrough), bytes };
  }).forms;
}

/** The forward differences, of which the last must be 0. */
function polynomialThrough(values: bigint[]): bigint[] {
  for (let order = 1; order < values.length; order++) {
    for (let i = values.length - 1; i >= order; i--) values[i] -= values[i - 1];
  }
  if (values.pop() === 0n) return values;
  throw checkFailed(`Column ${values.length - 1} is no polynomial of that degree`);
}

function latexOf(kind: Kind, k: number, coefficients: readonly bigint[]): string {
  const terms = coefficients.flatMap((coefficient, j) => {
    if (coefficient === 0n) return [];
    if (j === 0) return [String(coefficient)];
    return [`${coefficient === 1n ? '' : coefficient}\\binom{n-${k}}{${j}}`];
  });
  return `${weightings[kind].symbol}(n,${k}) = ${terms.join(' + ')}`;
}
