// The section on the consensus: its ordering, its total distance, and how far to trust its places.
import type { Cell } from '../csv.js';
import { roundToDigits } from '../figures.js';
import type { Consensus, ReportInput } from './input.js';
import type { CsvTable, Figure, Section, Sentence, Table } from './output.js';
import { cautionOnPlaces, formatPlaces } from './place-intervals.js';
import { intervalName, isWeighted, withFlags } from './wording.js';

/** The total is rounded to this many digits, to hide rounding errors from fractional weights. */
const TOTAL_DISTANCE_DIGITS = 13;

/** How one ordering was chosen among several with the least total distance. */
const TIE_BREAK = 'mean ranks, and then names, chose this one';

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
  return `${consensus.isUnique ? 'no' : 'at least one'} other ${noun} is as good`;
}

function orderingTable({ ordering, placeIntervals }: Consensus, input: ReportInput): Table {
  const headings = ['place'];
  if (placeIntervals) headings.push(intervalName(input.request.level));
  const rows = ordering.map((item, index) => {
    const cells: Cell[] = [index + 1];
    if (placeIntervals) {
      cells.push(formatPlaces(placeIntervals[index], ordering.length, input.style.formatNumber));
    }
    return { name: item, cells };
  });
  return { label: 'The consensus, best first', nameHeading: 'item', headings, rows };
}

function totalDistanceSentence(consensus: Consensus, input: ReportInput): Sentence {
  const { panel } = input;
  const { formatNumber } = input.style;
  const total = formatTotalDistance(consensus, input);
  let uniqueness = describeUniqueness(consensus, input);
  if (!consensus.isUnique) uniqueness += `: ${TIE_BREAK}`;

  let totalWeight = 0;
  for (const weight of panel.weights) totalWeight += weight;
  const meanDistance = Math.round((100 * consensus.totalDistance) / totalWeight) / 100;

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
      note: `the least possible, ${formatNumber(meanDistance)} on average`,
    },
    { name: 'Unique', value: consensus.isUnique ? 'Yes' : 'No', note: uniqueness },
  ];
  return { text: `total distance = ${total}, and ${uniqueness}`, figures };
}

function intervalNotes(consensus: Consensus, input: ReportInput): string[] {
  if (!consensus.placeIntervals) return [];
  const resamples = input.style.formatNumber(input.request.resamples);
  const notes = [
    `Each interval shows how an item’s place varies over ${resamples} bootstrap resamples of the judges.`,
  ];
  if (isTopList(consensus, input)) notes.push('“Out” is off the list.');
  return notes;
}

function intervalCautions(consensus: Consensus, { panel, findings }: ReportInput): string[] {
  if (!consensus.placeIntervals) return [];
  const caution = cautionOnPlaces(panel.voterCount, panel.itemCount, findings.agreement);
  return caution === undefined ? [] : [caution];
}

function leftOutNotice(consensus: Consensus, { request, style }: ReportInput): string | undefined {
  if (consensus.placeIntervals !== null || request.intervals === false) return undefined;
  return withFlags('The intervals would take a while, and are left out.', 'them', style);
}

function orderingCsv(consensus: Consensus, input: ReportInput): CsvTable {
  const { ordering, placeIntervals, isUnique } = consensus;
  const header = placeIntervals ? ['place', 'item', 'low', 'high'] : ['place', 'item'];
  const rows = ordering.map((item, index) => {
    const row = [index + 1, item];
    if (placeIntervals) row.push(placeIntervals[index].low, placeIntervals[index].high);
    return row;
  });
  const cautions = intervalCautions(consensus, input);
  if (!isUnique) cautions.unshift(`The optimum is not unique: ${TIE_BREAK}.`);
  return { rows: [header, ...rows], cautions };
}

/** Every report has this section. It has only its title while the consensus is pending. */
export function consensusSection(input: ReportInput): Section {
  const heading = { id: 'consensus', title: 'Consensus by footrule distance' };
  const { consensus } = input.findings;
  if (!consensus) return heading;
  return {
    ...heading,
    table: orderingTable(consensus, input),
    sentences: [totalDistanceSentence(consensus, input)],
    notes: intervalNotes(consensus, input),
    cautions: intervalCautions(consensus, input),
    leftOutNotice: leftOutNotice(consensus, input),
    csv: orderingCsv(consensus, input),
  };
}
