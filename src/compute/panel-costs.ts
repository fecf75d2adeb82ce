// What the questions about many judges cost.
import { walkSize } from '../combinatorics/walk/tilt.js';
import { shufflingOf } from '../statistics/panels/agreement.js';
import { isAuctioned } from '../statistics/panels/assignment.js';
import { panelsFor } from '../statistics/panels/concentration.js';
import type { Panel } from '../statistics/panels/data.js';
import { voterCount } from '../statistics/panels/ties.js';
import { advice, SHORT_LIST } from '../text/advice.js';
import { walkSeconds, walkTableCost } from './walks.js';
import { isAffordable, ROUND_TRIP, splitUp, type Batches, type Estimate } from './work.js';

const sendingSeconds = ({ doubled }: Panel): number => ROUND_TRIP + doubled.length * 5e-9;

/** Grouping the judges by their ties, with a pass or two over the ranks. */
export const groupingSeconds = ({ weights, doubled }: Pick<Panel, 'weights' | 'doubled'>): number =>
  weights.length * 2e-6 + doubled.length * 6e-8;

/** A short list takes no auction, but few long searches. */
function assigningSeconds(places: number, n: number): number {
  return places === n || isAuctioned(places, n)
    ? n * n * Math.log2(n + 1) * 2.2e-8
    : places * n * (2e-8 + places * 1.5e-9);
}

export function agreement(panel: Panel): Estimate {
  const { shuffles = 0, cells = 0 } = shufflingOf(panel) ?? {};
  return {
    what: `The test of ${panel.weights.length} judges' agreement`,
    seconds:
      sendingSeconds(panel) +
      groupingSeconds(panel) +
      1e-3 +
      shuffles * (cells * 3.2e-8 + panel.n * 1e-9),
  };
}

/** Choosing among equally good orderings is a second assignment. */
export function consensus(panel: Panel, places: number): Estimate {
  const { n, doubled } = panel;
  return {
    what: `The consensus on ${n} items`,
    seconds:
      sendingSeconds(panel) + doubled.length * 3e-8 + n * 1e-5 + 4 * assigningSeconds(places, n),
    bytes: 8 * places * n,
    advice: (limits) =>
      places > SHORT_LIST && isAffordable(limits, consensus(panel, SHORT_LIST))
        ? advice.top.api
        : '',
  };
}

export function resampling(
  panel: Panel,
  places: number,
  resamples: number,
  workers: number,
): { estimate: Estimate } & ReturnType<typeof splitUp> {
  const { n, weights, doubled } = panel;
  const drawing = weights.reduce(
    (sum, weight) => sum + 1e-7 + (weight > 1 ? 1e-6 + Math.sqrt(weight) * 2e-8 : 0),
    1e-4,
  );
  const batches = splitUp(workers, {
    items: resamples,
    itemSeconds: drawing + doubled.length * 3e-8 + assigningSeconds(places, n),
    setUpSeconds: sendingSeconds(panel),
  });
  const estimate = {
    what: `The intervals from ${resamples} resamples`,
    seconds: batches.seconds,
    bytes: resamples * (200 + 4 * n),
    advice: () => 'Fewer resamples take less.',
  };
  return { ...batches, estimate };
}

export function concentration(
  panel: Panel,
  level: number,
  workers: number,
): {
  budget: number;
  observing: Estimate;
  simulating: Estimate;
  batches: Pick<Batches<unknown>, 'itemSeconds' | 'setUpSeconds'>;
} {
  const [{ n }, voters] = [panel, voterCount(panel.weights)];
  const { budget, most } = panelsFor(voters, n, level);
  const itemSeconds = 2e-5 + voters * (2e-7 + n * 9.5e-8) + assigningSeconds(n, n);
  const table = walkTableCost(n, walkSize({ kind: 'DISPLACEMENT', n }, 0), 0);
  const what = `Estimating theta for ${voters} judges of ${n} items`;
  return {
    budget,
    observing: {
      what,
      seconds: sendingSeconds(panel) + 2 * (groupingSeconds(panel) + assigningSeconds(n, n)),
      bytes: 8 * n * n,
    },
    simulating: { what, seconds: 20 * table.seconds + (most * itemSeconds) / workers },
    batches: { itemSeconds, setUpSeconds: table.seconds },
  };
}

/** Some walks find theta, and as many its interval. */
export function fittingSeconds(n: number): number {
  return walkSeconds(n, walkSize({ kind: 'DISPLACEMENT', n }, 0), 14);
}

export function fit(panel: Panel): Estimate {
  return {
    what: `Fitting a model of ${panel.n} items`,
    seconds: panel.doubled.length * 3e-8 + fittingSeconds(panel.n),
  };
}

export function distances(panel: Panel): Estimate {
  const judges = panel.weights.length;
  return {
    what: `The distances between ${judges} judges`,
    seconds: sendingSeconds(panel) + judges * 1e-5 + judges ** 2 * (1e-7 + panel.n * 3e-9),
    bytes: 16 * judges ** 2,
  };
}
