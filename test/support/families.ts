// The families and the statistics by their definitions, and their rows by a naive recurrence.
import { areasOf, upTo } from './naive.js';

function countCycles(values) {
  const leadsItsCycle = (start) => {
    for (let item = values[start - 1]; item !== start; item = values[item - 1]) {
      if (item < start) return false;
    }
    return true;
  };
  return values.filter((_, at) => leadsItsCycle(at + 1)).length;
}

export const belongsTo = {
  DERANGEMENTS: (values) => values.every((value, at) => value !== at + 1),
  INVOLUTIONS: (values) => values.every((value, at) => values[value - 1] === at + 1),
  CYCLIC: (values) => countCycles(values) === 1,
  AVOIDING_321: (values) =>
    !values.some(
      (middle, at) =>
        values.slice(0, at).some((value) => value > middle) &&
        values.slice(at + 1).some((value) => value < middle),
    ),
};

export const families = Object.keys(belongsTo);

export const statistics = {
  FIXED_POINTS: (values) => values.filter((value, at) => value === at + 1).length,
  CYCLES: countCycles,
  EXCEDANCES: (values) => values.filter((value, at) => value > at + 1).length,
  INVERSIONS: (values) =>
    values.flatMap((value, at) => values.slice(at).filter((later) => later < value)).length,
};

/** Row n in big integers, step by step over whole paths. `flat` and `peak` give bigints. */
export function naiveRow(n, flat, peak) {
  const empty = () => upTo(n).map(() => []);
  let byHeight = empty();
  byHeight[0][0] = 1n;
  for (let step = 1; step <= n; step++) {
    const next = empty();
    byHeight.forEach((byArea, height) =>
      byArea.forEach((weight, area) => {
        const moves = [
          [height + 1, peak(height + 1)],
          [height, flat(height)],
          [height - 1, 1n],
        ];
        for (const [to, factor] of moves.filter(([to]) => to >= 0 && to <= n - step)) {
          next[to][area + to] = (next[to][area + to] ?? 0n) + weight * factor;
        }
      }),
    );
    byHeight = next;
  }
  return areasOf(n).map((area) => byHeight[0][area] ?? 0n);
}

const big = (weight) => (height) => BigInt(weight(height));

/** A cyclic permutation's path without its first and last steps is any path, one level higher. */
function cyclicRow(n) {
  const inner = naiveRow(
    n - 2,
    big((h) => 2 * h + 2),
    big((h) => h * (h + 1)),
  );
  return areasOf(n).map((d) => inner[d - (n - 1)] ?? 0n);
}

export const naiveRowOf = {
  DERANGEMENTS: (n) =>
    naiveRow(
      n,
      big((h) => 2 * h),
      big((h) => h * h),
    ),
  INVOLUTIONS: (n) => naiveRow(n, () => 1n, BigInt),
  CYCLIC: cyclicRow,
  AVOIDING_321: (n) =>
    naiveRow(
      n,
      (h) => (h === 0 ? 1n : 2n),
      () => 1n,
    ),
};
