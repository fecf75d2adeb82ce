import type { Tables } from '../tables.js';
import { nameOf, weightings, type AreaSet, type Kind } from '../weighting.js';
import { isCompact, scaledTilt, walkAround, walkSize, walkSizeAround } from './tilt.js';
import type { Layer } from './stepper.js';
import { walkBack, type Walk } from './walk.js';

/** Cells that fewer than this share of all paths pass through are left out. */
const NEGLIGIBLE = { plain: 1e-22, compact: 1e-18 };
/** A compact table is built from every such layer. At n = 50,000 they and the rest of one run take 45 MB. */
const CHECKPOINT_SPACING = 128;

/** For each height from `lowest` on, the probabilities that the step into it was a U and a D. */
export interface Arrivals {
  readonly lowest: number;
  readonly upAndDown: Float64Array;
}

export interface WalkTable {
  readonly n: number;
  readonly walk: Walk;
  readonly middle: Band;
  /** ⌈n/2⌉. */
  readonly steps: number;
  /** No step reaches this height. */
  readonly heights: number;
  /** Whether it keeps one ratio for each cell, and works the two probabilities out when they are asked for. */
  readonly isCompact: boolean;
  /** Of step k + 1: for all heights, or at least for the given ones. Good until the next call. */
  readonly arrivalsAt: (k: number, heights?: Int32Array) => Arrivals;
  readonly cells: number;
  readonly bytes: number;
}

interface Band {
  readonly lowest: number;
  readonly shares: Float64Array;
}

/** The heights from `lowest` to `highest` that a step reaches, and the layer that it comes from. */
interface Step {
  readonly lowest: number;
  readonly highest: number;
  readonly from: Layer;
}

/** The walk as a Markov chain from the middle outwards, on the heights that matter. */
export function walkTable(
  kind: Kind,
  n: number,
  tilt: number,
  compact = isCompact(n, walkSize({ kind, n }, tilt)),
): WalkTable {
  const { walk, layers } = walkBack(kind, n, tilt, compact ? CHECKPOINT_SPACING : 1);
  const negligible = compact ? NEGLIGIBLE.compact : NEGLIGIBLE.plain;
  const middle = trimmed(walk.middle, NEGLIGIBLE.plain, Infinity, -Infinity);
  const scratch = new Float64Array(n + 8);
  const kept: (Step | Arrivals)[] = [];
  let [band, cells, heights] = [middle, 0, 1];
  for (const layer of layers) {
    const [lowest, highest] = [band.lowest, band.lowest + band.shares.length - 1];
    const reached = stepBack(band, arrivalsOf(kind, { lowest, highest, from: layer }, scratch));
    // For odd n the shorter half starts here, so the whole middle must stay.
    const slack = n % 2 && kept.length === 0 ? 0 : 1;
    if (slack === 0) middle.shares.forEach((share, i) => (reached.shares[i + 1] += share));
    // Every height that is kept keeps a neighbour to come from.
    band = trimmed(
      reached,
      negligible,
      Math.max(layer.lowest, lowest + slack),
      highest - slack,
      layer,
    );
    const start = band.lowest - layer.lowest;
    const step = {
      lowest,
      highest,
      from: { lowest: band.lowest, ratios: layer.ratios.slice(start, start + band.shares.length) },
    };
    kept.push(
      compact ? step : arrivalsOf(kind, step, new Float64Array(2 * (highest - lowest + 1))),
    );
    [cells, heights] = [cells + highest - lowest + 1, Math.max(heights, highest + 1)];
  }
  kept.reverse();

  function arrivalsAt(k: number, wanted?: Int32Array): Arrivals {
    const step = kept[k];
    if ('upAndDown' in step) return step;
    let [lowest, highest] = wanted ? [step.highest, step.lowest] : [step.lowest, step.highest];
    for (let i = 0; wanted && i < wanted.length; i++) {
      lowest = Math.min(lowest, wanted[i]);
      highest = Math.max(highest, wanted[i]);
    }
    return arrivalsOf(kind, { lowest, highest, from: step.from }, scratch);
  }
  const bytes = (compact ? 8 : 16) * cells + 100 * n;
  return {
    n,
    walk,
    middle,
    steps: kept.length,
    heights,
    isCompact: compact,
    arrivalsAt,
    cells,
    bytes,
  };
}

/**
 * The table in which a nonempty set's area is typical. A long walk's tilt is found in fewer sweeps
 * from `scaledTilt`, but TILTED's samples are pinned to the tilt that is found without it.
 */
export function walkTableAround(set: AreaSet, tables: Tables, isPinned = false): WalkTable {
  const isScaled = !isPinned && isCompact(set.n, walkSizeAround(set));
  return tables.get(`${isScaled ? 'scaled ' : ''}walk ${nameOf(set)}`, () =>
    walkTable(set.kind, set.n, walkAround(set, isScaled ? scaledTilt(set) : undefined).tilt),
  );
}

/** Writes a step's probabilities to the start of a buffer. */
function arrivalsOf(kind: Kind, { lowest, highest, from }: Step, buffer: Float64Array): Arrivals {
  const { slope, flat } = weightings[kind];
  const { lowest: first, ratios } = from;
  const last = first + ratios.length - 1;
  for (let h = lowest, at = 0; h <= highest; h++, at += 2) {
    const isInside = h >= first && h <= last;
    const up = h > first ? (isInside ? slope(h) / ratios[h - first] : 1) : 0;
    const down = h < last ? (isInside ? slope(h + 1) * ratios[h + 1 - first] : 1) : 0;
    const sum = up + (isInside ? flat(h) : 0) + down;
    buffer[at] = up / sum;
    buffer[at + 1] = down / sum;
  }
  return { lowest, upAndDown: buffer.subarray(0, 2 * (highest - lowest + 1)) };
}

function stepBack({ lowest, shares }: Band, { upAndDown }: Arrivals): Band {
  const before = new Float64Array(shares.length + 2);
  for (let i = 0; i < shares.length; i++) {
    const up = upAndDown[2 * i];
    const down = upAndDown[2 * i + 1];
    before[i] += shares[i] * up;
    before[i + 1] += shares[i] * Math.max(0, 1 - up - down);
    before[i + 2] += shares[i] * down;
  }
  return { lowest: lowest - 1, shares: before };
}

/** Cuts the negligible ends, but not above `keepFrom`, not below `keepTo`, and to within a layer. */
function trimmed(
  { lowest, shares }: Band,
  negligible: number,
  keepFrom: number,
  keepTo: number,
  layer?: Layer,
): Band {
  let [first, last] = [0, shares.length - 1];
  while (shares[first] < negligible && lowest + first < keepFrom) first++;
  while (shares[last] < negligible && lowest + last > keepTo) last--;
  if (layer) {
    first = Math.max(first, layer.lowest - lowest);
    last = Math.min(last, layer.lowest + layer.ratios.length - 1 - lowest);
  }
  return { lowest: lowest + first, shares: shares.subarray(first, last + 1) };
}
