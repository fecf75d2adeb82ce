// What `disarray consensus` has found, for a terminal and for a spreadsheet.
import { range } from '../combinatorics/integers.js';
import type { MallowsModel } from '../combinatorics/walk/mallows.js';
import type { Comparison } from '../statistics/pairs/comparison.js';
import type { Alternative } from '../statistics/pairs/footrule.js';
import type { Significance } from '../statistics/pairs/significance.js';
import type { Interval, Ranks } from '../statistics/panels/data.js';
import { orderingTable, placesText } from '../text/consensus.js';
import { escaped } from '../text/escaped.js';
import { figure, pValueText } from '../text/figures.js';

/** With the schema's names. */
export interface Findings {
  readonly consensus: {
    readonly ordering: string[];
    readonly totalDistance: number;
    readonly isUnique: boolean;
    readonly distances: number[];
    readonly placeIntervals: Interval[] | null;
  };
  readonly fit: {
    readonly model: MallowsModel;
    readonly center: string[];
    readonly logLikelihood: number;
    readonly standardError: number;
    readonly interval: Interval;
  } | null;
  readonly noFitReason?: string;
  readonly against?: {
    judge: string;
    test: Omit<Comparison, 'ranks'> & { significance: Significance };
  }[];
}

interface Asked {
  readonly level: number;
  readonly center?: readonly string[];
  readonly reference?: string;
  readonly alternative: Alternative;
  readonly intervals?: boolean;
}

const FURTHEST_JUDGES = 5;
const percent = (level: number): string => `${figure(100 * level)}%`;

/** Figures line up on the right. Names come last, so that no width of theirs moves a column. */
function aligned(rows: readonly (readonly (string | number)[])[]): string[] {
  const widths = rows[0].map((_, c) =>
    rows.reduce((most, row) => Math.max(most, String(row[c]).length), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, c) =>
        c < row.length - 1 ? String(cell).padStart(widths[c]) : escaped(String(cell)),
      )
      .join('  '),
  );
}

function orderingLines(
  { items }: Ranks,
  { consensus }: Findings,
  { level, intervals }: Asked,
): string[] {
  const { ordering, totalDistance, isUnique, placeIntervals } = consensus;
  const what = ordering.length < items.length ? `list of ${ordering.length}` : 'ordering';
  return [
    '\tConsensus by footrule distance',
    '',
    ...aligned([
      ['place', ...(placeIntervals ? [`${percent(level)} interval`] : []), 'item'],
      ...ordering.map((item, i) => [
        i + 1,
        ...(placeIntervals ? [placesText(placeIntervals[i], ordering.length)] : []),
        item,
      ]),
    ]),
    '',
    `total distance = ${Number(totalDistance.toPrecision(13))}, and ${isUnique ? `no other ${what} is` : `at least one other ${what} is`} as good`,
    ...(placeIntervals || intervals === false
      ? []
      : ['The intervals would take a while, and are left out. Add --intervals for them.']),
  ];
}

function fitLines({ fit, noFitReason = '' }: Findings, { level, center }: Asked): string[] {
  if (!fit) return [noFitReason];
  const { model, interval, standardError, logLikelihood } = fit;
  const estimate = (name: string, value: number, scale: number): string =>
    `${name} = ${figure(value)}, standard error ${figure(scale * standardError)}, ${percent(level)} interval ${figure(scale * interval.low)} to ${figure(scale * interval.high)}`;
  return [
    `Mallows model around the ${center ? 'given centre' : 'consensus of all items'}:`,
    estimate('theta', model.theta, 1),
    estimate('alpha', model.alpha, model.n),
    `log-likelihood = ${logLikelihood.toFixed(2)}`,
    ...(center ? [] : ['With few judges, a centre that is fitted too makes theta too large.']),
  ];
}

function furthestLines(
  { judges, weights }: Ranks,
  { consensus: { distances } }: Findings,
): string[] {
  const counted = range(0, judges.length).filter((judge) => weights[judge] > 0);
  const furthest = counted.sort((a, b) => distances[b] - distances[a]).slice(0, FURTHEST_JUDGES);
  return [
    'Furthest from the consensus:',
    ...aligned([
      ['distance', 'judge'],
      ...furthest.map((judge) => [distances[judge], judges[judge]]),
    ]),
  ];
}

function againstLines({ against }: Findings, { reference = '', alternative }: Asked): string[] {
  if (!against) return [];
  const rows = against
    .toSorted((a, b) => a.test.distance - b.test.distance)
    .map(({ judge, test: { distance, coefficient, significance } }) => [
      distance,
      coefficient?.toFixed(3) ?? 'none',
      pValueText(significance),
      significance.method.toLowerCase(),
      judge,
    ]);
  return [
    `Sum of Ranking Differences from ${escaped(reference)} (alternative: ${alternative.toLowerCase().replace('_', '-')}):`,
    ...aligned([['distance', 'coefficient', 'p-value', 'method', 'judge'], ...rows]),
  ];
}

export function reportOf(ranks: Ranks, findings: Findings, asked: Asked): string {
  const parts = [
    orderingLines(ranks, findings, asked),
    fitLines(findings, asked),
    furthestLines(ranks, findings),
    againstLines(findings, asked),
  ];
  return parts
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

export function tableOf({ consensus, against }: Findings): (string | number)[][] {
  if (!against) return orderingTable(consensus.ordering, consensus.placeIntervals);
  return [
    ['judge', 'distance', 'coefficient', 'pValue', 'log10PValue', 'method'],
    ...against.map(({ judge, test }) => {
      const { pValue, log10PValue, method } = test.significance;
      return [judge, test.distance, test.coefficient ?? '', pValue, log10PValue, method];
    }),
  ];
}
