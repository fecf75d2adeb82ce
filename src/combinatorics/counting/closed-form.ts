import type { Tables } from '../tables.js';
import { weightings, type AreaSet, type Kind } from '../weighting.js';
import { reconstruct } from './crt.js';
import { entryPrimes } from './entry.js';
import { rowsRegion } from './region.js';
import { Sweep } from './sweep.js';

/** For every n ≥ k, entry (n,k) is Σ coefficients[j]·binomial(n − k, j). */
export interface ClosedForm {
  readonly coefficients: readonly bigint[];
  readonly latex: string;
}

export function closedForm(kind: Kind, k: number, tables: Tables): ClosedForm {
  return tables.get(`closed form ${kind} ${k}`, () => {
    const coefficients = forwardDifferences(column(kind, k));
    const latex = latexOf(kind, k, coefficients);
    return { coefficients, latex, bytes: 2 * latex.length };
  });
}

/** An entry with n ≥ area, from the closed form of its column. */
export function evaluateColumn({ kind, n, area }: AreaSet, tables: Tables): bigint {
  let [sum, binomial] = [0n, 1n];
  closedForm(kind, area, tables).coefficients.forEach((coefficient, j) => {
    sum += coefficient * binomial;
    binomial = (binomial * BigInt(n - area - j)) / BigInt(j + 1);
  });
  return sum;
}

/** Entries (k,k)..(2k,k), which fix a polynomial of degree k. The last is the largest. */
function column(kind: Kind, k: number): bigint[] {
  const primes = entryPrimes({ kind, n: 2 * k, area: k });
  const sweep = new Sweep(kind, rowsRegion(2 * k, k));
  const residues = primes.map((prime) => {
    const entries: number[] = [];
    sweep.run(prime, (n, h) => {
      if (h === 0 && n >= k) entries.push(sweep.row(n).at(k) ?? 0);
    });
    return entries;
  });
  return reconstruct(primes, residues);
}

function forwardDifferences(values: bigint[]): bigint[] {
  for (let order = 1; order < values.length; order++) {
    for (let i = values.length - 1; i >= order; i--) values[i] -= values[i - 1];
  }
  return values;
}

function latexOf(kind: Kind, k: number, coefficients: readonly bigint[]): string {
  const terms = coefficients.flatMap((coefficient, j) => {
    if (coefficient === 0n) return [];
    if (j === 0) return [String(coefficient)];
    return [`${coefficient === 1n ? '' : coefficient}\\binom{n-${k}}{${j}}`];
  });
  return `${weightings[kind].symbol}(n,${k}) = ${terms.join(' + ')}`;
}
