// Panels that are drawn from a Mallows model, each voter with the ties of a real one.
import { range } from '../../combinatorics/integers.js';
import { Random } from '../../combinatorics/sampling/random.js';
import { middleSampler } from '../../combinatorics/sampling/stepping.js';
import { tiltOf } from '../../combinatorics/walk/mallows.js';
import { walkTable } from '../../combinatorics/walk/table.js';
import { assign, type Problem } from './assignment.js';
import { Costs, costsOf } from './costs.js';
import type { Panel } from './data.js';
import { blocsOf, type Bloc } from './ties.js';

/**
 * Draws the item in each place, around the identity. Each draw is good until the next. It is the
 * public sampler's law to 32 bits, without the paths and arrays that take most of that one's time.
 */
export function orderingSampler(n: number, theta: number): (random: Random) => Int32Array {
  const table = walkTable('DISPLACEMENT', n, tiltOf(theta), { compact: false });
  const arrivals = range(0, table.steps).map((step) => table.arrivalsAt(step));
  const [drawMiddle, middle] = [middleSampler(table), new Int32Array(1)];
  const [heights, itemAt, places, items] = range(0, 4).map(() => new Int32Array(n + 1));
  // Three for each step: one for its direction, and two for its choices.
  const words = new Uint32Array(3 * n);
  const below = (bound: number, word: number): number => (words[word] * 2 ** -32 * bound) | 0;

  function drawHalf(steps: number, end: number, direction: number, firstWord: number): void {
    for (let step = steps - 1, height = middle[0]; step >= 0; step--) {
      heights[end + direction * (step + 1)] = height;
      const { lowest, upAndDown } = arrivals[step];
      const pick = words[firstWord + step] * 2 ** -32;
      const at = 2 * (height - lowest);
      height += Number(pick >= 1 - upAndDown[at + 1]) - Number(pick < upAndDown[at]);
    }
  }

  return (random) => {
    drawMiddle(middle, random);
    random.fill(words);
    drawHalf(n >> 1, 0, 1, 0);
    drawHalf(table.steps, n, -1, n >> 1);
    // At height h, h places wait for an item and h items for a place. Place i and item i join them.
    for (let i = 0; i < n; i++) {
      const height = heights[i];
      places[height] = items[height] = i;
      if (heights[i + 1] > height) continue;
      if (heights[i + 1] < height) {
        const place = below(height, n + i);
        const item = below(height, 2 * n + i);
        itemAt[places[place]] = i;
        itemAt[i] = items[item];
        places[place] = places[height - 1];
        items[item] = items[height - 1];
        continue;
      }
      // One of the 2h + 1 pairs that have place i or item i.
      const pick = below(2 * height + 1, n + i);
      const place = Math.min(pick, height);
      const item = pick > height ? pick - height - 1 : height;
      itemAt[places[place]] = items[item];
      places[place] = items[item] = i;
    }
    return itemAt;
  };
}

function leastCost(problem: Problem): number {
  const { columns, costs } = problem;
  return assign(problem).columnOf.reduce(
    (sum, item, place) => sum + costs[place * columns + item],
    0,
  );
}

function leastCostFor(blocs: readonly Bloc[], drawOrdering: () => Int32Array): number {
  const n = blocs[0].ranks.length;
  const costs = new Costs(n, n);
  for (const { ranks, voters, weight } of blocs)
    for (let voter = 0; voter < voters; voter++) costs.add(ranks, 0, drawOrdering(), weight);
  return leastCost(costs.sumUp());
}

/**
 * A panel's discord is twice its consensus's total distance, less that of unanimous judges with
 * these ties. Its law does not depend on the model's centre.
 */
export interface Observation {
  readonly blocs: readonly Bloc[];
  readonly discord: number;
  /** The least cost for unanimous judges. */
  readonly floor: number;
}

/** For mid-ranks. */
export function observe(panel: Panel): Observation {
  const { n, doubled } = panel;
  const blocs = blocsOf(panel);
  const identity = new Int32Array(n).map((_, item) => item);
  const unanimous = blocs.map(({ ranks, voters, weight }) => ({
    ranks,
    voters: 1,
    weight: voters * weight,
  }));
  const floor = leastCostFor(unanimous, () => identity);
  // Who ties everything is in no bloc.
  const weights = panel.weights.map((weight, judge) =>
    doubled.subarray(judge * n, (judge + 1) * n).every((rank) => rank === n + 1) ? 0 : weight,
  );
  return { blocs, floor, discord: leastCost(costsOf({ n, weights, doubled }, n)) - floor };
}

/** The discords of panels `from` up to `to` of those that a seed names. */
export function simulateDiscords(
  { blocs, floor, discord }: Observation,
  theta: number,
  seed: number,
  from: number,
  to: number,
): number[] {
  const draw = orderingSampler(blocs[0].ranks.length, theta);
  // Otherwise all data of one shape would get the same panels, and so the same error of simulation.
  const stream = seed ^ Random.forDraw(Math.round(discord), 0).bits();
  return range(from, to).map((panel) => {
    const random = Random.forDraw(stream, panel);
    return leastCostFor(blocs, () => draw(random)) - floor;
  });
}
