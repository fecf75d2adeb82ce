// The time and memory of the questions about a panel of judges.
//
// A panel is several judges with their rankings of n items. Its array `doubled` has one entry for
// each judge and item. Theta is the parameter of a Mallows model, which says how closely the judges
// keep to one ordering. Drawing from that model needs the table of a random walk.
import { sum } from '../../combinatorics/numbers.js';
import { walkSize, type WalkSize } from '../../combinatorics/walk/tilt.js';
import { shufflingOf } from '../../statistics/panels/agreement.js';
import { isAuctioned } from '../../statistics/panels/assignment.js';
import type { Panel, Ranks } from '../../statistics/panels/data.js';
import type { HomogeneitySize } from '../../statistics/panels/homogeneity.js';
import type { Workload } from '../run/steps.js';
import { ASSIGNMENT, MAIN_THREAD, PANEL, POOL, WALK_PASSES } from './constants.js';
import type { TableCost } from './counts.js';
import { walkSeconds, walkTableCost } from './walks.js';

const DOUBLE_BYTES = Float64Array.BYTES_PER_ELEMENT;

/** Sending a panel to a worker, and hearing back. */
export function sendingSeconds({ doubled }: Pick<Panel, 'doubled'>): number {
  return POOL.roundTrip + doubled.length * PANEL.sendPerRank;
}

/** One pass over all the ranks. */
export function passSeconds({ doubled }: Pick<Panel, 'doubled'>): number {
  return doubled.length * PANEL.passPerRank;
}

/** Grouping the judges by their ties. */
function groupingSeconds({ weights, doubled }: Pick<Panel, 'weights' | 'doubled'>): number {
  return weights.length * PANEL.groupPerJudge + doubled.length * PANEL.groupPerRank;
}

/** Finding the best list of `places` out of n items, which is an assignment problem. */
function assignmentSeconds(places: number, n: number): number {
  if (places === n || isAuctioned(places, n)) {
    return n * n * Math.log2(n + 1) * ASSIGNMENT.auctioned;
  }
  return places * n * (ASSIGNMENT.shortPerCell + places * ASSIGNMENT.shortPerCellAndPlace);
}

/** Theta is unknown when the price is calculated, so this takes the worst case, theta = 0. */
function largestWalk(n: number): WalkSize {
  return walkSize({ kind: 'DISPLACEMENT', n }, 0);
}

/** The test of agreement, which shuffles the ranks unless the panel is too large for that. */
export function agreementSeconds(panel: Panel): number {
  const { shuffles = 0, cells = 0 } = shufflingOf(panel) ?? {};
  const perShuffle = cells * PANEL.shufflePerRank + panel.n * PANEL.shufflePerItem;
  const preparing = sendingSeconds(panel) + groupingSeconds(panel) + PANEL.agreementFixed;
  return preparing + shuffles * perShuffle;
}

/** The consensus, which needs a table of what each item would cost in each place. */
export function consensusCost(panel: Panel, places: number): TableCost {
  const { n } = panel;
  const preparing = sendingSeconds(panel) + passSeconds(panel) + n * PANEL.consensusPerItem;
  return {
    seconds: preparing + ASSIGNMENT.perConsensus * assignmentSeconds(places, n),
    bytes: places * n * DOUBLE_BYTES,
  };
}

/** Drawing one bootstrap resample of the judges. */
function resampleSeconds({ weights }: Panel): number {
  let seconds = PANEL.resampleFixed + weights.length * PANEL.resamplePerJudge;
  for (const weight of weights) {
    if (weight <= 1) continue;
    seconds += PANEL.resamplePerWeightedJudge + Math.sqrt(weight) * PANEL.resamplePerRootWeight;
  }
  return seconds;
}

/** The resamples behind the intervals of places. Each one solves the consensus again. */
export function resamplingWorkload(panel: Panel, places: number, resamples: number): Workload {
  return {
    items: resamples,
    itemSeconds: resampleSeconds(panel) + passSeconds(panel) + assignmentSeconds(places, panel.n),
    setUpSeconds: sendingSeconds(panel),
  };
}

