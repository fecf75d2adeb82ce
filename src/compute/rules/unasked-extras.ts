// Whether `disarray consensus` adds the intervals of places, and theta, when the user has neither
// asked for them nor declined them. It adds each one if that is quick. The intervals are bootstrap
// confidence intervals for the items' places in the consensus. Theta is the parameter of a Mallows
// model, which says how closely the judges keep to one ordering. The test for camps, which asks
// whether one such model describes all the judges, is a third extra.
//
// Do not change this rule, or the command's CSV will gain or lose the two columns of the intervals.
// Its numbers look like the time estimates in ../costs/, but they are frozen, and refitting those
// estimates does not touch them. test/compute/rules.test.ts pins the rule.
import { fullTableBytes, walkSize } from '../../combinatorics/walk/tilt.js';
import { panelsFor } from '../../statistics/panels/concentration.js';
import type { Ranks } from '../../statistics/panels/data.js';
import { sizeOfTest } from '../../statistics/panels/homogeneity.js';
import { voterCount, voterWeights } from '../../statistics/panels/voters.js';
import { frozenWorkloadSeconds } from './frozen-workload.js';

export interface ExtrasQuestion {
  readonly ranks: Ranks;
  /** The length of the consensus list. */
  readonly places: number;
  readonly resamples: number;
  readonly level: number;
  readonly workers: number;
  /** What is left of the time limit. An extra may take half of what the consensus leaves of it. */
  readonly secondsLeft: number;
}

type Extra = 'intervals' | 'theta' | 'homogeneity';

/** Nobody should wait longer than this for something that they did not ask for. */
const MAX_UNASKED_SECONDS = 2;

/** The rule's fixed assumptions about the time of each part of the work. */
const FROZEN = {
  roundTrip: 4e-4,
  sendPerRank: 5e-9,
  passPerRank: 3e-8,
  consensusPerItem: 1e-5,
  assignmentsPerConsensus: 4,
  groupPerJudge: 2e-6,
  groupPerRank: 6e-8,
  longListPlaces: 60,
  longListShare: 0.2,
  assignLongList: 2.2e-8,
  assignShortListPerCell: 2e-8,
  assignShortListPerCellAndPlace: 1.5e-9,
  resampleFixed: 1e-4,
  resamplePerJudge: 1e-7,
  resamplePerWeightedJudge: 1e-6,
  resamplePerRootWeight: 2e-8,
  simulateFixed: 2e-5,
  simulatePerJudge: 2e-7,
  simulatePerRank: 9.5e-8,
  homogeneityPerRank: 2e-7,
  tables: 20,
  tablePerStep: 1e-7,
  tablePerCell: 1e-8,
  tablePerByte: 5e-9,
} as const;

function sendingSeconds({ doubled }: Ranks): number {
  return FROZEN.roundTrip + doubled.length * FROZEN.sendPerRank;
}

function assigningSeconds(places: number, n: number): number {
  const isLongList = places >= Math.max(FROZEN.longListPlaces, FROZEN.longListShare * n);
  if (places === n || isLongList) return n * n * Math.log2(n + 1) * FROZEN.assignLongList;
  const perCell = FROZEN.assignShortListPerCell + places * FROZEN.assignShortListPerCellAndPlace;
  return places * n * perCell;
}

function consensusSeconds({ ranks, places }: ExtrasQuestion): number {
  const n = ranks.items.length;
  const pass = ranks.doubled.length * FROZEN.passPerRank;
  const preparing = sendingSeconds(ranks) + pass + n * FROZEN.consensusPerItem;
  return preparing + FROZEN.assignmentsPerConsensus * assigningSeconds(places, n);
}

function intervalsSeconds({ ranks, places, resamples, workers }: ExtrasQuestion): number {
  let resample: number = FROZEN.resampleFixed;
  for (const weight of voterWeights(ranks)) {
    resample += FROZEN.resamplePerJudge;
    if (weight <= 1) continue;
    resample += FROZEN.resamplePerWeightedJudge + Math.sqrt(weight) * FROZEN.resamplePerRootWeight;
  }
  const pass = ranks.doubled.length * FROZEN.passPerRank;
  const itemSeconds = resample + pass + assigningSeconds(places, ranks.items.length);
  const workload = { items: resamples, itemSeconds, setUpSeconds: sendingSeconds(ranks) };
  return frozenWorkloadSeconds(workload, workers);
}

function tableSeconds(n: number): number {
  const walk = walkSize({ kind: 'DISPLACEMENT', n }, 0);
  const walking = n * FROZEN.tablePerStep + walk.cells * FROZEN.tablePerCell;
  return FROZEN.roundTrip + walking + fullTableBytes(n, walk) * FROZEN.tablePerByte;
}

function thetaSeconds({ ranks, level, workers }: ExtrasQuestion): number {
  const n = ranks.items.length;
  const assigning = assigningSeconds(n, n);
  const grouping =
    ranks.weights.length * FROZEN.groupPerJudge + ranks.doubled.length * FROZEN.groupPerRank;
  const observing = sendingSeconds(ranks) + 2 * (grouping + assigning);

  const judges = voterCount(voterWeights(ranks));
  const drawing = judges * (FROZEN.simulatePerJudge + n * FROZEN.simulatePerRank);
  const perPanel = FROZEN.simulateFixed + drawing + assigning;
  const simulating = (panelsFor(judges, n, level).most * perPanel) / workers;
  return observing + FROZEN.tables * tableSeconds(n) + simulating;
}

function homogeneitySeconds({ ranks }: ExtrasQuestion): number {
  const n = ranks.items.length;
  const { voters, panels, models } = sizeOfTest(voterCount(voterWeights(ranks)), n);
  return models * tableSeconds(n) + panels * voters * n * FROZEN.homogeneityPerRank;
}

/** Which of the extras come without being asked for. */
export function unaskedExtras(question: ExtrasQuestion): Record<Extra, boolean> {
  const secondsToSpare = question.secondsLeft - consensusSeconds(question);
  const maxSeconds = Math.min(MAX_UNASKED_SECONDS, secondsToSpare / 2);
  return {
    intervals: intervalsSeconds(question) <= maxSeconds,
    theta: thetaSeconds(question) <= maxSeconds,
    homogeneity: homogeneitySeconds(question) <= maxSeconds,
  };
}
