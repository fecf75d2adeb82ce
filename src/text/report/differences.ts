// The section on which items differ: Friedman's test of all the items together, and Nemenyi's test
// of each pair. Two items differ if their mean ranks lie more than a "critical difference" apart.
import { roundToDigits } from '../figures.js';
import { describeFriedman, judgesAgree } from './agreement.js';
import type { Differences, ReportInput } from './input.js';
import type { Caution, Section, Table } from './output.js';
import { formatCount } from './wording.js';

/** With more items, the pairs would be most of the output, and the diagram could not be read. */
export const MAX_ITEMS_WITH_DIFFERENCES = 200;

/** A short list has all the pairs of five items. */
const SHORT_LIST_PAIRS = 10;

/** The p-values rest on the normal distribution, which is no guide further out than this. */
const MIN_SHOWN_P_VALUE = 1e-4;

/** This many digits hide the rounding error of 1 − 0.95. */
const LEVEL_DIGITS = 12;

/** Nemenyi's test is an approximation, which finds too much if both judges and items are few. */
const WITHOUT_AGREEMENT: Caution = {
  code: 'PAIRS_WITHOUT_AGREEMENT',
  message:
    'The test of agreement finds nothing, and is the more reliable, so do not trust these pairs.',
};

/** The chance of any false difference that goes with a confidence level: 0.05 for 0.95. */
export function levelOfDifferences(confidence: number): number {
  return roundToDigits(1 - confidence, LEVEL_DIGITS);
}

/** Says how many pairs of items differ. */
export function describePairCount({ pairs }: Differences, { panel, style }: ReportInput): string {
  const allPairs = (panel.itemCount * (panel.itemCount - 1)) / 2;
  if (allPairs === 1) {
    return `The two items ${pairs.length === 0 ? 'do not differ' : 'differ'} by more than chance.`;
  }
  const count = pairs.length === 0 ? 'none' : style.formatNumber(pairs.length);
  const verb = pairs.length > 1 ? 'differ' : 'differs';
  return `Of the ${style.formatNumber(allPairs)} pairs of items, ${count} ${verb} by more than chance.`;
}

function formatPairPValue(pValue: number): string {
  return pValue < MIN_SHOWN_P_VALUE ? `< ${MIN_SHOWN_P_VALUE}` : String(roundToDigits(pValue, 3));
}

function pairsTable(pairs: Differences['pairs']): Table | undefined {
  if (pairs.length === 0) return undefined;
  return {
    label: 'The pairs of items that differ',
    nameHeading: 'better > worse',
    headings: ['p-value'],
    rows: pairs.map(({ better, worse, pValue }) => ({
      name: `${better} > ${worse}`,
      cells: [formatPairPValue(pValue)],
    })),
  };
}

/** Rankings that allow no test of agreement get no such section. */
export function differencesSection(input: ReportInput): Section | undefined {
  const { panel, findings, request, style } = input;
  const { agreement, differences, noDifferencesReason } = findings;
  if (!agreement) return undefined;

  const heading = { id: 'differences', title: 'Which items differ' };
  const friedman = describeFriedman(agreement, panel);
  const sentences = friedman === undefined ? [] : [{ text: friedman }];
  if (!differences) return { ...heading, sentences, noResultReason: noDifferencesReason };

  const { pairs, criticalDifference } = differences;
  const listed = style.listsEverything ? pairs : pairs.slice(0, SHORT_LIST_PAIRS);
  if (listed.length < pairs.length) {
    const rest = formatCount(pairs.length - listed.length, 'more pair', style);
    sentences.unshift({ text: `This list leaves out ${rest}.` });
  }
  if (pairs.length === 0) sentences.unshift({ text: 'No two items differ by more than chance.' });
  sentences.push({
    text: `By Nemenyi's test at ${levelOfDifferences(request.level)}, two items differ if their mean ranks are more than ${roundToDigits(criticalDifference, 3)} apart.`,
  });
  return {
    ...heading,
    table: pairsTable(listed),
    sentences,
    cautions: pairs.length > 0 && !judgesAgree(agreement) ? [WITHOUT_AGREEMENT] : [],
    notes: [
      'The p-values allow for the number of pairs. The result for a pair depends on which other items were ranked.',
    ],
  };
}
