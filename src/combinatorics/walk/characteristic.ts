// The characteristic function of a random path's area A: the mean of exp(i·ω·A). The path comes
// from the tilted walk of walk.ts, in which each Motzkin path has the extra weight exp(tilt·A).
//
// For each height h, a pass keeps the mean of exp(i·ω·Σ heights) over the prefixes (the first k
// steps of a path) that end at h. A step mixes three such values by the probabilities in the walk's
// table, and multiplies the result by the phase exp(i·ω·h).
//
// A path is split in the middle into halves of ⌊n/2⌋ and ⌈n/2⌉ steps. Read backwards, the second
// half is a prefix too, so one pass of ⌈n/2⌉ steps gives the means of both halves. The halves are
// independent given the middle height, so their means are multiplied at each such height.
//
// The "table" (table.ts) gives, for each step and height, the probabilities that a path arrived
// there going up and going down. A "wave" is the state of the pass for one frequency ω.
import { multiply, unitAt, type Complex } from './complex.js';
import type { WalkTable } from './table.js';

/** Arithmetic on subnormal numbers is slow. Adding this keeps each value out of their range. */
const SUBNORMAL_GUARD = 1e-100;

/** The state for one frequency. Each array holds pairs of a real and an imaginary part. */
interface Wave {
  readonly frequency: number;
  /** exp(i·ω·h), by height. */
  readonly phases: Float64Array;
  /**
   * The means after the latest even and the latest odd number of steps. The pair for height h is at
   * position h + 1, so that every height has a neighbour on both sides.
   */
  readonly meansByParity: readonly Float64Array[];
}

/**
 * The mean of exp(i·ω·(A − area)) at ω = 2π·frequency/period, for several whole frequencies. They
 * share one pass over the table.
 */
export function characteristicFunction(
  table: WalkTable,
  area: number,
  period: number,
  frequencies: readonly number[],
): Complex[] {
  const waves = frequencies.map((frequency) => startWave(frequency, period, table.heights));
  for (let k = 0; k < table.steps; k++) {
    const { lowest, upAndDown } = table.arrivalsAt(k);
    for (const { phases, meansByParity } of waves) {
      advance(lowest, upAndDown, phases, meansByParity[k % 2], meansByParity[(k + 1) % 2]);
    }
  }
  return waves.map((wave) => joinHalves(table, wave, area, period));
}

/** ω times a whole amount of area. Reducing the whole numbers first keeps the angle accurate. */
function angleOf(amount: number, frequency: number, period: number): number {
  return (2 * Math.PI * (((amount % period) * frequency) % period)) / period;
}

function startWave(frequency: number, period: number, heights: number): Wave {
  const phases = new Float64Array(2 * heights);
  for (let h = 0; h < heights; h++) {
    const angle = angleOf(h, frequency, period);
    phases[2 * h] = Math.cos(angle);
    phases[2 * h + 1] = Math.sin(angle);
  }
  const evenMeans = new Float64Array(2 * (heights + 2));
  const oddMeans = new Float64Array(2 * (heights + 2));
  // The empty prefix, at height 0, has the value 1.
  evenMeans[2] = 1;
  return { frequency, phases, meansByParity: [evenMeans, oddMeans] };
}

/**
 * Computes the means after one more step, reading `from` and writing `to`. For each height from
 * `lowest` on, `upAndDown` has the probability that the step arrived there going up, and then the
 * probability that it arrived going down.
 */
function advance(
  lowest: number,
  upAndDown: Float64Array,
  phases: Float64Array,
  from: Float64Array,
  to: Float64Array,
): void {
  // `at` is 2h. The means of heights h − 1, h and h + 1 start at `at`, `at + 2` and `at + 4`.
  for (let i = 0, at = 2 * lowest; i < upAndDown.length; i += 2, at += 2) {
    const up = upAndDown[i];
    const down = upAndDown[i + 1];
    const flat = 1 - up - down;
    const real = up * from[at] + flat * from[at + 2] + down * from[at + 4];
    const imaginary = up * from[at + 1] + flat * from[at + 3] + down * from[at + 5];
    to[at + 2] = real * phases[at] - imaginary * phases[at + 1] + SUBNORMAL_GUARD;
    to[at + 3] = real * phases[at + 1] + imaginary * phases[at];
  }
}

/** Averages the product of the two halves' means over the height at which the halves meet. */
function joinHalves(table: WalkTable, wave: Wave, area: number, period: number): Complex {
  const { lowest, probabilities } = table.middle;
  const firstHalf = wave.meansByParity[Math.floor(table.n / 2) % 2];
  const secondHalf = wave.meansByParity[table.steps % 2];
  let real = 0;
  let imaginary = 0;
  for (let i = 0; i < probabilities.length; i++) {
    const h = lowest + i;
    const both = multiply(meanAt(firstHalf, h), meanAt(secondHalf, h));
    // Both halves count the middle height, so it is taken out once, together with `area`.
    const centred = multiply(both, unitAt(-angleOf(h + area, wave.frequency, period)));
    real += probabilities[i] * centred.real;
    imaginary += probabilities[i] * centred.imaginary;
  }
  return { real, imaginary };
}

function meanAt(means: Float64Array, h: number): Complex {
  return { real: means[2 * h + 2], imaginary: means[2 * h + 3] };
}
