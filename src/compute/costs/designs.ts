// The time and memory of analysing a design, which is a study in which each judge sees only some of
// the items. ../../statistics/panels/unseen/design.ts describes its least-squares fit.
import type { Ranks } from '../../statistics/panels/data.js';
import { shufflesOfDesign } from '../../statistics/panels/unseen/agreement.js';
import { votersOf, voterWeights } from '../../statistics/panels/voters.js';
import { DESIGN, PANEL } from './constants.js';
import type { TableCost } from './counts.js';
import { passSeconds, sendingSeconds } from './panels.js';

/** The approximation of the p-value keeps this many matrices of n rows and n columns. */
const MATRICES_OF_APPROXIMATION = 4;

/** For each item, it solves two systems of equations, and each takes two triangular solves. */
const SOLVES_PER_ITEM = 4;

/** Setting up the equations of the fit, and factoring them. */
export function designFitCost(ranks: Ranks): TableCost {
  const n = ranks.items.length;
  let blockSeconds = 0;
  for (const seen of ranks.rankedCounts) {
    blockSeconds += DESIGN.perJudge + seen ** 2 * DESIGN.perBlockCell;
  }
  const preparing = sendingSeconds(ranks) + passSeconds(ranks) + n * PANEL.consensusPerItem;
  return {
    seconds: preparing + blockSeconds + n ** 3 * DESIGN.factorPerCube,
    bytes: n ** 2 * Float64Array.BYTES_PER_ELEMENT,
  };
}

/** How many ranks one shuffle of all the voters moves. */
function shuffledCells(ranks: Ranks): number {
  let cells = 0;
  for (const [judge, voters] of votersOf(voterWeights(ranks)).entries()) {
    const seen = ranks.rankedCounts[judge];
    if (seen > 1) cells += voters * seen;
  }
  return cells;
}

/** The test of agreement, which shuffles the ranks unless the design is too large for that. */
export function designTestCost(ranks: Ranks): TableCost {
  const n = ranks.items.length;
  const fit = designFitCost(ranks);
  const solving = n ** 2 * DESIGN.solvePerCell;
  const cells = shuffledCells(ranks);
  const shuffles = shufflesOfDesign(n, cells);
  if (shuffles === undefined) {
    // The approximation also passes over the blocks again, for which it is charged a second fit.
    const seconds = 2 * fit.seconds + SOLVES_PER_ITEM * n * solving;
    return { seconds, bytes: MATRICES_OF_APPROXIMATION * fit.bytes };
  }
  const shuffling = shuffles * (cells * PANEL.shufflePerRank + solving);
  return { seconds: fit.seconds + PANEL.agreementFixed + shuffling, bytes: fit.bytes };
}
