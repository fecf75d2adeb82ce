// The sampling method MARKOV_CHAIN: the paper's Metropolis chain over the building sequences of one
// width and area (see objects/building-sequence.ts). In the long run, the chain visits each
// sequence in proportion to its number of members, which is called its weight here.
//
// A path's building sequence (f₀, p₁, f₁, p₂, …) counts its "blocks" at each height, or "level". A
// "flat" is a horizontal step. A "peak" is an up step to that height, with the down step that
// returns from it.
//
// A step picks two levels i and j, and one of eight moves. A move has two halves: it turns some
// blocks into others near level i, and does so again near level j, so that the width and the area
// stay the same. A move that gives no valid sequence is refused. Any other is accepted with the
// probability min(1, new weight/old weight). A step takes constant time.
import type { BuildingSequence } from '../objects/building-sequence.js';
import { maxHeight, basicWeighting, type AreaSet } from '../weighting.js';
import type { Random } from './random.js';

// The state is the list (f₋₁, p₀, f₀, p₁, f₁, …), whose entries are called slots. The first two are
// padding: f₋₁ is 0, and p₀ is 1 so that the ground stands on a peak like any level. Peaks have the
// odd slots. The slots near level i are 2i plus one of these offsets.
const FLAT_BELOW = 0;
const PEAK = 1;
const FLAT = 2;
const FLAT_ABOVE = 4;

/** The state has this many empty slots past the top level, so that no move reads outside it. */
const PADDING_SLOTS = 6;

/** A number of blocks in the slot at an offset from a level. */
interface Blocks {
  readonly offset: number;
  readonly count: number;
}

/** One half of a move, which takes some blocks away and gives others. */
interface HalfMove {
  readonly take: Blocks;
  readonly give: Blocks;
}

const one = (offset: number): Blocks => ({ offset, count: 1 });
const two = (offset: number): Blocks => ({ offset, count: 2 });

/** The paper's four moves, under its names for them. Each also has a reverse. */
const FORWARD_MOVES: Record<string, { atI: HalfMove; atJ: HalfMove }> = {
  PF: {
    atI: { take: one(PEAK), give: two(FLAT_BELOW) },
    atJ: { take: one(FLAT), give: one(FLAT_ABOVE) },
  },
  FV: {
    atI: { take: two(FLAT), give: one(PEAK) },
    atJ: { take: one(FLAT), give: one(FLAT_ABOVE) },
  },
  FF: {
    atI: { take: one(FLAT), give: one(FLAT_ABOVE) },
    atJ: { take: one(FLAT), give: one(FLAT_BELOW) },
  },
  PV: {
    atI: { take: one(PEAK), give: two(FLAT_BELOW) },
    atJ: { take: one(PEAK), give: two(FLAT) },
  },
};

/** Move 2m is the m-th forward move, and move 2m + 1 is its reverse. */
export const MOVE_COUNT = 8;

// For speed, the moves are flattened into integers. Each half is these four integers, and each move
// is two halves.
const TAKE_OFFSET = 0;
const TAKE_COUNT = 1;
const GIVE_OFFSET = 2;
const GIVE_COUNT = 3;
const HALF_LENGTH = 4;
const MOVE_LENGTH = 2 * HALF_LENGTH;

const MOVES = Int32Array.from(
  Object.values(FORWARD_MOVES)
    .flatMap(({ atI, atJ }) => [atI, atJ, reverse(atI), reverse(atJ)])
    .flatMap(({ take, give }) => [take.offset, take.count, give.offset, give.count]),
);

function reverse({ take, give }: HalfMove): HalfMove {
  return { take: give, give: take };
}

/**
 * Where the chain starts: a peak at each level up to ⌊√A⌋, and flats as high as the area allows.
 */
export function initialState({ n, area }: AreaSet): BuildingSequence {
  const height = maxHeight(area);
  const blocks = Array.from({ length: 2 * height + 1 }, (_, index) => index % 2);
  blocks[0] = n - 2 * height;
  // The peaks enclose height². The rest of the area comes from lifting flats off the ground.
  for (let remainingArea = area - height * height; remainingArea > 0; remainingArea -= height) {
    blocks[2 * Math.min(remainingArea, height)]++;
    blocks[0]--;
  }
  return blocks;
}

