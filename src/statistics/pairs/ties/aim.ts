// Finds the tilt under which a distance is typical, and the band that the slack then stays in.
// All slacks would be n²/2 cells, so both are first found for every fourth value of each list.
import type { RankPair } from '../comparison.js';
import { groupsOf, logTransitionOf, restricted, slackAfter, type Groups } from './groups.js';
import { tiltedChain, type Band, type Moments, type TiltedChain } from './tilted-chain.js';

/** Up to this many items, every slack is kept. */
const COARSEST = 100;
const THINNING = 4;
/** A band reaches this many deviations from the mean, and a few slacks further for skewed ones. */
export const BAND_DEVIATIONS = 5.2;
const BAND_MARGIN = 6;
const MAX_EDGE_SHARE = 1e-6;
/** Any tilt is correct, and a better one is only faster. */
const MAX_TRIES = 100;

/** −1 for the tail of smaller distances, and 1 for that of greater ones. */
export type Side = -1 | 1;

export interface Aimed {
  readonly groups: Groups;
  readonly chain: TiltedChain;
}

/** Bands around a course that the chain can take, cut so that none has a dead end. */
function bandsAround({ groups }: Groups, slacks: readonly Moments[], widening: number): Band[] {
  let centre = 0;
  const bands = groups.map((group, g) => {
    const highest = slackAfter(group, centre);
    centre = Math.min(
      highest,
      group.most,
      Math.max(group.least, highest - group.size, Math.round(slacks[g].mean)),
    );
    const reach = Math.ceil(widening * (BAND_DEVIATIONS * slacks[g].deviation + BAND_MARGIN));
    return {
      low: Math.max(group.least, centre - reach),
      high: Math.min(group.most, centre + reach),
    };
  });
  for (let g = groups.length - 1; g > 0; g--) {
    const rise = slackAfter(groups[g], 0);
    bands[g - 1].low = Math.max(bands[g - 1].low, bands[g].low - rise);
    bands[g - 1].high = Math.min(bands[g - 1].high, bands[g].high - rise + groups[g].size);
  }
  return bands;
}

/** The tilt and the slacks of thinned lists, scaled back. */
function coarseGuess(
  ranks: RankPair,
  fine: Groups,
  share: number,
): Pick<TiltedChain, 'tilt' | 'slacks'> {
  if (fine.n <= COARSEST)
    return { tilt: 0, slacks: fine.groups.map(() => ({ mean: 0, deviation: fine.n })) };
  const [x, y] = ranks.map((list) => list.filter((_, i) => i % THINNING === THINNING / 2));
  const { groups, chain } = aimAtShare([x, y], share);
  const keyOf = ({ rank, isX }: Groups['groups'][number]): number => 2 * rank - Number(isX);
  let g = -1;
  const slacks = fine.groups.map((group) => {
    while (g + 1 < groups.groups.length && keyOf(groups.groups[g + 1]) <= keyOf(group)) g++;
    const { mean, deviation } = g < 0 ? { mean: 0, deviation: 0 } : chain.slacks[g];
    return { mean: THINNING * mean, deviation: Math.sqrt(THINNING) * deviation + 0.3 };
  });
  return { tilt: chain.tilt, slacks };
}

function aimAtShare(ranks: RankPair, share: number): Aimed {
  const groups = groupsOf(ranks);
  return steer(groups, share * groups.mostExcess, coarseGuess(ranks, groups, share));
}

/**
 * Newton's method on the mean excess, which bisects when a step would leave the bracket. With a
 * side, it starts untilted and tilts only that way.
 */
function steer(
  groups: Groups,
  target: number,
  { tilt, slacks }: Pick<TiltedChain, 'tilt' | 'slacks'>,
  side?: Side,
): Aimed {
  const logTransition = logTransitionOf(groups.n);
  const toNearerEnd = Math.max(
    0,
    Math.min(target - groups.leastExcess, groups.mostExcess - target),
  );
  for (let [tries, widening, low, high] = [0, 1, -Infinity, Infinity]; ; tries++) {
    const bands = bandsAround(groups, slacks, groups.n <= COARSEST ? groups.n : widening);
    const chain = tiltedChain(groups, logTransition, bands, tilt);
    slacks = chain.slacks;
    if (chain.edgeShare > MAX_EDGE_SHARE) {
      // A band that has barely been touched only needs to be centred again.
      widening *= chain.edgeShare > 0.01 ? 2 : 1.05;
      continue;
    }
    const miss = target - chain.mean;
    // Near an end, rare long jumps make the deviation a poor measure.
    const tolerance = 0.1 + 0.5 * Math.min(chain.deviation, toNearerEnd);
    const isPast = side !== undefined && tilt === 0 && side * miss < 0;
    if (isPast || Math.abs(miss) <= tolerance || tries >= MAX_TRIES) return { groups, chain };
    if (miss > 0) low = tilt;
    else high = tilt;
    // No step is longer than to a tilt at which the chain's shape is another.
    const longest = 2 * Math.abs(tilt) + 8 / Math.max(chain.deviation, groups.n);
    const next = tilt + Math.max(-longest, Math.min(longest, miss / chain.deviation ** 2));
    [tilt, widening] = [next > low && next < high ? next : (low + high) / 2, 1];
  }
}

export function aimAt(ranks: RankPair, distance: number): Aimed {
  const { leastDistance, mostExcess } = groupsOf(ranks);
  return aimAtShare(ranks, (distance - leastDistance) / (mostExcess || 1));
}

/** Whether one unit of some slack changes a draw's weight by more than a factor of e. */
export function hasWideGap({ groups, chain }: Aimed): boolean {
  return groups.groups.some(
    ({ gap, least, most }) => least < most && Math.abs(chain.tilt) * gap > 1,
  );
}

/**
 * Parts the pairings at the slack that moves the distance most, and aims each part that reaches the
 * tail by itself. One tilt cannot make a distance typical that lies between two such slacks.
 */
export function splitAndAim({ groups, chain }: Aimed, distance: number, side: Side): Aimed[] {
  const sways = groups.groups.map(({ gap }, g) => gap * chain.slacks[g].deviation);
  const at = sways.indexOf(sways.reduce((most, sway) => Math.max(most, sway)));
  const most = Math.min(Math.floor(chain.slacks[at].mean), groups.groups[at].most - 1);
  const excess = distance - groups.leastDistance;
  return [{ most }, { least: most + 1 }]
    .map((bounds) => restricted(groups, at, bounds))
    .filter((part) => (side < 0 ? part.leastExcess <= excess : part.mostExcess >= excess))
    .map((part) => steer(part, excess, { tilt: 0, slacks: chain.slacks }, side));
}
