import type { BuildingSequence } from '../objects/building-sequence.js';
import { maxHeight, weightings, type AreaSet } from '../weighting.js';
import type { Random } from './random.js';

// The state is (f₋₁, p₀, f₀, p₁, f₁, …), so that f(i) lies at 2i + FLAT. p₀ is 1, for the ground.
const FLAT_BELOW = 0;
const PEAK = 1;
const FLAT = 2;
const FLAT_ABOVE = 4;

/** Each of the paper's moves takes and gives at level i, and takes and gives at level j. */
// prettier-ignore
const FORWARD = [
  /* PF */ [[PEAK, 1], [FLAT_BELOW, 2], [FLAT, 1], [FLAT_ABOVE, 1]],
  /* FV */ [[FLAT, 2], [PEAK, 1],       [FLAT, 1], [FLAT_ABOVE, 1]],
  /* FF */ [[FLAT, 1], [FLAT_ABOVE, 1], [FLAT, 1], [FLAT_BELOW, 1]],
  /* PV */ [[PEAK, 1], [FLAT_BELOW, 2], [PEAK, 1], [FLAT, 2]],
];

/** Move 2m is the paper's m-th, and move 2m + 1 its reverse. Eight numbers describe each. */
const MOVES = Int32Array.from(FORWARD.flatMap(([a, b, c, d]) => [a, b, c, d, b, a, d, c]).flat());
export const MOVE_COUNT = 8;

/** One peak at each height up to ⌊√A⌋, and then flats, each as high as the area allows. */
export function initialState({ n, area }: AreaSet): BuildingSequence {
  const height = maxHeight(area);
  const blocks = Array.from({ length: 2 * height + 1 }, (_, index) => index % 2);
  blocks[0] = n - 2 * height;
  for (let left = area - height * height; left > 0; left -= height) {
    blocks[2 * Math.min(left, height)]++;
    blocks[0]--;
  }
  return blocks;
}

/** The paper's Metropolis chain over S(n,A). A sequence weighs as much as it has members. */
export class Chain {
  /** i and j are drawn below this in every state, which keeps the proposal symmetric. */
  readonly levels: number;
  private readonly state: Int32Array;
  /** The weight of one block, for each place of the state. */
  private readonly weights: Float64Array;
  /** After a `propose` that succeeded, the weight of the new state over that of the old. */
  readonly ratio = new Float64Array(1);

  constructor(set: AreaSet) {
    const { slope, flat } = weightings[set.kind];
    this.levels = maxHeight(set.area) + 1;
    this.state = new Int32Array(2 * this.levels + 6);
    this.weights = Float64Array.from(this.state, (_, at) =>
      at % 2 ? slope((at - PEAK) / 2) ** 2 : flat((at - FLAT) / 2),
    );
    this.moveTo(initialState(set));
  }

  moveTo(blocks: BuildingSequence): void {
    this.state.fill(0).set(blocks, FLAT);
    this.state[PEAK] = 1;
  }

  blocks(): BuildingSequence {
    let end = FLAT + 1;
    while (this.state[end] > 0) end += 2;
    return Array.from(this.state.subarray(FLAT, end));
  }

  /** A lazy chain rests on half of its steps, so only their number matters. */
  run(steps: number, lazy: boolean, random: Random): void {
    const { levels, ratio } = this;
    for (let left = lazy ? random.heads(steps) : steps; left > 0; left--) {
      const pick = random.below(MOVE_COUNT * levels);
      const move = pick & 7;
      const i = pick >> 3;
      const j = random.below(levels);
      if (this.propose(move, i, j) && ratio[0] < 1 && random.fraction() >= ratio[0])
        this.undo(move, i, j);
    }
  }

  /** Makes a move and sets `ratio`, in constant time, unless the result is no building sequence. */
  propose(move: number, i: number, j: number): boolean {
    const { state } = this;
    const row = move << 3;
    // Most proposals end here, on one branch. Only levels that are close can help each other out.
    const spare =
      spareAt(state, 2 * i + MOVES[row], MOVES[row + 1]) |
      spareAt(state, 2 * j + MOVES[row + 4], MOVES[row + 5]);
    if (spare < 0 && Math.abs(i - j) > 2) return false;
    return this.exchange(move, i, j);
  }

  undo(move: number, i: number, j: number): void {
    const { state } = this;
    const row = move << 3;
    state[2 * i + MOVES[row]] += MOVES[row + 1];
    state[2 * i + MOVES[row + 2]] -= MOVES[row + 3];
    state[2 * j + MOVES[row + 4]] += MOVES[row + 5];
    state[2 * j + MOVES[row + 6]] -= MOVES[row + 7];
  }

  /**
   * Changes one block at a time, giving before taking, so that the factors multiply up to the ratio
   * even where the two halves of the move touch the same entries.
   */
  private exchange(move: number, i: number, j: number): boolean {
    const { state } = this;
    const row = move << 3;
    for (let entry = 0; entry < 8 && (i === 0 || j === 0); entry += 2) {
      if (2 * (entry < 4 ? i : j) + MOVES[row + entry] < FLAT) return false;
    }
    let ratio = 1;
    for (let half = 0; half < 8; half += 4) {
      const at = 2 * (half ? j : i) + MOVES[row + half + 2];
      for (let count = MOVES[row + half + 3]; count > 0; count--, state[at]++)
        ratio *= this.gain(at);
    }
    for (let half = 0; half < 8; half += 4) {
      const at = 2 * (half ? j : i) + MOVES[row + half];
      for (let count = MOVES[row + half + 1]; count > 0; count--) {
        state[at]--;
        ratio /= this.gain(at);
      }
    }
    this.ratio[0] = ratio;
    for (let entry = 0; entry < 8; entry += 2) {
      if (!this.isSound(2 * (entry < 4 ? i : j) + MOVES[row + entry])) {
        this.undo(move, i, j);
        return false;
      }
    }
    return true;
  }

  /**
   * The factor by which one more block at this place raises the weight. A level with f flats,
   * u rises and p falls has (f + u + p − 1)!/(f!·u!·(p − 1)!) orders. Reading p = 0 as 1 extends
   * that to the states that lie halfway through a move.
   */
  private gain(at: number): number {
    const { state } = this;
    const count = state[at];
    const flat = at & ~1;
    const pieces = state[flat] + state[flat + 1] + Math.max(1, state[flat - 1]);
    const gain = (this.weights[at] * pieces) / (count + 1);
    // A peak is a rise from one level, and a fall from the next.
    return at === flat || count === 0
      ? gain
      : (gain * (state[at + 1] + state[at + 2] + count)) / count;
  }

  /** Whether an entry is not negative, stands on a peak, and is a peak to whatever stands on it. */
  private isSound(at: number): boolean {
    const { state } = this;
    if (state[at] > 0) return state[(at & ~1) - 1] > 0;
    return state[at] === 0 && (at % 2 === 0 || (state[at + 1] | state[at + 2]) === 0);
  }
}

/** What is left after taking blocks, beyond the last peak of a level that carries something. */
function spareAt(state: Int32Array, at: number, taken: number): number {
  const carries = (0 - (state[at + 1] | state[at + 2])) >>> 31;
  return state[at] - taken - (at & carries);
}
