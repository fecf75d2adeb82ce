// The tilted walk of walk.ts as a Markov chain, in a table that samplers and inversion.ts read.
//
// The "tilted walk" draws random Motzkin paths, and gives each the extra weight exp(tilt·area).
//
// A path is split in the middle into two halves. The chain starts at the middle height, and steps
// back through one half towards that half's end of the path. For each step and height, the table
// gives the probabilities that the step which arrived there went up (U), and that it went down (D).
// Otherwise the step was level. A pair of a step and a height is a "cell". The table leaves out the
// heights that hardly any path passes through.
//
// A "full" table stores both probabilities of each cell. A "compact" table, for long walks, stores
// only the ratios between the weights of neighbouring heights (the "layers" of stepper.ts), and
// works the probabilities out when they are asked for.
import type { Tables } from '../tables.js';
import { nameOf, basicWeighting, type AreaSet, type Kind } from '../weighting.js';
import type { Layer } from './stepper.js';
import { isCompact, scaledTilt, walkAround, walkSize, walkSizeAround } from './tilt.js';
import { walkBack, type HeightDistribution, type Walk } from './walk.js';

/** A cell is left out if less than this fraction of all paths pass through it. */
const NEGLIGIBLE_FRACTION = { full: 1e-22, compact: 1e-18 };

/**
 * While a compact table is built, one layer in this many is kept. At n = 50,000, those layers and
 * the ones between two of them take 45 MB.
 */
const CHECKPOINT_SPACING = 128;

/** A cell is two doubles in a full table, and one in a compact table. */
const BYTES_PER_CELL = { full: 16, compact: 8 };
/** About what the objects and array headers of the table take, for each step of the whole path. */
const BYTES_PER_STEP = 100;

/** How one step arrives at each of its heights. */
export interface Arrivals {
  readonly lowest: number;
  /** For each height from `lowest` on, the probability of a U and then the probability of a D. */
  readonly upAndDown: Float64Array;
}

export interface WalkTable {
  readonly n: number;
  readonly walk: Walk;
  /** The distribution of the height at which the halves meet, without its negligible ends. */
  readonly middle: HeightDistribution;
  /** The steps of the longer half, ⌈n/2⌉. */
  readonly steps: number;
  /** One more than the greatest height of any step. */
  readonly heights: number;
  readonly isCompact: boolean;
  /**
   * The arrivals of step k + 1: at all its heights, or at least at the `wanted` ones. The result is
   * valid only until the next call of `arrivalsAt`.
   */
  readonly arrivalsAt: (k: number, wanted?: Int32Array) => Arrivals;
  readonly cells: number;
  readonly bytes: number;
}

/** The heights that a step arrives at, and the layer that the step comes from. */
interface Step {
  readonly lowest: number;
  readonly highest: number;
  readonly from: Layer;
}

/** Builds the table for a tilt. Unless the caller chooses, it is compact only if it must be. */
export function walkTable(
  kind: Kind,
  n: number,
  tilt: number,
  { compact = isCompact(n, walkSize({ kind, n }, tilt)) } = {},
): WalkTable {
  const form = compact ? 'compact' : 'full';
  const { walk, layers } = walkBack(kind, n, tilt, compact ? CHECKPOINT_SPACING : 1);
  const middle = trim(walk.middle, NEGLIGIBLE_FRACTION.full, Infinity, -Infinity);
  // Room for two probabilities at each height up to ⌈n/2⌉, and a little more.
  const scratch = new Float64Array(n + 8);

  // Going back from the middle, `current` is the distribution of the height after each step.
  const stored: (Step | Arrivals)[] = [];
  let current = middle;
  let cells = 0;
  let heights = 1;
  for (const layer of layers) {
    const lowest = current.lowest;
    const highest = lowest + current.probabilities.length - 1;
    const arrivals = writeArrivals(kind, { lowest, highest, from: layer }, scratch);
    let before = distributionBefore(current, arrivals);

    // For an odd n, the shorter half starts one step later, and from any of the middle's heights.
    const shorterHalfStarts = n % 2 === 1 && stored.length === 0;
    if (shorterHalfStarts) {
      for (let i = 0; i < middle.probabilities.length; i++) {
        before.probabilities[i + 1] += middle.probabilities[i];
      }
    }
    // Otherwise it is enough that each of this step's heights keeps a neighbour to come from.
    const inset = shorterHalfStarts ? 0 : 1;
    const keepFrom = Math.max(layer.lowest, lowest + inset);
    before = cutToLayer(trim(before, NEGLIGIBLE_FRACTION[form], keepFrom, highest - inset), layer);

    const step = { lowest, highest, from: copyLayerPart(layer, before) };
    const width = highest - lowest + 1;
    stored.push(compact ? step : writeArrivals(kind, step, new Float64Array(2 * width)));
    cells += width;
    heights = Math.max(heights, highest + 1);
    current = before;
  }
  stored.reverse();

  function arrivalsAt(k: number, wanted?: Int32Array): Arrivals {
    const step = stored[k];
    if ('upAndDown' in step) return step;
    return writeArrivals(kind, wanted ? narrowTo(wanted, step) : step, scratch);
  }

  return {
    n,
    walk,
    middle,
    steps: stored.length,
    heights,
    isCompact: compact,
    arrivalsAt,
    cells,
    bytes: BYTES_PER_CELL[form] * cells + BYTES_PER_STEP * n,
  };
}