/** The chain over a nonempty set's building sequences, which begins in `initialState`. */
export class Chain {
  /**
   * The levels i and j are drawn below this in every state, which keeps the proposals symmetric.
   */
  readonly levels: number;
  /**
   * After a `propose` that succeeded, ratio[0] is the new weight over the old. An array holds it,
   * so that passing the double allocates nothing.
   */
  readonly ratio = new Float64Array(1);
  private readonly state: Int32Array;
  /** For each slot, the weight of the steps of one block. */
  private readonly blockWeights: Float64Array;

  constructor(set: AreaSet) {
    const { slopeWeight, flatWeight } = basicWeighting(set.kind);
    this.levels = maxHeight(set.area) + 1;
    this.state = new Int32Array(2 * this.levels + PADDING_SLOTS);
    this.blockWeights = Float64Array.from(this.state, (_, slot) =>
      slot % 2 === PEAK ? slopeWeight((slot - PEAK) / 2) ** 2 : flatWeight((slot - FLAT) / 2),
    );
    this.moveTo(initialState(set));
  }

  /** Puts the chain in a given state. */
  moveTo(blocks: BuildingSequence): void {
    this.state.fill(0);
    this.state[PEAK] = 1;
    this.state.set(blocks, FLAT);
  }

  /** The current state. */
  blocks(): BuildingSequence {
    // The sequence ends before the first level that has no peak.
    let end = FLAT + 1;
    while (this.state[end] > 0) end += 2;
    return Array.from(this.state.subarray(FLAT, end));
  }

  /**
   * Takes some steps. A lazy chain stays put at each step with probability ½, so the number of
   * steps that are really run is drawn first.
   */
  run(steps: number, lazy: boolean, random: Random): void {
    const { levels, ratio } = this;
    for (let remaining = lazy ? random.heads(steps) : steps; remaining > 0; remaining--) {
      // One number gives both the move, in its low three bits, and the level i.
      const pick = random.below(MOVE_COUNT * levels);
      const move = pick & 7;
      const i = pick >> 3;
      const j = random.below(levels);
      if (!this.propose(move, i, j)) continue;
      const isRejected = ratio[0] < 1 && random.fraction() >= ratio[0];
      if (isRejected) this.undo(move, i, j);
    }
  }

  /**
   * Makes a move and sets `ratio`. If the result would not be a valid sequence, it leaves the state
   * unchanged and returns false.
   */
  propose(move: number, i: number, j: number): boolean {
    const { state } = this;
    const halfI = move * MOVE_LENGTH;
    const halfJ = halfI + HALF_LENGTH;
    const spareAtI = spareBlocks(
      state,
      2 * i + MOVES[halfI + TAKE_OFFSET],
      MOVES[halfI + TAKE_COUNT],
    );
    const spareAtJ = spareBlocks(
      state,
      2 * j + MOVES[halfJ + TAKE_OFFSET],
      MOVES[halfJ + TAKE_COUNT],
    );
    // Most proposals lack the blocks to take, and `|` tests both signs with one branch. Only if the
    // levels are close can one half give the blocks that the other lacks.
    const lacksBlocks = (spareAtI | spareAtJ) < 0;
    if (lacksBlocks && Math.abs(i - j) > 2) return false;
    return this.tryMove(move, i, j);
  }

  /** Takes back a move that `propose` has made. */
  undo(move: number, i: number, j: number): void {
    const { state } = this;
    const halfI = move * MOVE_LENGTH;
    const halfJ = halfI + HALF_LENGTH;
    state[2 * i + MOVES[halfI + TAKE_OFFSET]] += MOVES[halfI + TAKE_COUNT];
    state[2 * i + MOVES[halfI + GIVE_OFFSET]] -= MOVES[halfI + GIVE_COUNT];
    state[2 * j + MOVES[halfJ + TAKE_OFFSET]] += MOVES[halfJ + TAKE_COUNT];
    state[2 * j + MOVES[halfJ + GIVE_OFFSET]] -= MOVES[halfJ + GIVE_COUNT];
  }

