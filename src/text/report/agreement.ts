// Whether the judges agree more than by chance, by Kendall's W, which is Friedman's test.
import { SIGNIFICANCE_LEVEL } from '../significance.js';
import type { Agreement, PanelSummary } from './input.js';
import { isDesign, roundSimulated } from './wording.js';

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

function describePValue({ pValue, shuffles }: Agreement): string {
  const isApproximated = shuffles === null;
  const method = isApproximated ? 'F approximation' : `${shuffles.toLocaleString('en')} shuffles`;
  // The real panel counts as one more shuffle, so no p-value is below 1/(shuffles + 1).
  const leastPValue = isApproximated ? MIN_APPROXIMATED_P_VALUE : 1 / (shuffles + 1);
  const p = pValue <= leastPValue ? `at most ${leastPValue}` : `= ${roundSimulated(pValue)}`;
  return `p ${p} (${method})`;
}

/** States the result of the test of agreement, in a sentence or two. */
export function describeAgreement(agreement: Agreement, panel: PanelSummary): string {
  const judges = `The ${panel.voterCount.toLocaleString('en')} judges`;
  // If the judges saw different items, W is a generalisation of Kendall's.
  const name = isDesign(panel) ? 'W' : "Kendall's W";
  const test = `${name} = ${roundSimulated(agreement.kendallW)}, ${describePValue(agreement)}`;
  if (judgesAgree(agreement)) return `${judges} agree more than by chance: ${test}.`;

  const warning =
    agreement.kendallW > HIGH_KENDALL_W
      ? 'So few rankings can be this alike by luck, and any ordering of theirs may be noise.'
      : 'Any ordering of theirs may be noise.';
  return `${judges} agree no more than by chance: ${test}. ${warning}`;
}

/** States the same test as papers do, or gives undefined if Friedman's statistic does not apply. */
export function describeFriedman(agreement: Agreement, panel: PanelSummary): string | undefined {
  const { chiSquare, degreesOfFreedom } = agreement;
  if (chiSquare === null) return undefined;
  const statistic = `χ²(${degreesOfFreedom}, N = ${panel.voterCount}) = ${chiSquare.toFixed(2)}`;
  return `Friedman's test gives ${statistic}, ${describePValue(agreement)}.`;
}
