// The section on the consensus: its ordering, its total distance, and how far to trust its places.
import type { Cell } from '../csv.js';
import { roundToDigits } from '../figures.js';
import type { Consensus, ItemSummary, ReportInput } from './input.js';
import type { Caution, CsvTable, Figure, Section, Sentence, Table } from './output.js';
import { cautionOnPlaces, formatPlaces } from './place-intervals.js';
import { intervalName, isDesign, isWeighted, withFlags } from './wording.js';

/** The total is rounded to this many digits, to hide rounding errors from fractional weights. */
const TOTAL_DISTANCE_DIGITS = 13;

/** How one ordering was chosen among several with the least total distance. */
function describeTieBreak({ panel }: ReportInput): string {
  return isDesign(panel) ? 'names chose this one' : 'mean ranks, and then names, chose this one';
}

/** The table rounds a share of a first place, or a sum of weights, to this many decimals. */
const COUNT_DECIMALS = 2;

/** Whether the consensus has only the best items, and leaves the others out. */
export function isTopList({ ordering }: Consensus, { panel }: ReportInput): boolean {
  return ordering.length < panel.itemCount;
}

/** Writes the total distance without the rounding errors of its sum. */
export function formatTotalDistance({ totalDistance }: Consensus, { style }: ReportInput): string {
  return style.formatNumber(roundToDigits(totalDistance, TOTAL_DISTANCE_DIGITS));
}

/** Says whether another ordering has the same total distance, as a clause. */
export function describeUniqueness(consensus: Consensus, input: ReportInput): string {
  const noun = isTopList(consensus, input) ? `list of ${consensus.ordering.length}` : 'ordering';
  const verdict = isDesign(input.panel) ? 'fits as well' : 'is as good';
  return `${consensus.isUnique ? 'no' : 'at least one'} other ${noun} ${verdict}`;
}

/** The summary of each item of an ordering. The list is empty until the summaries have arrived. */
function summariesOf(ordering: readonly string[], { findings }: ReportInput): ItemSummary[] {
  const byName = new Map(findings.itemSummaries?.map((summary) => [summary.item, summary]));
  return ordering.flatMap((item) => byName.get(item) ?? []);
}

function summaryCells({ meanRank, firstPlaces, timesRanked }: ItemSummary): Cell[] {
  const counts = [firstPlaces, timesRanked].map((count) => Number(count.toFixed(COUNT_DECIMALS)));
  // A fitted rank can be a hair below 0, and would then be written with a minus sign.
  return [meanRank.toFixed(2).replace('-0.00', '0.00'), ...counts];
}

function orderingTable({ ordering, placeIntervals }: Consensus, input: ReportInput): Table {
  const summaries = summariesOf(ordering, input);
  const headings = ['place'];
  if (placeIntervals) headings.push(intervalName(input.request.level));
  if (summaries.length > 0) {
    const meanRank = isDesign(input.panel) ? 'fitted rank' : 'mean rank';
    headings.push(meanRank, 'first places', 'times ranked');
  }
  const rows = ordering.map((item, index) => {
    const cells: Cell[] = [index + 1];
    if (placeIntervals) {
      cells.push(formatPlaces(placeIntervals[index], ordering.length, input.style.formatNumber));
    }
    if (summaries.length > 0) cells.push(...summaryCells(summaries[index]));
    return { name: item, cells };
  });
  return { label: 'The consensus, best first', nameHeading: 'item', headings, rows };
}

