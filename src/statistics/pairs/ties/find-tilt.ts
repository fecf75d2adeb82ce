// Finds the tilt under which a given footrule distance is typical, together with the bands in which
// the slack then stays.
//
// The terms are those of groups.ts, whose Markov chain pairs the ranks of two rankings at random:
//
// - A "group" is a run of tied values in one ranking. The chain takes one step for each group, in
//   ascending order of rank. A group's "gap" is the next group's doubled rank less its own.
// - Each value either pairs with an earlier value of the other ranking, or "waits" for a later one.
// - The "slack" is the chain's state: how many fewer pairs the values so far form than they could.
// - The "excess" is the footrule distance less its least possible value. Each group adds gap·slack.
//
// A "tilt" t gives each pairing the extra weight exp(t·excess). A "band" is the range of slacks
// that tilted-chain.ts keeps after a group, since keeping every slack would take n²/2 table cells.
//
// The first guess at the tilt and the bands is found recursively, from the same problem for
// "thinned" lists, which have every fourth value of each ranking. Every tilt gives unbiased
// results, and a better one only needs fewer draws.
import { clamp, maximum } from '../../../combinatorics/numbers.js';
import type { RankPair } from '../comparison.js';
import type { Side } from '../tails.js';
import {
  allPairings,
  logTransitionOf,
  restrictSlack,
  type Pairings,
  type TieGroup,
} from './groups.js';
import { tiltedChain, type Band, type Spread, type TiltedChain } from './tilted-chain.js';

// Seeded p-values depend on all of these constants.

/** Lists of up to this many items are short: every slack is kept, and no guess is needed. */
const MAX_SHORT_LENGTH = 100;
/** A guess comes from one value in this many. */
const THINNING = 4;
/**
 * This is added to a guessed standard deviation, since a slack that is fixed in thinned lists may
 * vary.
 */
const GUESSED_DEVIATION_MARGIN = 0.3;

/** A band reaches this many standard deviations to each side of the mean slack. */
export const BAND_DEVIATIONS = 5.2;
/** A band reaches this many slacks further, for the sake of skewed distributions. */
const BAND_MARGIN = 6;
/**
 * The bands are wide enough if, wherever a band leaves slacks out, the slack at its edge has at
 * most this probability.
 */
const MAX_EDGE_CHANCE = 1e-6;
/**
 * Above this chance at an edge, the bands are far off. Below it, they mainly need centring again.
 */
const FAR_OFF_EDGE_CHANCE = 0.01;
/** The factors by which bands are widened in those two cases. */
const WIDENING = { farOff: 2, nearlyFitting: 1.05 };

/** The mean excess may miss its target by `deviations` standard deviations plus `absolute`. */
const TOLERANCE = { deviations: 0.5, absolute: 0.1 };
/** A Newton step from the tilt 0 moves the mean by at most about this many standard deviations. */
const MAX_STEP_DEVIATIONS = 8;
/** After this many tries, the search settles for the tilt that it has. */
const MAX_TRIES = 100;

/** Some pairings, with the tilted chain that draws them. */
export interface TiltedPairings {
  readonly pairings: Pairings;
  readonly chain: TiltedChain;
}

/** Where a search starts: a tilt, and the spread of the slack after each group under that tilt. */
type Guess = Pick<TiltedChain, 'tilt' | 'slacks'>;

/** All pairings of two lists, tilted so that a distance is typical. */
export function tiltTowards(ranks: RankPair, distance: number): TiltedPairings {
  const { leastDistance, mostExcess } = allPairings(ranks);
  return tiltTowardsFraction(ranks, (distance - leastDistance) / Math.max(1, mostExcess));
}

/** The target is given as a fraction of the greatest excess, which also suits the thinned lists. */
function tiltTowardsFraction(ranks: RankPair, fraction: number): TiltedPairings {
  const pairings = allPairings(ranks);
  const guess =
    pairings.n <= MAX_SHORT_LENGTH
      ? { tilt: 0, slacks: pairings.groups.map(() => ({ mean: 0, deviation: pairings.n })) }
      : guessFromThinnedLists(ranks, pairings, fraction);
  return searchTilt(pairings, fraction * pairings.mostExcess, guess);
}

function thin(list: Int32Array): Int32Array {
  return list.filter((_, i) => i % THINNING === THINNING / 2);
}

/** A sort key for groups: by rank, and at equal ranks with the group of x first. */
function sortKeyOf({ rank, isX }: TieGroup): number {
  return 2 * rank - (isX ? 1 : 0);
}

/** Solves the problem for thinned lists, and scales its slacks back up. */
function guessFromThinnedLists([x, y]: RankPair, pairings: Pairings, fraction: number): Guess {
  const thinned = tiltTowardsFraction([thin(x), thin(y)], fraction);
  const thinnedGroups = thinned.pairings.groups;
  // Each group takes the slack of the last thinned group that does not come after it.
  let passedCount = 0;
  const slacks = pairings.groups.map((group) => {
    while (
      passedCount < thinnedGroups.length &&
      sortKeyOf(thinnedGroups[passedCount]) <= sortKeyOf(group)
    ) {
      passedCount++;
    }
    const slack =
      passedCount > 0 ? thinned.chain.slacks[passedCount - 1] : { mean: 0, deviation: 0 };
    return {
      mean: THINNING * slack.mean,
      deviation: Math.sqrt(THINNING) * slack.deviation + GUESSED_DEVIATION_MARGIN,
    };
  });
  return { tilt: thinned.chain.tilt, slacks };
}

