// The consensus of judges who each saw only some of the items. It orders the items by the
// least-squares fit that design.ts describes.
import { badInput, describeWord } from '../../../errors.js';
import { sortByName, type Solution } from '../consensus.js';
import type { Panel } from '../data.js';
import { weightedSum } from '../distances.js';
import { blocksOf, connectedGroups, factorEquations, itemsSeenBy, scoreSums } from './design.js';

/** The whole consensus, from which a shorter list is cut. */
export interface FittedConsensus extends Omit<Solution, 'isUnique'> {
  /** Each item's fitted mean rank, on the scale of 1 to n that complete rankings would have. */
  readonly meanRanks: Float64Array;
  /** The first place, counted from 0, whose item fits as well as the next. Otherwise Infinity. */
  readonly firstTie: number;
}

/** Fitted scores are of about the size 1, so a difference this small comes from rounding. */
const SCORE_ROUNDING = 1e-10;

/** The error for a design in several groups names this many groups, and this many items of each. */
const NAMED = { groups: 6, items: 6 };

function describeGroup(group: readonly number[], names: readonly string[]): string {
  const shown = group.slice(0, NAMED.items).map((item) => describeWord(names[item]));
  const rest = group.length > shown.length ? ` and ${group.length - shown.length} more` : '';
  return `(${shown.join(', ')}${rest})`;
}

function unconnected(groups: readonly number[][], names: readonly string[]): Error {
  const alone = groups.filter(({ length }) => length === 1).flat();
  if (alone.length === groups.length - 1) {
    return badInput(
      `There is no consensus, since no judge compared some items with any other: ${describeGroup(alone, names)}. Leave them out of the input.`,
    );
  }
  const shown = groups.slice(0, NAMED.groups).map((group) => describeGroup(group, names));
  const rest = groups.length > shown.length ? ` and ${groups.length - shown.length} more` : '';
  return badInput(
    `There is no consensus, since the items fall into ${groups.length} groups, and no judge saw items of two groups: ${shown.join(', ')}${rest}. Analyse each group alone.`,
  );
}

/** Sorts the items by their scores, and those that fit equally by their names. */
function orderByScores(
  scores: Float64Array,
  names: readonly string[],
): Pick<FittedConsensus, 'order' | 'firstTie'> {
  const byName = sortByName(names);
  const byScore = byName.toSorted((a, b) => scores[a] - scores[b]);
  // Items that fit equally all get the place of the first of them.
  const sharedPlaces = new Int32Array(scores.length);
  let firstTie = Infinity;
  for (let place = 1; place < byScore.length; place++) {
    const item = byScore[place];
    const previous = byScore[place - 1];
    const isTied = scores[item] - scores[previous] <= SCORE_ROUNDING;
    sharedPlaces[item] = isTied ? sharedPlaces[previous] : place;
    if (isTied) firstTie = Math.min(firstTie, place - 1);
  }
  const order = byName.sort((a, b) => sharedPlaces[a] - sharedPlaces[b]);
  return { order: Int32Array.from(order), firstTie };
}

/** Each judge's footrule distance from an ordering, over the items that this judge saw. */
function distancesOverSeen(panel: Panel, order: Int32Array): Float64Array {
  const { n, weights, doubled } = panel;
  const placeOf = new Int32Array(n);
  for (const [place, item] of order.entries()) placeOf[item] = place;
  return weights.map((_, judge) => {
    const seen = itemsSeenBy(panel, judge).sort((a, b) => placeOf[a] - placeOf[b]);
    let distance = 0;
    for (const [place, item] of seen.entries()) {
      distance += Math.abs(doubled[judge * n + item] / 2 - (place + 1));
    }
    return distance;
  });
}

/** Fits the items' scores, and orders them. Throws if the judges do not connect all the items. */
export function fitConsensus(panel: Panel, names: readonly string[]): FittedConsensus {
  const { n, weights } = panel;
  const blocks = blocksOf(panel);
  const groups = connectedGroups(
    n,
    blocks.map(({ items }) => items),
  );
  if (groups.length > 1) throw unconnected(groups, names);

  const scores = factorEquations(n, blocks).solve(scoreSums(n, blocks));
  if (!scores.every(Number.isFinite)) {
    throw badInput('There is no consensus, since some weights are too small beside the others.');
  }
  const { order, firstTie } = orderByScores(scores, names);
  const distances = distancesOverSeen(panel, order);
  return {
    order,
    firstTie,
    distances,
    totalDistance: weightedSum(weights, distances),
    meanRanks: scores.map((score) => (n + 1) * (score + 0.5)),
  };
}

/** The first `top` places of the consensus. The distances stay those from the whole ordering. */
export function cutConsensus(whole: FittedConsensus, top: number): Solution {
  const { order, firstTie, distances, totalDistance } = whole;
  return { order: order.slice(0, top), isUnique: firstTie >= top, distances, totalDistance };
}
