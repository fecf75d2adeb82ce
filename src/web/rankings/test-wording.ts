// The footrule test of two judges, in words.
import type { Alternative, TestRankingsQuery } from '../../client/index.js';
import { formatPValue, roundToDigits } from '../../text/figures.js';
import type { Significance } from '../../text/report/input.js';
import { formatCount, formatDecimal, superscript } from '../format.js';

/** The result of the footrule test. */
export type Test = TestRankingsQuery['compareRankings'];

/** The name of each alternative hypothesis. */
export const alternatives: Record<Alternative, string> = {
  AGREEMENT: 'Agreement',
  DISAGREEMENT: 'Disagreement',
  TWO_SIDED: 'Two-sided',
};

/** Writes a p-value with a power of ten, such as 1.2 × 10⁻⁷, which the CLI prints as 1.2e-7. */
function typesetPValue(significance: Significance): string {
  return formatPValue(significance).replace(
    /e-(\d+)/,
    (_, exponent: string) => ` × 10⁻${superscript(exponent)}`,
  );
}

/** Writes a p-value that stands alone, marked with ≈ if it is simulated. */
export function markedPValue(significance: Significance): string {
  const mark = significance.method === 'EXACT' ? '' : '≈ ';
  return mark + typesetPValue(significance);
}

/** Says how a p-value was found, and how precise a simulated one is. */
export function describeMethod({ method, relativeStandardError }: Significance): string {
  if (method === 'EXACT') return 'exact';
  const percent = roundToDigits(100 * (relativeStandardError ?? 0), 2);
  return `simulated, with a relative standard error of ${percent}%`;
}

/** States the test's result in one sentence, for a user to quote in a paper. */
export function citeTest(test: Test, judges: readonly string[], alternative: Alternative): string {
  const { coefficient, significance } = test;
  const names = judges.join(' and ');
  const distance = formatDecimal(test.distance);
  const items = formatCount(test.n, 'item') + (test.hasTies ? ' with ties' : '');
  const expected = formatDecimal(test.expectedDistance);

  const relation = significance.method === 'EXACT' ? '=' : '≈';
  const sides =
    alternative === 'TWO_SIDED' ? 'two-sided' : `one-sided for ${alternative.toLowerCase()}`;
  let details = `p ${relation} ${typesetPValue(significance)}, ${sides}, ${describeMethod(significance)}`;
  if (coefficient !== null) details = `coefficient ${formatDecimal(coefficient, 3)}; ${details}`;

  return `Spearman's footrule distance between ${names} was ${distance} over ${items}, against ${expected} expected by chance (${details}).`;
}
