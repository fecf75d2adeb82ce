// @module-tag slow
import { describe, expect, it } from 'vitest';
import { memberCount } from '../../../src/combinatorics/objects/building-sequence.js';
import {
  countFewSequences,
  countSequences,
} from '../../../src/combinatorics/objects/sequence-counts.js';
import { isSequenceOf, sequencesOf } from '../../../src/combinatorics/objects/sequence-set.js';
import { Chain, initialState } from '../../../src/combinatorics/sampling/chain.js';
import {
  exactVariation,
  mixingTime,
  simulatedVariation,
} from '../../../src/combinatorics/sampling/mixing.js';
import { transitionsOf } from '../../../src/combinatorics/sampling/transitions.js';
import { drawMembers } from '../../../src/combinatorics/sampling/sampler.js';
import { uncached } from '../../../src/combinatorics/tables.js';
import { isUniform } from '../../support/chi-square.js';
import { expected } from '../../support/expected.js';
import { areasOf, kinds, lastFallRows, membersOf, sum, upTo } from '../../support/naive.js';
import { expectRelative, quotient } from '../../support/precise.js';

const setsUpTo = (kind, last) =>
  upTo(last).flatMap((n) => areasOf(n).map((area) => ({ kind, n, area })));

/** The paper's moves, written out: the resulting sequence, or null where the move is refused. */
function moveByThePaper({ n, area }, blocks, move, i, j) {
  const [p, f] = [(level) => 2 * level - 1, (level) => 2 * level];
  const changes = [
    [
      [p(i), -1],
      [f(i - 1), 2],
      [f(j), -1],
      [f(j + 1), 1],
    ],
    [
      [f(i), -2],
      [p(i), 1],
      [f(j), -1],
      [f(j + 1), 1],
    ],
    [
      [f(i), -1],
      [f(i + 1), 1],
      [f(j), -1],
      [f(j - 1), 1],
    ],
    [
      [p(i), -1],
      [f(i - 1), 2],
      [p(j), -1],
      [f(j), 2],
    ],
  ][move >> 1];
  if (changes.some(([index]) => index < 0)) return null;
  const next = [...blocks, ...Array(2 * n + 4).fill(0)];
  for (const [index, change] of changes) next[index] += move % 2 ? -change : change;
  while (next.length > 1 && next.at(-1) === 0 && next.at(-2) === 0) next.length -= 2;
  return isSequenceOf({ n, area }, next) ? next : null;
}

/** The distance after any number of steps, from powers of the paper's matrix with 1,400 binary places. */
function preciseVariation(set, lazy) {
  const one = 1n << 1400n;
  const states = [...sequencesOf(set)];
  const names = states.map(String);
  const weights = states.map((blocks) => memberCount(set.kind, blocks));
  const levels = upTo(Math.floor(Math.sqrt(set.area)));
  const proposals = upTo(7).flatMap((move) =>
    levels.flatMap((i) => levels.map((j) => [move, i, j])),
  );
  const chance = one / BigInt(proposals.length * (lazy ? 2 : 1));
  const matrix = states.map((blocks, from) => {
    const row = states.map((_, to) => (to === from ? one : 0n));
    for (const proposal of proposals) {
      const to = names.indexOf(String(moveByThePaper(set, blocks, ...proposal)));
      if (to < 0) continue;
      const flow = weights[to] < weights[from] ? (chance * weights[to]) / weights[from] : chance;
      row[to] += flow;
      row[from] -= flow;
    }
    return row;
  });
  const times = (row, other) =>
    row.map((_, to) => sum(row.map((p, via) => p * other[via][to])) / one);
  const powers = [matrix];
  while (powers.length < 21) powers.push(powers.at(-1).map((row) => times(row, powers.at(-1))));
  return (steps) => {
    const start = names.map((name) => (name === String(initialState(set)) ? one : 0n));
    const excess = powers
      .filter((_, bit) => (steps >> bit) & 1)
      .reduce(times, start)
      .map((p, state) => p - (one * weights[state]) / sum(weights));
    return quotient(sum(excess.filter((p) => p > 0n)), one);
  };
}

it('starts from one peak a level and the highest flats', () => {
  expect(initialState({ n: 12, area: 14 })).toEqual([4, 1, 0, 1, 1, 1, 1]);
  for (const set of setsUpTo('DISPLACEMENT', 30)) {
    expect(isSequenceOf(set, initialState(set))).toBe(true);
  }
});

