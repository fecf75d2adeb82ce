// The section on the judges who differ most from the consensus.
import type { Judges, ReportInput } from './input.js';
import type { Section } from './output.js';
import { isWeighted } from './wording.js';

/** A short list shows who stands out, and keeps the report on one screen. */
const SHORT_LIST_JUDGES = 5;

/**
 * Chooses the judges to list, by their indices and furthest first. A judge of weight 0 has no say
 * in the consensus, so such judges are left off the short list, and come last in the full one.
 */
function chooseJudges(
  { weights }: Judges,
  distances: readonly number[],
  listsEveryJudge: boolean,
): number[] {
  const furthestFirst = [...distances.keys()].sort((a, b) => distances[b] - distances[a]);
  const counted = furthestFirst.filter((judge) => weights[judge] > 0);
  if (!listsEveryJudge) return counted.slice(0, SHORT_LIST_JUDGES);
  const uncounted = furthestFirst.filter((judge) => weights[judge] === 0);
  return [...counted, ...uncounted];
}

/** The report has this section once the consensus has arrived. */
export function furthestSection({ panel, findings, style }: ReportInput): Section | undefined {
  if (!findings.consensus) return undefined;
  const { distances } = findings.consensus;
  const analysed = panel.analysed ?? panel;
  const { judges, weights } = analysed;

  const listed = chooseJudges(analysed, distances, style.listsEveryJudge);
  const showsWeights = style.listsEveryJudge && isWeighted(analysed);
  const rows = listed.map((judge) => ({
    name: judges[judge],
    cells: showsWeights ? [distances[judge], weights[judge]] : [distances[judge]],
  }));

  const notes: string[] = [];
  if (judges.length < panel.judges.length) notes.push('Judges who rank alike share a row.');
  if (listed.some((judge) => weights[judge] === 0)) notes.push('Judges of weight 0 come last.');
  notes.push(
    'These have no p-values: one against a consensus that includes the judge means nothing.',
  );

  return {
    id: 'furthest',
    title: 'Furthest from the consensus',
    table: {
      label: 'Distances from the consensus',
      nameHeading: 'judge',
      headings: showsWeights ? ['distance', 'weight'] : ['distance'],
      rows,
    },
    notes,
  };
}
