// The report's opening, which gives the finding in a few plain sentences.
import { describeAgreement, judgesAgree } from './agreement.js';
import { cautionOnCamps } from './camps.js';
import { describePairCount } from './differences.js';
import type { Consensus, ReportInput } from './input.js';
import type { Caution, Headline } from './output.js';
import { formatCount } from './wording.js';

/** The opening names this many of the best items. */
const NAMED_PLACES = 3;

/** What a reader must know to understand the test of agreement. */
function explainTest({ panel, style }: ReportInput): string[] {
  const { blankVoterCount, hasImportance, chanceW } = panel;
  const sentences: string[] = [];
  if (blankVoterCount > 0) {
    const judges = formatCount(blankVoterCount, 'judge', style);
    sentences.push(`This leaves out ${judges} who ranked nothing.`);
  }
  if (hasImportance) {
    sentences.push('The weights say how much each judge counts, and add no further judges.');
  }
  const hasGaps = Array.from(panel.rankedCounts).some(
    (count) => count > 0 && count < panel.itemCount,
  );
  if (chanceW !== undefined && hasGaps) {
    sentences.push(
      `The judges saw different items, so random judges would get a W of about ${chanceW.toPrecision(2)}, and even a perfect order may get less than 1.`,
    );
  }
  return sentences;
}

function describeBest({ ordering, isUnique }: Consensus): string {
  const [best, ...next] = ordering.slice(0, NAMED_PLACES);
  const followers = next.length > 0 ? `, followed by ${next.join(' and ')}` : '';
  const rivals = isUnique ? '' : ', though another ordering is as good';
  return `Their consensus puts ${best} first${followers}${rivals}.`;
}

/** What judges who agree have agreed on. */
function describeFinding(input: ReportInput): string[] {
  const { consensus, differences } = input.findings;
  const sentences: string[] = [];
  if (consensus) sentences.push(describeBest(consensus));
  if (differences) sentences.push(describePairCount(differences, input));
  return sentences;
}

/** The cautions that the opening holds. */
export function headlineCautions(input: ReportInput): Caution[] {
  const { agreement } = input.findings;
  if (!agreement) return [];
  const camps = cautionOnCamps(input);
  if (judgesAgree(agreement)) return camps;
  return [{ code: 'NO_AGREEMENT', message: describeAgreement(agreement, input.panel) }, ...camps];
}

/** Gives the finding, or the reason why the rankings allow no test of agreement. */
export function buildHeadline(input: ReportInput): Headline | undefined {
  const { agreement, noAgreementReason } = input.findings;
  if (!agreement) {
    if (noAgreementReason === undefined) return undefined;
    return { text: noAgreementReason, judgesAgree: false, details: [], warnings: [] };
  }
  const finding = judgesAgree(agreement) ? describeFinding(input) : [];
  return {
    text: describeAgreement(agreement, input.panel),
    judgesAgree: judgesAgree(agreement),
    details: [...explainTest(input), ...finding],
    warnings: cautionOnCamps(input).map(({ message }) => message),
  };
}
