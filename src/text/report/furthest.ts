// The section on the judges who differ most from the consensus.
import type { Judges, ReportInput, ReportStyle } from './input.js';
import type { Section, Sentence } from './output.js';
import { isDesign, isWeighted } from './wording.js';

/** A short list shows who stands out, and keeps the report on one screen. */
const SHORT_LIST_JUDGES = 5;
/** The list may grow to this length, to take in all who are tied for its last place. */
const MAX_JUDGES_WITH_TIES = 10;

/**
 * The judges to list, by their indices and furthest first, and a sentence on those who come next.
 */
interface Listing {
  readonly listed: number[];
  readonly sentences: Sentence[];
}

/** A short list never names some of the judges who share a distance and leaves out the others. */
function shorten(
  furthestFirst: number[],
  distances: readonly number[],
  style: ReportStyle,
): Listing {
  if (furthestFirst.length <= SHORT_LIST_JUDGES) return { listed: furthestFirst, sentences: [] };
  const lastDistance = distances[furthestFirst[SHORT_LIST_JUDGES - 1]];
  const withTies = furthestFirst.filter((judge) => distances[judge] >= lastDistance);
  if (withTies.length <= MAX_JUDGES_WITH_TIES) return { listed: withTies, sentences: [] };

  const listed = withTies.filter((judge) => distances[judge] > lastDistance);
  const tied = withTies.slice(listed.length);
  if (tied.length === furthestFirst.length) {
    const text = `All ${style.formatNumber(tied.length)} judges are at the distance ${lastDistance}.`;
    return { listed, sentences: [{ text }] };
  }
  const place = listed.length === 0 ? 'the greatest' : 'the next';
  const text = `${style.formatNumber(tied.length)} judges share ${place} distance, ${lastDistance}.`;
  return { listed, sentences: [{ text }] };
}

/**
 * A judge of weight 0 has no say in the consensus, so such judges are left off the short list, and
 * come last in the full one. A judge who ranked nothing differs from no one, and is on neither.
 */
function chooseJudges(
  { weights, rankedCounts }: Judges,
  distances: readonly number[],
  style: ReportStyle,
): Listing {
  const answering = [...distances.keys()].filter((judge) => rankedCounts[judge] > 0);
  const furthestFirst = answering.sort((a, b) => distances[b] - distances[a]);
  const counted = furthestFirst.filter((judge) => weights[judge] > 0);
  if (!style.listsEverything) return shorten(counted, distances, style);
  const uncounted = furthestFirst.filter((judge) => weights[judge] === 0);
  return { listed: [...counted, ...uncounted], sentences: [] };
}

/** The report has this section once the consensus has arrived. */
export function furthestSection({ panel, findings, style }: ReportInput): Section | undefined {
  if (!findings.consensus) return undefined;
  const { distances } = findings.consensus;
  const analysed = panel.analysed ?? panel;
  const { judges, weights } = analysed;

  const { listed, sentences } = chooseJudges(analysed, distances, style);
  const showsWeights = style.listsEverything && isWeighted(analysed);
  const rows = listed.map((judge) => ({
    name: judges[judge],
    cells: showsWeights ? [distances[judge], weights[judge]] : [distances[judge]],
  }));

  const notes: string[] = [];
  if (isDesign(panel)) notes.push('Each distance is over the items that the judge saw.');
  if (judges.length < panel.judges.length) notes.push('Judges who rank alike share a row.');
  if (listed.some((judge) => weights[judge] === 0)) notes.push('Judges of weight 0 come last.');
  notes.push(
    'These have no p-values: one against a consensus that includes the judge means nothing.',
  );

  const table = {
    label: 'Distances from the consensus',
    nameHeading: 'judge',
    headings: showsWeights ? ['distance', 'weight'] : ['distance'],
    rows,
  };
  return {
    id: 'furthest',
    title: 'Furthest from the consensus',
    table: rows.length > 0 ? table : undefined,
    sentences,
    notes,
  };
}
