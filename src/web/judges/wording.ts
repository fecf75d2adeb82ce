// A test's result in words.
import type { Client } from '../../client/index.js';

export type Test = Awaited<ReturnType<Client['testRankings']>>;

export const alternatives = {
  AGREEMENT: 'Agreement',
  DISAGREEMENT: 'Disagreement',
  TWO_SIDED: 'Two-sided',
};
export type Alternative = keyof typeof alternatives;

export const decimal = (value: number, maximumFractionDigits = 2): string =>
  value.toLocaleString('en', { maximumFractionDigits }).replace('-', '−');

/** Four digits if it is exact, and two if it is simulated. */
export function pValueOf({ method, pValue, log10PValue }: Test['significance']): string {
  const digits = method === 'EXACT' ? 4 : 2;
  if (pValue >= 1e-4) return String(Number(pValue.toPrecision(digits)));
  const floor = Math.floor(log10PValue);
  const [mantissa, carry] = (10 ** (log10PValue - floor)).toExponential(digits - 1).split('e');
  const exponent = String(-floor - Number(carry)).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[+digit]);
  return `${mantissa}\u00a0×\u00a010⁻${exponent}`;
}

export function methodOf({ method, relativeStandardError }: Test['significance']): string {
  if (method === 'EXACT') return 'exact';
  const percent = Number((100 * (relativeStandardError ?? 0)).toPrecision(2));
  return `simulated, with a relative standard error of ${percent}%`;
}

export function sentenceOf(
  test: Test,
  judges: readonly string[],
  alternative: Alternative,
): string {
  const { n, distance, expectedDistance, coefficient, hasTies, significance } = test;
  const side =
    alternative === 'TWO_SIDED' ? 'two-sided' : `one-sided for ${alternative.toLowerCase()}`;
  return [
    `Spearman's footrule distance between ${judges.join(' and ')} was ${decimal(distance)}`,
    ` over ${decimal(n)} ${n === 1 ? 'item' : 'items'}${hasTies ? ' with ties' : ''},`,
    ` against ${decimal(expectedDistance)} expected by chance (`,
    coefficient === null ? '' : `coefficient ${decimal(coefficient, 3)}; `,
    `p ${significance.method === 'EXACT' ? '=' : '≈'} ${pValueOf(significance)},`,
    ` ${side}, ${methodOf(significance)}).`,
  ].join('');
}
