// The method SWAP_CHAIN: a Markov chain that rearranges a few nearby items at each step.
//
// Each step proposes a change, and makes it unless it would break a condition. A change is exactly
// as likely to be proposed as the change that undoes it. In the long run, all the orders that the
// chain may visit are therefore equally likely. No proof says how long that takes, so the length of
// the run comes from measurements: see docs/mathematics.md.
//
// Few changes keep the total as it is, so the chain may visit any total in a window just below the
// wanted one. It begins far below the window, where it refuses to lower the total. Once it has
// climbed into the window it stays there, and it is stopped at a moment when its total is exact.
//
// Seeded shuffles depend on every constant here, and on the order in which random bits are used.
import { clamp } from '../numbers.js';
import type { Permutation } from '../objects/permutation.js';
import type { Random } from '../sampling/random.js';
import type { Conditions } from './conditions.js';

/** The "reach" is how far from a step's first place its other places may lie. */
const REACH_PER_MEAN_MOVE = 4;
const REACH_PER_CAP = 2;
const MIN_REACH = 2;

/** A swap changes the total by at most twice the reach, so the window has room for any swap. */
const WINDOW_PER_REACH = 2;

/** A "sweep" has one step for each item, but a short list gets this many. */
const MIN_SWEEP_STEPS = 200;
const SWEEPS = 40;
const DERANGEMENT_SWEEPS = 80;

/**
 * If its cap or its mean move is below this, a derangement has little room. It is then slow to
 * forget which neighbours had swapped at the start.
 */
const MIN_ROOMY_MOVE = 3;
const TIGHT_DERANGEMENT_SWEEPS = 160;

/**
 * After its sweeps, the chain runs until this many steps have ended on the exact total. Stopping at
 * the first would favour the orders that are easy to enter from a lower total.
 */
const EXACT_VISITS = 30;

/** Multiplying 32 random bits by this gives a fraction from 0 up to 1. */
const PER_WORD = 2 ** -32;

/** How long the chain runs. */
export interface ChainLength {
  readonly steps: number;
  /** With a total, the chain then goes on until so many steps have ended on it. */
  readonly exactVisits: number;
}

function sweepsOf({ n, derangement, total, maxMove = n }: Conditions): number {
  if (!derangement) return SWEEPS;
  const move = total === undefined ? maxMove : total / n;
  return move < MIN_ROOMY_MOVE ? TIGHT_DERANGEMENT_SWEEPS : DERANGEMENT_SWEEPS;
}

/** The length of the run that a shuffle gets. */
export function chainLengthOf(conditions: Conditions): ChainLength {
  const sweepSteps = Math.max(MIN_SWEEP_STEPS, conditions.n);
  return { steps: sweepsOf(conditions) * sweepSteps, exactVisits: EXACT_VISITS };
}

function reachOf({ n, total, maxMove = n }: Conditions): number {
  const wanted =
    total === undefined ? REACH_PER_CAP * maxMove : Math.ceil((REACH_PER_MEAN_MOVE * total) / n);
  return clamp(wanted, MIN_REACH, n);
}

/** About how many steps a shuffle takes. The chain visits each even total of its window alike. */
export function expectedSteps(conditions: Conditions): number {
  const { steps, exactVisits } = chainLengthOf(conditions);
  if (conditions.total === undefined) return steps;
  const totalsInWindow = (WINDOW_PER_REACH * reachOf(conditions)) / 2 + 1;
  return steps + exactVisits * totalsInWindow;
}

/** The order of 0..n − 1 with the least total. In a derangement, neighbours have swapped. */
function lowestOrder({ n, derangement }: Conditions): Int32Array {
  const items = new Int32Array(n);
  for (let place = 0; place < n; place++) items[place] = place;
  if (!derangement) return items;
  for (let place = 0; place + 1 < n; place += 2) swap(items, place, place + 1);
  // An odd item joins the last pair, which makes a cycle of three.
  if (n % 2 === 1) swap(items, n - 2, n - 1);
  return items;
}

function swap(items: Int32Array, first: number, second: number): void {
  const item = items[first];
  items[first] = items[second];
  items[second] = item;
}