/** A band around the mean slack after each group, made `widening` times as wide as usual. */
function bandsAround({ groups }: Pairings, slacks: readonly Spread[], widening: number): Band[] {
  // The centres are slacks that the chain can take one after another, so some pairing fits the
  // bands.
  let centre = 0;
  const bands = groups.map((group, g) => {
    const slackIfAllWait = centre + group.slackRise;
    const lowest = Math.max(group.leastSlack, slackIfAllWait - group.size);
    const highest = Math.min(group.mostSlack, slackIfAllWait);
    centre = clamp(Math.round(slacks[g].mean), lowest, highest);
    const reach = Math.ceil(widening * (BAND_DEVIATIONS * slacks[g].deviation + BAND_MARGIN));
    return {
      low: Math.max(group.leastSlack, centre - reach),
      high: Math.min(group.mostSlack, centre + reach),
    };
  });
  // Going backwards, this cuts the slacks from which the next band cannot be reached.
  for (let g = groups.length - 1; g > 0; g--) {
    const { slackRise, size } = groups[g];
    bands[g - 1].low = Math.max(bands[g - 1].low, bands[g].low - slackRise);
    bands[g - 1].high = Math.min(bands[g - 1].high, bands[g].high - slackRise + size);
  }
  return bands;
}

/**
 * Finds a tilt under which the mean excess is near the target, by Newton's method, which bisects
 * whenever a Newton step would leave the interval that is known to hold the answer. Whenever the
 * bands turn out too narrow, it tries again with wider ones. `onlyTowards` names the side of the
 * tested tail. If the untilted mean already lies in that tail, the search stops at the tilt 0.
 */
function searchTilt(
  pairings: Pairings,
  target: number,
  guess: Guess,
  onlyTowards?: Side,
): TiltedPairings {
  const { n, leastExcess, mostExcess } = pairings;
  const logTransition = logTransitionOf(n);
  const toNearerEnd = Math.max(0, Math.min(target - leastExcess, mostExcess - target));
  let { tilt, slacks } = guess;
  let low = -Infinity;
  let high = Infinity;
  let widening = 1;
  for (let tries = 0; ; tries++) {
    // Widening by n makes the bands of short lists hold every slack.
    const bands = bandsAround(pairings, slacks, n <= MAX_SHORT_LENGTH ? n : widening);
    const chain = tiltedChain(pairings, logTransition, bands, tilt);
    slacks = chain.slacks;
    if (chain.edgeChance > MAX_EDGE_CHANCE) {
      widening *= chain.edgeChance > FAR_OFF_EDGE_CHANCE ? WIDENING.farOff : WIDENING.nearlyFitting;
      continue;
    }

    const { mean, deviation } = chain.excess;
    const miss = target - mean;
    // Near an end of the range, rare long jumps make the deviation a poor measure.
    const tolerance = TOLERANCE.absolute + TOLERANCE.deviations * Math.min(deviation, toNearerEnd);
    const isAlreadyInTail = onlyTowards !== undefined && tilt === 0 && onlyTowards * miss < 0;
    if (isAlreadyInTail || Math.abs(miss) <= tolerance || tries >= MAX_TRIES) {
      return { pairings, chain };
    }

    if (miss > 0) low = tilt;
    else high = tilt;
    // The mean's derivative with respect to the tilt is the variance. The variance changes with the
    // tilt, so the Newton step is limited.
    const maxStep = 2 * Math.abs(tilt) + MAX_STEP_DEVIATIONS / Math.max(deviation, n);
    const next = tilt + clamp(miss / deviation ** 2, -maxStep, maxStep);
    tilt = next > low && next < high ? next : (low + high) / 2;
    widening = 1;
  }
}

/** Whether one unit of some slack changes a draw's weight by more than a factor of e. */
export function hasWideGap({ pairings, chain }: TiltedPairings): boolean {
  return pairings.groups.some(
    (group) => group.leastSlack < group.mostSlack && Math.abs(chain.tilt) * group.gap > 1,
  );
}

/**
 * Splits some pairings in two, by the slack that moves the distance most, and tilts each part on
 * its own. The split is needed where the gap is wide: if the distance falls between those that two
 * neighbouring values of the slack give, no single tilt makes it typical. A part that cannot reach
 * the tail on the given side is dropped.
 */
export function splitAndTilt(
  { pairings, chain }: TiltedPairings,
  distance: number,
  side: Side,
): TiltedPairings[] {
  const effects = pairings.groups.map(({ gap }, g) => gap * chain.slacks[g].deviation);
  const at = effects.indexOf(maximum(effects));
  const group = pairings.groups[at];
  const cut = Math.min(Math.floor(chain.slacks[at].mean), group.mostSlack - 1);
  const parts = [
    restrictSlack(pairings, at, group.leastSlack, cut),
    restrictSlack(pairings, at, cut + 1, group.mostSlack),
  ];
  const excess = distance - pairings.leastDistance;
  return parts
    .filter((part) => (side < 0 ? part.leastExcess <= excess : part.mostExcess >= excess))
    .map((part) => searchTilt(part, excess, { tilt: 0, slacks: chain.slacks }, side));
}
