// A test's result in words.
import type { Client } from '../../client/index.js';
import { pValueText } from '../../text/figures.js';
import { counted, decimal } from '../figures.js';

export type Test = Awaited<ReturnType<Client['testRankings']>>;

export const alternatives = {
  AGREEMENT: 'Agreement',
  DISAGREEMENT: 'Disagreement',
  TWO_SIDED: 'Two-sided',
};
export type Alternative = keyof typeof alternatives;

export function pValueOf(significance: Test['significance']): string {
  const raised = (digits: string): string => digits.replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[+digit]);
  return pValueText(significance).replace(
    /e-(\d+)/,
    (_, exponent: string) => ` × 10⁻${raised(exponent)}`,
  );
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
    ` over ${counted(n, 'item')}${hasTies ? ' with ties' : ''},`,
    ` against ${decimal(expectedDistance)} expected by chance (`,
    coefficient === null ? '' : `coefficient ${decimal(coefficient, 3)}; `,
    `p ${significance.method === 'EXACT' ? '=' : '≈'} ${pValueOf(significance)},`,
    ` ${side}, ${methodOf(significance)}).`,
  ].join('');
}
