// How often each claim holds, on data whose truth is known. These run in worker threads.
import { parentPort } from 'node:worker_threads';
import { range } from '../../dist/combinatorics/integers.js';
import { Random } from '../../dist/combinatorics/sampling/random.js';
import { rankings } from '../../dist/index.js';
import { compareScores } from '../../dist/statistics/pairs/comparison.js';
import { exactMasses } from '../../dist/statistics/pairs/footrule.js';
import { tailsOfMasses } from '../../dist/statistics/pairs/tails.js';
import { followAllStates } from '../../dist/statistics/pairs/ties/follow-states.js';
import { allPairings } from '../../dist/statistics/pairs/ties/groups.js';
import { SimulatedTails } from '../../dist/statistics/pairs/ties/simulated-tails.js';
import { toRankingData } from '../../dist/statistics/panels/given.js';
import { orderingSampler } from '../../dist/statistics/panels/mallows-orderings.js';
import { observe } from '../../dist/statistics/panels/model-panels.js';
import { panelOf, ranksOf } from '../../dist/statistics/panels/ranks.js';
import { cautionOnPlaces } from '../../dist/text/report/place-intervals.js';
import { lumpyLists, reported } from '../../test/support/panels.js';

/** Gives the panel that a seed names: as the arguments of `rankings`, and quickly as numbers. */
function panelsOf({ judges, n, kind, alpha, id }) {
  const draw = orderingSampler(n, alpha / n);
  const identity = range(1, n + 1);
  const unanimous = panelOf(ranksOf(toRankingData(reported(Array(judges).fill(identity), kind))));
  function eachOrdering(seed, visit) {
    const random = Random.forDraw(id, seed);
    for (let judge = 0; judge < judges; judge++) visit(draw(random), judge * n);
  }
  return {
    given(seed) {
      const members = [];
      eachOrdering(seed, (itemAt) => {
        const ranks = Array(n);
        for (let place = 0; place < n; place++) ranks[itemAt[place]] = place + 1;
        members.push(ranks);
      });
      return reported(members, kind);
    },
    panel(seed) {
      const doubled = new Int32Array(judges * n);
      eachOrdering(seed, (itemAt, from) => {
        for (let place = 0; place < n; place++)
          doubled[from + itemAt[place]] = unanimous.doubled[from + place];
      });
      return { ...unanimous, doubled };
    },
  };
}

/**
 * The share of panels for which an expensive verdict holds. The verdict follows a cheap statistic closely,
 * so the panels are sorted by that, and one stands for each run: 0.5% at the ends, and more between.
 * `lumpiness` is the largest share that has one value of the statistic, among the ends.
 */
function shareOf(count, statistic, ends, verdict) {
  const values = range(0, count).map(statistic);
  const seeds = range(0, count).sort((a, b) => values[a] - values[b]);
  const edges = [0, 0.01, ...range(3, 11).map((i) => i / 200), 0.06, 0.07, 0.08, 0.1, 0.15];
  const cuts = [
    ...(ends.includes('low') ? edges : [0]),
    0.5,
    ...(ends.includes('high') ? edges.map((edge) => 1 - edge).reverse() : [1]),
  ];
  let [share, lumpiness] = [0, 0];
  cuts.slice(1).forEach((to, i) => {
    const seed = seeds[Math.floor(((cuts[i] + to) / 2) * count)];
    share += (to - cuts[i]) * verdict(seed);
    if (to - cuts[i] < 0.011)
      lumpiness = Math.max(
        lumpiness,
        values.filter((value) => value === values[seed]).length / count,
      );
  });
  return { share, lumpiness };
}

const measures = {
  rejections(cell) {
    const { given, panel } = panelsOf({ ...cell, alpha: 0 });
    function squares(seed) {
      const sums = new Float64Array(cell.n);
      panel(seed).doubled.forEach((rank, at) => (sums[at % cell.n] += rank));
      return sums.reduce((sum, own) => sum + own * own, 0);
    }
    const rejects = (seed) => rankings(given(seed)).agreement({ seed }).pValue <= 0.05;
    return shareOf(cell.count, squares, ['high'], rejects);
  },

  coverage(cell) {
    const { given, panel } = panelsOf(cell);
    function covers(seed) {
      const { low, high } = rankings(given(seed)).concentration().interval;
      return low <= cell.alpha / cell.n && cell.alpha / cell.n <= (high ?? Infinity);
    }
    return shareOf(cell.count, (seed) => observe(panel(seed)).excessCost, ['low', 'high'], covers);
  },

  /** The share of items whose true place is in their interval, where the report warns and where it does not. */
  places(cell) {
    const { given } = panelsOf(cell);
    const shares = { trusted: [], warned: [] };
    for (let seed = 0; seed < cell.count; seed++) {
      const found = rankings(given(seed));
      const { ordering, placeIntervals } = found.consensus();
      const held = placeIntervals().filter(
        ({ low, high }, i) => low <= ordering[i] && ordering[i] <= high,
      );
      const caution = cautionOnPlaces(cell.judges, cell.n, found.agreement());
      shares[caution ? 'warned' : 'trusted'].push(held.length / cell.n);
    }
    return shares;
  },

  /** Each simulated far tail's miss in stated errors, and that error. */
  misses({ shape, count, id }) {
    const random = Random.forDraw(id, 0);
    const pairs = range(0, count).map(() => compareScores(...lumpyLists(shape, random)));
    const [{ ranks, n }] = pairs;
    const exact = tailsOfMasses(
      n <= 300 ? exactMasses(ranks) : followAllStates(allPairings(ranks)),
    );
    return pairs.map(({ distance, expectedDistance }, seed) => {
      const side = distance < expectedDistance ? -1 : 1;
      const tail = side < 0 ? 'atMost' : 'atLeast';
      const { log, relativeError } = new SimulatedTails(ranks, distance, side, seed).at(distance)[
        tail
      ];
      // The band of slacks leaves out about 10⁻⁶.
      return {
        miss: Math.expm1(log - exact(distance)[tail]) / (relativeError + 1e-5),
        relativeError,
      };
    });
  },
};

parentPort.on('message', ([name, cell]) => parentPort.postMessage(measures[name](cell)));
