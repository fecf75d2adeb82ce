// A long walk keeps to O(√n) heights around its usual course, so the others need no sweep.
import { weightings, type Kind } from '../weighting.js';
import type { Corridor, Layer } from './stepper.js';

/** A shorter walk has hardly more heights than its corridor would. */
const CORRIDOR_LENGTH = 16_000;

/** Gives a walk's middle heights, and its layers from there back to the start. */
type WalkBack = (
  kind: Kind,
  n: number,
  t: number,
) => {
  walk: { middle: { lowest: number; shares: Float64Array } };
  layers: Iterable<Layer>;
};

export function corridorOf(
  kind: Kind,
  n: number,
  t: number,
  walkBack: WalkBack,
  fromLength = CORRIDOR_LENGTH,
): Corridor | undefined {
  // Under a strong tilt the layers are narrow by themselves.
  if (n < fromLength || Math.abs(t) * n >= 1000) return undefined;
  return {
    course: courseOf(kind, n, t, walkBack),
    stray: Math.ceil(weightings[kind].stray * Math.sqrt(n)),
  };
}

/** The usual height after each step, from the same walk a sixteenth as long. It never falls. */
function courseOf(kind: Kind, n: number, t: number, walkBack: WalkBack): Float64Array {
  const { slope, flat } = weightings[kind];
  const half = Math.round(n / 32);
  const scale = n / (2 * half);
  const { walk, layers } = walkBack(kind, 2 * half, t * scale);
  const { lowest, shares } = walk.middle;
  const short = [shares.reduce((sum, share, i) => sum + share * (lowest + i), 0)];
  for (const { lowest: first, ratios } of layers) {
    const height = short[short.length - 1];
    const [h, last] = [Math.max(first, Math.round(height)), first + ratios.length - 1];
    const up = h > first ? slope(h) / ratios[h - first] : 0;
    const down = h < last ? slope(h + 1) * ratios[h + 1 - first] : 0;
    short.push(height - (h > last ? 1 : Math.max(0, up - down) / (up + flat(h) + down)));
  }
  short.reverse().push(short[half]);
  return Float64Array.from({ length: Math.ceil(n / 2) + 1 }, (_, k) => {
    const i = Math.floor(k / scale);
    return scale * (short[i] + (k / scale - i) * (short[i + 1] - short[i]));
  });
}
