// The main results in a few sentences, for a user to quote in a paper.
import { describeAgreement, describeFriedman } from './agreement.js';
import { CAMPS_FINDING, hasCamps } from './camps.js';
import { describeUniqueness, formatTotalDistance, isTopList } from './consensus.js';
import type { Concentration, Consensus, ReportInput } from './input.js';
import { formatTheta, hasInterval } from './theta.js';
import { formatCount, intervalName, isDesign, isWeighted } from './wording.js';

/** A sentence that named more items than this would be too long to quote. */
const MAX_NAMED_ITEMS = 10;

function citeConsensus(consensus: Consensus, input: ReportInput): string {
  const { panel, style } = input;
  const { formatNumber } = style;
  const { ordering } = consensus;

  const judges = formatCount(
    panel.judges.length,
    isWeighted(panel) ? 'weighted judge' : 'judge',
    style,
  );
  let items = formatCount(panel.itemCount, 'item', style);
  if (isTopList(consensus, input)) items = `the top ${formatNumber(ordering.length)} of ${items}`;
  const verb = ordering.length > MAX_NAMED_ITEMS ? 'begins' : 'is';
  const order = ordering.slice(0, MAX_NAMED_ITEMS).join(' > ');
  const total = formatTotalDistance(consensus, input);
  const uniqueness = describeUniqueness(consensus, input);
  const method = isDesign(panel) ? 'least-squares' : 'footrule';
  return `The ${method} consensus of ${judges} on ${items} ${verb} ${order} (total distance ${total}; ${uniqueness}).`;
}

function citeTheta(concentration: Concentration, level: number): string {
  const { value, interval } = formatTheta(concentration);
  const range = hasInterval(concentration) ? ` (${intervalName(level)} ${interval})` : '';
  return `With its centre unknown, the Mallows model's theta is ${value}${range}.`;
}

/** Cites the consensus, with the agreement and theta if they are known. */
export function citation(input: ReportInput): string | undefined {
  const { agreement, consensus, concentration } = input.findings;
  if (!consensus) return undefined;
  const sentences: string[] = [];
  if (agreement) {
    sentences.push(describeAgreement(agreement, input.panel));
    const friedman = describeFriedman(agreement, input.panel);
    if (friedman !== undefined) sentences.push(friedman);
  }
  sentences.push(citeConsensus(consensus, input));
  if (hasCamps(input)) sentences.push(CAMPS_FINDING);
  else if (concentration) sentences.push(citeTheta(concentration, input.request.level));
  return sentences.join(' ');
}
