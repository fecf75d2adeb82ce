import type { Tables } from '../tables.js';
import { nameOf, weightings, type AreaSet, type Kind } from '../weighting.js';
import { walkAround } from './tilt.js';
import { runWalk, type Layer, type Walk } from './walk.js';

/** Cells that fewer than this share of all paths pass through are left out. */
const NEGLIGIBLE = 1e-22;

/** For each height from `lowest` on, the probabilities that the step into it was a U and a D. */
export interface Arrivals {
  readonly lowest: number;
  readonly upAndDown: Float64Array;
}

export interface WalkTable {
  readonly n: number;
  readonly walk: Walk;
  readonly middle: Band;
  /** arrivals[k − 1] is for step k, up to ⌈n/2⌉. */
  readonly arrivals: Arrivals[];
  readonly cells: number;
  readonly bytes: number;
}

interface Band {
  readonly lowest: number;
  readonly shares: Float64Array;
}

/** The walk as a Markov chain from the middle outwards, on the heights that matter. */
export function walkTable(kind: Kind, n: number, tilt: number): WalkTable {
  const layers: Layer[] = [];
  const walk = runWalk(kind, n, tilt, (layer) => layers.push(layer));
  const middle = trimmed(walk.middle, Infinity, -Infinity);
  const arrivals: Arrivals[] = [];
  let band = middle;
  for (let layer = layers.pop(); layer; layer = layers.pop()) {
    const reached = stepBack(
      band,
      arrivalsFrom(kind, layer, band, layer.lowest, layer.ratios.length),
    );
    const highest = band.lowest + band.shares.length - 1;
    // For odd n the shorter half starts here, so the whole middle must stay.
    const slack = n % 2 && arrivals.length === 0 ? 0 : 1;
    if (slack === 0) middle.shares.forEach((share, i) => (reached.shares[i + 1] += share));
    // Every height that is kept keeps a neighbour to come from.
    const before = trimmed(
      reached,
      Math.max(layer.lowest, band.lowest + slack),
      highest - slack,
      layer,
    );
    arrivals.push(arrivalsFrom(kind, layer, band, before.lowest, before.shares.length));
    band = before;
  }
  const cells = arrivals.reduce((sum, { upAndDown }) => sum + upAndDown.length / 2, 0);
  return { n, walk, middle, arrivals: arrivals.reverse(), cells, bytes: 16 * cells + 100 * n };
}

/** The table in which a nonempty set's area is typical. */
export function walkTableAround(set: AreaSet, tables: Tables): WalkTable {
  return tables.get(`walk ${nameOf(set)}`, () => walkTable(set.kind, set.n, walkAround(set).tilt));
}

/** How the heights of a band are reached from `count` heights of a layer, from `first` on. */
function arrivalsFrom(
  kind: Kind,
  layer: Layer,
  band: Band,
  first: number,
  count: number,
): Arrivals {
  const { slope, flat } = weightings[kind];
  const { lowest, ratios } = layer;
  const last = first + count - 1;
  const upAndDown = new Float64Array(2 * band.shares.length);
  for (let i = 0; i < band.shares.length; i++) {
    const h = band.lowest + i;
    const isInside = h >= first && h <= last;
    const up = h > first ? (isInside ? slope(h) / ratios[h - lowest] : 1) : 0;
    const down = h < last ? (isInside ? slope(h + 1) * ratios[h + 1 - lowest] : 1) : 0;
    const sum = up + (isInside ? flat(h) : 0) + down;
    upAndDown[2 * i] = up / sum;
    upAndDown[2 * i + 1] = down / sum;
  }
  return { lowest: band.lowest, upAndDown };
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
function trimmed({ lowest, shares }: Band, keepFrom: number, keepTo: number, layer?: Layer): Band {
  let [first, last] = [0, shares.length - 1];
  while (shares[first] < NEGLIGIBLE && lowest + first < keepFrom) first++;
  while (shares[last] < NEGLIGIBLE && lowest + last > keepTo) last--;
  if (layer) {
    first = Math.max(first, layer.lowest - lowest);
    last = Math.min(last, layer.lowest + layer.ratios.length - 1 - lowest);
  }
  return { lowest: lowest + first, shares: shares.subarray(first, last + 1) };
}