function totalDistanceSentence(consensus: Consensus, input: ReportInput): Sentence {
  const { panel } = input;
  const { formatNumber } = input.style;
  const total = formatTotalDistance(consensus, input);
  let uniqueness = describeUniqueness(consensus, input);
  if (!consensus.isUnique) uniqueness += `: ${describeTieBreak(input)}`;

  let totalWeight = 0;
  for (const weight of panel.weights) totalWeight += weight;
  const meanDistance = Math.round((100 * consensus.totalDistance) / totalWeight) / 100;

  const extent = isDesign(panel) ? 'over the items that each judge saw' : 'the least possible';
  const figures: Figure[] = [
    {
      name: 'Judges',
      value: formatNumber(panel.judges.length),
      note: isWeighted(panel) ? `with a total weight of ${formatNumber(totalWeight)}` : undefined,
    },
    { name: 'Items', value: formatNumber(panel.itemCount) },
    {
      name: 'Total distance',
      value: total,
      note: `${extent}, ${formatNumber(meanDistance)} on average`,
    },
    { name: 'Unique', value: consensus.isUnique ? 'Yes' : 'No', note: uniqueness },
  ];
  return { text: `total distance = ${total}, and ${uniqueness}`, figures };
}

function notesOnTable(consensus: Consensus, input: ReportInput): string[] {
  if (isDesign(input.panel)) {
    return ['A fitted rank allows for how strong the item’s rivals were.'];
  }
  if (!consensus.placeIntervals) return [];
  const resamples = input.style.formatNumber(input.request.resamples);
  const notes = [
    `Each interval shows how an item’s place varies over ${resamples} bootstrap resamples of the judges.`,
  ];
  if (isTopList(consensus, input)) notes.push('“Out” is off the list.');
  return notes;
}

function intervalCautions(consensus: Consensus, { panel, findings }: ReportInput): Caution[] {
  if (!consensus.placeIntervals) return [];
  const message = cautionOnPlaces(panel.voterCount, panel.itemCount, findings.agreement);
  return message === undefined ? [] : [{ code: 'NARROW_INTERVALS', message }];
}

function leftOutNotice(
  consensus: Consensus,
  { panel, request, style }: ReportInput,
): string | undefined {
  if (isDesign(panel)) return undefined;
  if (consensus.placeIntervals !== null || request.intervals === false) return undefined;
  return withFlags('The intervals would take a while, and are left out.', 'them', style);
}

function orderingCsv(consensus: Consensus, input: ReportInput): CsvTable {
  const { ordering, placeIntervals, isUnique } = consensus;
  const header = placeIntervals ? ['place', 'item', 'low', 'high'] : ['place', 'item'];
  const summaries = summariesOf(ordering, input);
  const columns = summaries.length > 0 ? (['meanRank', 'firstPlaces', 'timesRanked'] as const) : [];
  header.push(...columns);
  const rows = ordering.map((item, index) => {
    const row = [index + 1, item];
    if (placeIntervals) row.push(placeIntervals[index].low, placeIntervals[index].high);
    return [...row, ...columns.map((column) => summaries[index][column])];
  });
  const cautions = intervalCautions(consensus, input).map(({ message }) => message);
  const { noPlaceIntervalsReason } = input.findings;
  if (input.request.intervals && noPlaceIntervalsReason) cautions.push(noPlaceIntervalsReason);
  if (!isUnique) cautions.unshift(`The optimum is not unique: ${describeTieBreak(input)}.`);
  return { rows: [header, ...rows], cautions };
}

/** Every report has this section. It has only its title while the consensus is pending. */
export function consensusSection(input: ReportInput): Section {
  const method = isDesign(input.panel) ? 'least squares' : 'footrule distance';
  const heading = { id: 'consensus', title: `Consensus by ${method}` };
  const { consensus, noPlaceIntervalsReason } = input.findings;
  if (!consensus) return heading;
  return {
    ...heading,
    table: orderingTable(consensus, input),
    sentences: [totalDistanceSentence(consensus, input)],
    notes: notesOnTable(consensus, input),
    cautions: intervalCautions(consensus, input),
    noResultReason: input.request.intervals ? noPlaceIntervalsReason : undefined,
    leftOutNotice: leftOutNotice(consensus, input),
    csv: orderingCsv(consensus, input),
  };
}