/** Measuring the real panel for the search for theta, which takes two assignments. */
export function observationCost(panel: Panel): TableCost {
  const { n } = panel;
  const seconds = sendingSeconds(panel) + 2 * (groupingSeconds(panel) + assignmentSeconds(n, n));
  return { seconds, bytes: n * n * DOUBLE_BYTES };
}

/** Simulating some panels of this many judges and items from one Mallows model. */
export function simulationWorkload(judges: number, n: number, panels: number): Workload {
  const drawing = judges * (PANEL.simulatePerJudge + n * PANEL.simulatePerRank);
  return {
    items: panels,
    itemSeconds: PANEL.simulateFixed + drawing + assignmentSeconds(n, n),
    setUpSeconds: walkTableCost(n, largestWalk(n), 0).seconds,
  };
}

/** The whole search for theta, which spreads its simulated panels over several models. */
export function thetaSearchSeconds(simulations: Workload, workers: number): number {
  const { items, itemSeconds, setUpSeconds } = simulations;
  return PANEL.simulateTables * setUpSeconds + (items * itemSeconds) / workers;
}

/** The test of whether one model describes all the judges. It simulates panels from several. */
export function homogeneityCost(panel: Panel, size: HomogeneitySize): TableCost {
  const { n } = panel;
  const table = walkTableCost(n, largestWalk(n), 0);
  const drawing = PANEL.simulatePerJudge + n * PANEL.simulatePerRank;
  const comparing = size.partners * n * PANEL.distancesPerPairAndItem;
  const simulating = size.panels * size.voters * (drawing + comparing);
  const preparing = sendingSeconds(panel) + passSeconds(panel) + size.models * table.seconds;
  return { seconds: preparing + simulating, bytes: table.bytes };
}

/** Each item's mean rank, or the rest of its summary. */
export function itemsSeconds(panel: Panel): number {
  const summing = panel.doubled.length * PANEL.summaryPerRank + panel.n * PANEL.summaryPerItem;
  return sendingSeconds(panel) + summing;
}

/** Finding theta for a model of n items from a mean distance, or finding theta's interval. */
export function thetaSeconds(n: number): number {
  return walkSeconds(n, largestWalk(n), WALK_PASSES.fitToPanel);
}

/** Fitting a Mallows model around a known centre. */
export function fitSeconds(panel: Panel): number {
  return passSeconds(panel) + thetaSeconds(panel.n);
}

/** The distance between every pair of judges. Sending the table back doubles its memory. */
export function distancesCost(panel: Panel): TableCost {
  const judges = panel.weights.length;
  const perPair = PANEL.distancesPerPair + panel.n * PANEL.distancesPerPairAndItem;
  return {
    seconds: sendingSeconds(panel) + judges * PANEL.distancesPerJudge + judges ** 2 * perPair,
    bytes: 2 * judges ** 2 * DOUBLE_BYTES,
  };
}

/** Turning a request's lists of scores or names into ranks, on the main thread. */
export function readingRanksSeconds(lists: readonly { readonly length: number }[]): number {
  const ranks = lists.reduce((sum, list) => sum + list.length, 0);
  return lists.length * MAIN_THREAD.readPerJudge + ranks * MAIN_THREAD.readPerRank;
}

/** Measuring every judge's distance from a reference judge, on the main thread. */
export function measuringSeconds(ranks: Ranks): number {
  if (ranks.missing !== 'UNSEEN') return groupingSeconds(ranks);
  // Each judge's common items are picked out and ranked again, for the judge and the reference.
  const reranking = ranks.judges.length * MAIN_THREAD.rerankPerJudge;
  return groupingSeconds(ranks) + reranking + 2 * sum(ranks.rankedCounts) * MAIN_THREAD.readPerRank;
}

/** Setting up one judge's test against a reference judge, on the main thread. */
export function judgeTestSeconds(n: number): number {
  return MAIN_THREAD.testFixed + n * MAIN_THREAD.testPerItem;
}