  /**
   * The rest of `propose`, for the moves that pass its quick test. It loops over the move's two
   * halves, because with both written out the engine stops inlining its helpers, and runs slower.
   */
  private tryMove(move: number, i: number, j: number): boolean {
    const { state } = this;
    const halfI = move * MOVE_LENGTH;
    const halfJ = halfI + HALF_LENGTH;
    if (i === 0 && touchesPadding(halfI)) return false;
    if (j === 0 && touchesPadding(halfJ)) return false;

    // Blocks change one at a time, and all giving comes before any taking. The factors then
    // multiply up to the right ratio even where both halves of the move touch the same slots.
    let ratio = 1;
    for (let half = halfI; half <= halfJ; half += HALF_LENGTH) {
      const slot = 2 * (half === halfI ? i : j) + MOVES[half + GIVE_OFFSET];
      for (let remaining = MOVES[half + GIVE_COUNT]; remaining > 0; remaining--) {
        ratio *= this.weightFactor(slot);
        state[slot]++;
      }
    }
    for (let half = halfI; half <= halfJ; half += HALF_LENGTH) {
      const slot = 2 * (half === halfI ? i : j) + MOVES[half + TAKE_OFFSET];
      for (let remaining = MOVES[half + TAKE_COUNT]; remaining > 0; remaining--) {
        state[slot]--;
        ratio /= this.weightFactor(slot);
      }
    }
    this.ratio[0] = ratio;

    for (let half = halfI; half <= halfJ; half += HALF_LENGTH) {
      const base = 2 * (half === halfI ? i : j);
      const isValid =
        this.isValidSlot(base + MOVES[half + TAKE_OFFSET]) &&
        this.isValidSlot(base + MOVES[half + GIVE_OFFSET]);
      if (isValid) continue;
      this.undo(move, i, j);
      return false;
    }
    return true;
  }

  /**
   * The factor by which one more block in a slot raises the state's weight. A level from which f
   * flats, u rises and p falls start has (f + u + p − 1)!/(f!·u!·(p − 1)!) orders of those steps.
   * Reading p = 0 as 1 extends that formula to the states that lie halfway through a move.
   */
  private weightFactor(slot: number): number {
    const { state } = this;
    const count = state[slot];
    // The slot of the flats on the level where the block starts.
    const flatSlot = slot & ~1;
    const steps = state[flatSlot] + state[flatSlot + 1] + Math.max(1, state[flatSlot - 1]);
    const factor = (this.blockWeights[slot] * steps) / (count + 1);
    if (slot === flatSlot || count === 0) return factor;
    // A peak also adds a fall to the level above.
    const stepsAbove = state[slot + 1] + state[slot + 2] + count;
    return (factor * stepsAbove) / count;
  }

  /** A slot is not negative, its blocks stand on a peak, and no block stands on a missing peak. */
  private isValidSlot(slot: number): boolean {
    const { state } = this;
    if (state[slot] > 0) {
      const peaksBelow = state[(slot & ~1) - 1];
      return peaksBelow > 0;
    }
    if (state[slot] < 0) return false;
    const isFlat = slot % 2 === 0;
    return isFlat || (state[slot + 1] | state[slot + 2]) === 0;
  }
}

/** Whether a half of a move, made at level 0, would change f₋₁ or p₀. */
function touchesPadding(half: number): boolean {
  return MOVES[half + TAKE_OFFSET] < FLAT || MOVES[half + GIVE_OFFSET] < FLAT;
}

/**
 * The blocks that a slot can spare after some are taken, which is negative if it has too few. The
 * last peak of a level cannot be spared while blocks stand on it. This runs without a branch.
 */
function spareBlocks(state: Int32Array, slot: number, taken: number): number {
  // This is 1 if either of the next two slots has blocks, and otherwise 0.
  const hasBlocksAbove = (0 - (state[slot + 1] | state[slot + 2])) >>> 31;
  // A peak's slot is odd, so this is 1 just for a peak that has blocks above it.
  const neededPeaks = slot & hasBlocksAbove;
  return state[slot] - taken - neededPeaks;
}
