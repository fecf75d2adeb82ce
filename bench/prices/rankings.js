// The cases for each field of Rankings that does work, in the same form as those of cases.js.
import { Random } from '../../dist/combinatorics/sampling/random.js';
import { MAIN_THREAD } from '../../dist/compute/costs/constants.js';
import { differencesSeconds } from '../../dist/compute/costs/differences.js';
import {
  measuringSeconds,
  judgeTestSeconds,
  readingRanksSeconds,
} from '../../dist/compute/costs/panels.js';
import { Analysis, planIntervalOfFit } from '../../dist/compute/plans/analysis.js';
import { planAll } from '../../dist/compute/run/plan.js';
import { ready } from '../../dist/compute/run/steps.js';
import { sampleMallows } from '../../dist/index.js';
import { fitAround } from '../../dist/statistics/panels/fit.js';
import { toRankingData } from '../../dist/statistics/panels/given.js';
import { panelOf, ranksOf, rowsOf } from '../../dist/statistics/panels/ranks.js';
import { reported } from '../../test/support/panels.js';

/** A design, in which judge j sees `seen` items in a row from the j-th on. */
function designFor(members, n, seen) {
  const isSeen = (judge, item) => (item + judge) % n < seen;
  const scores = members.map((ranks, judge) =>
    ranks.map((rank, item) => (isSeen(judge, item) ? rank : null)),
  );
  return ranksOf(toRankingData({ scores, missing: 'UNSEEN' }));
}

function ranksFor(judges, n, kind) {
  const { members } = sampleMallows({ n, alpha: 3 }, { size: judges, seed: 1 });
  if (kind.endsWith(' seen')) return designFor(members, n, Number.parseInt(kind));
  if (kind === 'one tie') members[0][0] = members[0][1];
  if (kind !== 'five-point')
    return ranksOf(toRankingData(reported(members, kind.replace('one tie', 'complete'))));
  const random = Random.forDraw(1, 0);
  const point = (rank) => Math.floor((4 * rank) / (n + 1) + random.fraction());
  return ranksOf(toRankingData({ scores: members.map((ranks) => ranks.map(point)) }));
}

/** A new analysis each time, since one keeps its answers. */
const cases = (name, shapes, plan) =>
  shapes.map(([judges, n, kind = 'complete', ...rest]) => {
    let ranks;
    return [
      [name, `${judges} × ${n}`, kind, ...rest].join(', '),
      () => plan(new Analysis((ranks ??= ranksFor(judges, n, kind)), 1), ...rest),
    ];
  });

/** Work that the API does on its main thread, in the form of a plan. */
const onMainThread = (seconds, work) => ({ prices: [{ seconds }], steps: () => ready(work()) });

function readingRanks({ ranks }) {
  const scores = rowsOf(ranks);
  return onMainThread(readingRanksSeconds(scores), () => ranksOf(toRankingData({ scores })));
}

const listingRanks = ({ ranks }) =>
  onMainThread(ranks.doubled.length * MAIN_THREAD.listPerRank, () => rowsOf(ranks));

const findingPlaces = (analysis) =>
  onMainThread(analysis.ranks.judges.length * MAIN_THREAD.placesPerJudge, () =>
    analysis.placeCount(),
  );

function preparingTests(analysis) {
  const { judges, items } = analysis.ranks;
  const seconds = measuringSeconds(analysis.ranks) + judges.length * judgeTestSeconds(items.length);
  return onMainThread(seconds, () => analysis.against('1').map(({ setUpTest }) => setUpTest()));
}

const resampling = { level: 0.95, resamples: 50, seed: 0 };

// prettier-ignore
export const rankingCases = [
  ...cases('Agreement', [[7, 6], [20, 100], [20, 1000], [5000, 10], [5000, 200, 'top'], [50_000, 20, 'five-point']],
    (analysis) => analysis.agreement(0)),
  ...cases('Concentration', [[2, 3], [12, 20], [5, 100], [30, 200, 'top'], [5000, 10], [500, 20, 'five-point']],
    (analysis) => analysis.concentration(0.95, 0)),
  ...cases('Consensus', [[7, 6], [50_000, 20], [20, 1000], [2, 1000], [4, 2000]],
    (analysis) => analysis.consensus()),
  ...cases('Top list', [[4, 2000, 'complete', 1999], [4, 2000, 'complete', 1000], [4, 2000, 'complete', 399], [20, 20_000, 'complete', 100]],
    (analysis, top) => analysis.consensus(top)),
  ...cases('50 resamples', [[12, 20], [5, 150], [20, 500], [50_000, 10]],
    (analysis) => analysis.placeIntervals(null, resampling)),
  ...cases('Fit', [[7, 6], [50_000, 20], [4, 3000]], (analysis) => analysis.fit(analysis.ranks.items)),
  ...cases("Theta's interval", [[7, 6], [4, 500]], ({ ranks }) =>
    planIntervalOfFit(fitAround(panelOf(ranks), Int32Array.from(ranks.items.keys())), 0.95)),
  ...cases('Distances', [[2500, 3], [300, 1000]], (analysis) => analysis.distances()),
  ...cases('Against', [[5000, 10], [1000, 100], [100, 2000], [200, 100, 'five-point'], [20, 400, 'five-point'], [300, 400, 'one tie'], [1000, 1000, 'top']],
    (analysis) => planAll(analysis.against('1').map(({ setUpTest }) => {
      const { distribution, distance } = setUpTest();
      return distribution.significance(distance, 0);
    }))),
  ...cases('Design, agreement', [[14, 7, '3 seen'], [300, 60, '4 seen'], [1000, 1000, '4 seen'], [20_000, 30, '5 seen'], [600, 600, '200 seen']],
    (analysis) => analysis.agreement(0)),
  ...cases('Design, consensus', [[300, 60, '4 seen'], [1500, 1500, '4 seen'], [50_000, 20, '5 seen'], [600, 600, '400 seen']],
    (analysis) => analysis.consensus()),
  ...cases('Homogeneity', [[10, 5], [40, 10], [5000, 10], [300, 60], [40, 800]], (analysis) => analysis.homogeneity(0)),
  ...cases('Items', [[50_000, 20], [4, 20_000]], (analysis) => analysis.itemSummaries()),
  ...cases('Pairs', [[5000, 100], [50, 600], [2000, 500]], (analysis) => analysis.differences(0.05).pairs),
  ...cases('Preparing the differences', [[7, 6], [50_000, 20], [4, 20_000]], (analysis) =>
    onMainThread(differencesSeconds(panelOf(analysis.ranks)), () => analysis.differences(0.05))),
  ...cases('Reading ranks', [[50_000, 20], [20, 1000]], readingRanks),
  ...cases('Listing ranks', [[50_000, 20]], listingRanks),
  ...cases('Preparing a consensus', [[50_000, 20]], findingPlaces),
  ...cases('Preparing the tests', [[5000, 10], [100, 2000], [5000, 60, '4 seen']], preparingTests),
];
