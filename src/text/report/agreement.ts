// The report's headline: whether the judges agree more than by chance, by Kendall's W.
import { SIGNIFICANCE_LEVEL } from '../significance.js';
import type { Agreement, ReportInput } from './input.js';
import type { Headline } from './output.js';
import { roundSimulated } from './wording.js';

/** The F approximation is not known to hold further out in its tail than this p-value. */
const MIN_APPROXIMATED_P_VALUE = 1e-4;

/**
 * W runs from 0 to 1, so a W above this looks like agreement. If the test is not significant even
 * so, the headline explains that there are too few rankings.
 */
const HIGH_KENDALL_W = 0.5;

/** Whether the test of agreement is significant. */
export function judgesAgree({ pValue }: Agreement): boolean {
  return pValue <= SIGNIFICANCE_LEVEL;
}

function describeTest({ kendallW, pValue, shuffles }: Agreement): string {
  const isApproximated = shuffles === null;
  const method = isApproximated ? 'F approximation' : `${shuffles.toLocaleString('en')} shuffles`;
  // The real panel counts as one more shuffle, so no p-value is below 1/(shuffles + 1).
  const leastPValue = isApproximated ? MIN_APPROXIMATED_P_VALUE : 1 / (shuffles + 1);
  const p = pValue <= leastPValue ? `at most ${leastPValue}` : `= ${roundSimulated(pValue)}`;
  return `Kendall's W = ${roundSimulated(kendallW)}, p ${p} (${method})`;
}

/** States the result of the test of agreement, in a sentence or two. */
export function describeAgreement(agreement: Agreement, voterCount: number): string {
  const judges = `The ${voterCount.toLocaleString('en')} judges`;
  const test = describeTest(agreement);
  if (judgesAgree(agreement)) return `${judges} agree more than by chance: ${test}.`;

  const warning =
    agreement.kendallW > HIGH_KENDALL_W
      ? 'So few rankings can be this alike by luck, and any ordering of theirs may be noise.'
      : 'Any ordering of theirs may be noise.';
  return `${judges} agree no more than by chance: ${test}. ${warning}`;
}

/** Gives the result of the test of agreement, or the reason why the rankings allow no test. */
export function agreementHeadline({ panel, findings }: ReportInput): Headline | undefined {
  const { agreement, noAgreementReason } = findings;
  if (agreement) {
    const text = describeAgreement(agreement, panel.voterCount);
    return { text, judgesAgree: judgesAgree(agreement) };
  }
  if (noAgreementReason === undefined) return undefined;
  return { text: noAgreementReason, judgesAgree: false };
}