class SwapChain {
  /** The item at each place. Both count from 0, so an item's move is |item − place|. */
  readonly items: Int32Array;
  total: number;
  private readonly reach: number;
  private readonly minMove: number;
  private readonly maxMove: number;
  private readonly windowTop: number;
  private readonly windowBottom: number;

  constructor(
    private readonly conditions: Conditions,
    private readonly random: Random,
  ) {
    const { n, derangement, total, maxMove } = conditions;
    this.items = lowestOrder(conditions);
    this.total = this.items.reduce((sum, item, place) => sum + Math.abs(item - place), 0);
    this.reach = reachOf(conditions);
    this.minMove = derangement ? 1 : 0;
    this.maxMove = maxMove ?? n;
    this.windowTop = total ?? Infinity;
    this.windowBottom = total === undefined ? 0 : total - WINDOW_PER_REACH * this.reach;
  }

  step(): void {
    const first = this.pickBelow(this.items.length);
    const second = this.pickNear(first);
    // Swaps alone cannot lead from every derangement to every other, so half its steps are
    // rotations.
    if (this.conditions.derangement && this.random.bits() < 0) {
      this.tryRotation(first, second, this.pickNear(first));
    } else {
      this.trySwap(first, second);
    }
  }

  /**
   * This is quicker than `Random.below`, and not quite uniform. That does no harm, since a change
   * and its reverse pick the same places.
   */
  private pickBelow(bound: number): number {
    return Math.floor((this.random.bits() >>> 0) * PER_WORD * bound);
  }

  /**
   * A place within reach, which may be the same place. Such idle steps matter when nearly every
   * swap is allowed, because an even number of swaps would give only the even permutations.
   */
  private pickNear(place: number): number {
    const lowest = Math.max(0, place - this.reach);
    const highest = Math.min(this.items.length - 1, place + this.reach);
    return lowest + this.pickBelow(highest - lowest + 1);
  }

  private trySwap(first: number, second: number): void {
    const { items } = this;
    const firstMove = Math.abs(items[first] - second);
    const secondMove = Math.abs(items[second] - first);
    if (!this.allowsMove(firstMove) || !this.allowsMove(secondMove)) return;

    const change = firstMove + secondMove - this.moveAt(first) - this.moveAt(second);
    if (!this.allowsChange(change)) return;
    swap(items, first, second);
    this.total += change;
  }

  /** Each item goes to the next of the three places, and the last one goes to the first. */
  private tryRotation(first: number, second: number, third: number): void {
    if (first === second || second === third || third === first) return;
    const { items } = this;
    const firstMove = Math.abs(items[first] - second);
    const secondMove = Math.abs(items[second] - third);
    const thirdMove = Math.abs(items[third] - first);
    if (!this.allowsMove(firstMove) || !this.allowsMove(secondMove)) return;
    if (!this.allowsMove(thirdMove)) return;

    const oldMoves = this.moveAt(first) + this.moveAt(second) + this.moveAt(third);
    const change = firstMove + secondMove + thirdMove - oldMoves;
    if (!this.allowsChange(change)) return;
    swap(items, first, second);
    swap(items, first, third);
    this.total += change;
  }

  private moveAt(place: number): number {
    return Math.abs(this.items[place] - place);
  }

  private allowsMove(move: number): boolean {
    return move >= this.minMove && move <= this.maxMove;
  }

  private allowsChange(change: number): boolean {
    const newTotal = this.total + change;
    return change < 0 ? newTotal >= this.windowBottom : newTotal <= this.windowTop;
  }
}

/**
 * Runs the chain on a list that is not empty. Tests give a `length`, to compare shorter and longer
 * runs.
 */
export function runSwapChain(
  conditions: Conditions,
  random: Random,
  length = chainLengthOf(conditions),
): Permutation {
  const chain = new SwapChain(conditions, random);
  for (let step = 0; step < length.steps; step++) chain.step();

  let visitsLeft = conditions.total === undefined ? 0 : length.exactVisits;
  while (visitsLeft > 0) {
    chain.step();
    if (chain.total === conditions.total) visitsLeft--;
  }
  return chain.items.map((item) => item + 1);
}