describe.each(kinds)('the chain for %s', (kind) => {
  it("makes the paper's moves, each with the exact ratio of weights", () => {
    const faults = [];
    let made = 0;
    const tall = [{ kind, n: 18, area: 50 }];
    for (const set of [...setsUpTo(kind, 12), ...tall]) {
      const chain = new Chain(set);
      const levels = upTo(Math.floor(Math.sqrt(set.area)));
      const proposals = upTo(7).flatMap((move) =>
        levels.flatMap((i) => levels.map((j) => [move, i, j])),
      );
      for (const blocks of sequencesOf(set)) {
        chain.moveTo(blocks);
        for (const proposal of proposals) {
          const next = moveByThePaper(set, blocks, ...proposal);
          const isMade = chain.propose(...proposal);
          if (isMade !== Boolean(next) || String(chain.blocks()) !== String(next ?? blocks)) {
            faults.push({ blocks, proposal });
          }
          if (!isMade || !next) continue;
          const exact = Number(memberCount(kind, next)) / Number(memberCount(kind, blocks));
          if (!(Math.abs(chain.ratio[0] / exact - 1) < 1e-14))
            faults.push({ blocks, proposal, exact });
          chain.undo(...proposal);
          made++;
        }
      }
    }
    expect(faults).toEqual([]);
    expect(made).toBeGreaterThan(10_000);
  });

  it('is connected and in detailed balance at every area for n ≤ 12', () => {
    for (const set of setsUpTo(kind, 12)) {
      const { stationary, starts, origins, probabilities } = transitionsOf(set);
      const flows = [...stationary].map((_, state) => {
        const edges = upTo(starts[state + 1] - 1).slice(starts[state]);
        return new Map(
          edges.map((edge) => [origins[edge], stationary[origins[edge]] * probabilities[edge]]),
        );
      });
      const reached = new Set([0]);
      for (const state of reached) {
        for (const [other, flow] of flows[state]) {
          reached.add(other);
          expect(flows[other].get(state) / flow).toBeCloseTo(1, 11);
        }
      }
      expect(reached.size).toBe(stationary.length);
    }
  });

  it('is within 0.01 of stationary after its default 4n³ steps, at every area for n ≤ 14', () => {
    const distances = setsUpTo(kind, 14).map(
      (set) => exactVariation(set, [4 * set.n ** 3], true, uncached)[0],
    );
    expect(Math.max(...distances)).toBeLessThan(0.01);
  });

  it.each([
    [4, 2, false],
    [8, 9, true],
    [8, 9, false],
    [10, 12, true],
    [500, 4, false],
  ])('keeps the digits of a small distance on S(%i,%i) (lazy: %s)', (n, area, lazy) => {
    const set = { kind, n, area };
    const steps = [0, 1, 17, 300, 3000, 10_000, 50_000, 85_000, 175_000, 1_000_000];
    const exact = preciseVariation(set, lazy);
    exactVariation(set, steps, lazy, uncached).forEach((distance, i) => {
      expectRelative(distance, exact(steps[i]), 1e-12, `${steps[i]} steps`);
    });
  });

  it.each([0.05, 1e-9])('finds the first step below %d', (epsilon) => {
    const set = { kind, n: 8, area: 9 };
    const [steps, exact] = [mixingTime(set, epsilon, true, uncached), preciseVariation(set, true)];
    expect([exact(steps - 1) < epsilon, exact(steps) < epsilon]).toEqual([false, true]);
  });

  it.each([true, false])('gives the same distances simulated as exact (lazy: %s)', (lazy) => {
    const set = { kind, n: 12, area: 20 };
    const steps = [400, 0, 1, 33, 150, 400];
    const simulation = { steps, lazy, runs: 20_000, seed: 1 };
    const simulated = simulatedVariation(set, lastFallRows(kind, 12)[12][20], simulation);
    exactVariation(set, steps, lazy, uncached).forEach((exact, i) => {
      // Before the first step, nothing is left to chance.
      expect(Math.abs(simulated[i] - exact)).toBeLessThan(steps[i] === 0 ? 1e-14 : 0.015);
    });
  });

  it('passes chi-square with the default steps, and fails it with too few', () => {
    const set = { kind, n: 7, area: 5 };
    const draw = (steps) => drawMembers({ from: 'chain', set, steps }, 1, 0, 20_000, uncached);
    expect(isUniform(draw(4 * 7 ** 3), membersOf(kind, 7, 5))).toBe(true);
    expect(isUniform(draw(20), membersOf(kind, 7, 5))).toBe(false);
  });
});

it.each(expected.mixingTimes.rows.filter(({ n }) => n <= 20))(
  'mixes S($n,$area) in the expected time',
  (row) => {
    const set = { kind: 'DISPLACEMENT', n: row.n, area: row.area };
    expect(Math.abs(mixingTime(set, 0.05, true, uncached) - row.lazy)).toBeLessThanOrEqual(1);
    expect(Math.abs(mixingTime(set, 0.05, false, uncached) - row.notLazy)).toBeLessThanOrEqual(1);
  },
);

it('declines to count states only where there are over 100,000', () => {
  for (const n of [...upTo(45).slice(28), 300, 301]) {
    for (const area of [101, Math.floor((n * n) / 4) - 101]) {
      const count = Number(countSequences(n, area));
      if (countFewSequences(n, area) !== count) expect(count).toBeGreaterThan(100_000);
    }
  }
  expect(countFewSequences(40, 361)).toBe([...sequencesOf({ n: 40, area: 361 })].length);
  expect(countFewSequences(301, 22_630)).toBe([...sequencesOf({ n: 301, area: 22_630 })].length);
});