/**
 * The table under which a nonempty set's area is typical, from the cache if it is there.
 *
 * For a long walk, the search for the tilt is quicker if it starts from `scaledTilt`. That ends at
 * a slightly different tilt, so the sampling method TILTED, whose seeded samples must not change,
 * passes `isPinned`.
 */
export function walkTableAround(set: AreaSet, tables: Tables, isPinned = false): WalkTable {
  const usesScaledTilt = !isPinned && isCompact(set.n, walkSizeAround(set));
  return tables.get(`${usesScaledTilt ? 'scaled ' : ''}walk ${nameOf(set)}`, () => {
    const guess = usesScaledTilt ? scaledTilt(set) : undefined;
    return walkTable(set.kind, set.n, walkAround(set, guess).tilt);
  });
}

/**
 * Computes a step's arrivals from the ratios of the layer before it, into the start of a buffer.
 */
function writeArrivals(kind: Kind, step: Step, buffer: Float64Array): Arrivals {
  const { slopeWeight, flatWeight } = basicWeighting(kind);
  const { lowest, highest } = step;
  const { lowest: first, ratios } = step.from;
  const last = first + ratios.length - 1;
  for (let h = lowest; h <= highest; h++) {
    const at = 2 * (h - lowest);
    if (h < first || h > last) {
      // Just outside the layer, there is only one way to arrive.
      buffer[at] = h > last ? 1 : 0;
      buffer[at + 1] = h < first ? 1 : 0;
      continue;
    }
    const up = h > first ? slopeWeight(h) / ratios[h - first] : 0;
    const down = h < last ? slopeWeight(h + 1) * ratios[h + 1 - first] : 0;
    const sum = up + flatWeight(h) + down;
    buffer[at] = up / sum;
    buffer[at + 1] = down / sum;
  }
  return { lowest, upAndDown: buffer.subarray(0, 2 * (highest - lowest + 1)) };
}

/** The step cut to the range of some of its heights. */
function narrowTo(wanted: Int32Array, step: Step): Step {
  let lowest = step.highest;
  let highest = step.lowest;
  for (let i = 0; i < wanted.length; i++) {
    lowest = Math.min(lowest, wanted[i]);
    highest = Math.max(highest, wanted[i]);
  }
  return { lowest, highest, from: step.from };
}

/** The distribution of the height before a step, from the distribution after it. */
function distributionBefore(
  { lowest, probabilities }: HeightDistribution,
  { upAndDown }: Arrivals,
): HeightDistribution {
  const before = new Float64Array(probabilities.length + 2);
  for (let i = 0; i < probabilities.length; i++) {
    const up = upAndDown[2 * i];
    const down = upAndDown[2 * i + 1];
    before[i] += probabilities[i] * up;
    before[i + 1] += probabilities[i] * Math.max(0, 1 - up - down);
    before[i + 2] += probabilities[i] * down;
  }
  return { lowest: lowest - 1, probabilities: before };
}

/**
 * Cuts off negligible ends, but the lowest height stays ≤ `keepFrom` and the highest ≥ `keepTo`.
 */
function trim(
  { lowest, probabilities }: HeightDistribution,
  negligible: number,
  keepFrom: number,
  keepTo: number,
): HeightDistribution {
  let first = 0;
  let last = probabilities.length - 1;
  while (probabilities[first] < negligible && lowest + first < keepFrom) first++;
  while (probabilities[last] < negligible && lowest + last > keepTo) last--;
  return { lowest: lowest + first, probabilities: probabilities.subarray(first, last + 1) };
}

/** Cuts off the heights that a layer does not have. */
function cutToLayer(
  { lowest, probabilities }: HeightDistribution,
  layer: Layer,
): HeightDistribution {
  const start = Math.max(0, layer.lowest - lowest);
  const end = Math.min(probabilities.length, layer.lowest + layer.ratios.length - lowest);
  return { lowest: lowest + start, probabilities: probabilities.subarray(start, end) };
}

/** A copy of a layer's ratios, at only the heights that a distribution has. */
function copyLayerPart(layer: Layer, { lowest, probabilities }: HeightDistribution): Layer {
  const start = lowest - layer.lowest;
  return { lowest, ratios: layer.ratios.slice(start, start + probabilities.length) };
}
