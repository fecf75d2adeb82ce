// What `disarray consensus` has found, for a terminal and for a spreadsheet.
import { range } from '../combinatorics/integers.js';
import type { Ranks } from '../statistics/panels/data.js';
import { voterCount } from '../statistics/panels/ties.js';
import { orderingTable, placesText } from '../text/consensus.js';
import { escaped } from '../text/escaped.js';
import { figure, pValueText } from '../text/figures.js';
import { cautionOnPlaces, cautionOnTheta, findingOf, thetaText } from '../text/findings.js';
import type { Asked as Options, Findings } from './findings.js';
import { aligned } from './output.js';

/** With the flags that would bring what is left out. */
type Asked = Options & { readonly flags: string };

const FURTHEST_JUDGES = 5;
const TIE_BREAK = 'mean ranks, and then names, chose this one';
const percent = (level: number): string => `${figure(100 * level)}%`;

export function findingLine(
  { weights }: Ranks,
  { agreement, noAgreementReason = '' }: Findings,
): string {
  return agreement ? findingOf(agreement, voterCount(weights)) : noAgreementReason;
}

function placeCautions({ weights, items }: Ranks, { consensus, agreement }: Findings): string[] {
  const caution =
    consensus.placeIntervals && cautionOnPlaces(voterCount(weights), items.length, agreement);
  return caution ? [caution] : [];
}

/** What the table of an ordering has no place for. */
export function cautionsOnTable(ranks: Ranks, findings: Findings): string[] {
  const { consensus, against } = findings;
  if (against) return [];
  const ties = consensus.isUnique ? [] : [`The optimum is not unique: ${TIE_BREAK}.`];
  return [...ties, ...placeCautions(ranks, findings)];
}

function orderingLines(
  ranks: Ranks,
  findings: Findings,
  { level, intervals, flags }: Asked,
): string[] {
  const { ordering, totalDistance, isUnique, placeIntervals } = findings.consensus;
  const what = ordering.length < ranks.items.length ? `list of ${ordering.length}` : 'ordering';
  const others = isUnique
    ? `no other ${what} is as good`
    : `at least one other ${what} is as good: ${TIE_BREAK}`;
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
    `total distance = ${Number(totalDistance.toPrecision(13))}, and ${others}`,
    ...placeCautions(ranks, findings),
    ...(placeIntervals || intervals === false
      ? []
      : [`The intervals would take a while, and are left out. Add ${flags} for them.`]),
  ];
}

function concentrationLines(
  { items }: Ranks,
  findings: Findings,
  { level, intervals, flags }: Asked,
): string[] {
  const { agreement, concentration, noConcentrationReason } = findings;
  if (!agreement || intervals === false) return [];
  if (!concentration)
    return [
      noConcentrationReason ?? `Theta would take a while, and is left out. Add ${flags} for it.`,
    ];
  const estimate = (name: string, scale: number): string => {
    const { value, interval } = thetaText(concentration, scale);
    return `${name} = ${value}, ${percent(level)} interval ${interval}`;
  };
  return [
    `Mallows model with an unknown centre (${concentration.panels.toLocaleString('en')} simulated panels):`,
    estimate('theta', 1),
    estimate('alpha', items.length),
    cautionOnTheta(concentration, agreement) ?? [],
  ].flat();
}

function fitLines({ fit, noFitReason = '' }: Findings, { level, center }: Asked): string[] {
  if (!center) return [];
  if (!fit) return [noFitReason];
  const { model, interval, standardError, logLikelihood } = fit;
  const estimate = (name: string, value: number, scale: number): string =>
    `${name} = ${figure(value)}, standard error ${figure(scale * standardError)}, ${percent(level)} interval ${figure(scale * interval.low)} to ${figure(scale * interval.high)}`;
  return [
    'Mallows model around the given centre, which holds if it was chosen without these rankings:',
    estimate('theta', model.theta, 1),
    estimate('alpha', model.alpha, model.n),
    `log-likelihood = ${logLikelihood.toFixed(2)}`,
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

export function reportOf(
  ranks: Ranks,
  findings: Findings,
  asked: Asked,
  description: string[],
): string {
  const parts = [
    [findingLine(ranks, findings)],
    description,
    orderingLines(ranks, findings, asked),
    concentrationLines(ranks, findings, asked),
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
