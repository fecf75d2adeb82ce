import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  areaOf,
  memberCount,
  parseSequence,
  pathCount,
  pathWeight,
  widthOf,
} from '../../../src/combinatorics/objects/building-sequence.js';
import { parsePath, sequenceOf } from '../../../src/combinatorics/objects/motzkin-path.js';
import {
  cyclesOf,
  parsePermutation,
  pathOf,
  totalDisplacement,
} from '../../../src/combinatorics/objects/permutation.js';
import { expected } from '../../support/expected.js';
import * as naive from '../../support/naive.js';

const permutations = fc
  .nat(60)
  .chain((n) => fc.shuffledSubarray(naive.upTo(n).slice(1), { minLength: n }));

it("gives the paper's example 18 paths of 1200 permutations each", () => {
  const { path, blocks, m, perm, P } = expected.paperExample;
  expect(sequenceOf(path)).toEqual(blocks);
  expect(pathCount(blocks)).toBe(BigInt(m));
  expect(pathWeight('DISPLACEMENT', blocks)).toBe(BigInt(perm));
  expect(memberCount('DISPLACEMENT', blocks)).toBe(BigInt(P));
});

it('maps a permutation to its path and blocks, keeping width and area', () => {
  fc.assert(
    fc.property(permutations, (values) => {
      const permutation = parsePermutation(values);
      const path = pathOf(permutation);
      const blocks = sequenceOf(path);
      expect(path).toBe(naive.pathOfPermutation(values));
      expect(blocks).toEqual(naive.blocksOfPath(path));
      expect(totalDisplacement(permutation)).toBe(naive.displacement(values));
      expect([widthOf(blocks), 2 * areaOf(blocks)]).toEqual([
        values.length,
        naive.displacement(values),
      ]);
      expect(parsePermutation(values.map((value) => value - 1))).toEqual(permutation);
    }),
  );
});

it('finds cycles that spell the permutation', () => {
  fc.assert(
    fc.property(permutations, (values) => {
      const cycles = cyclesOf(parsePermutation(values));
      const spelled = [];
      for (const cycle of cycles)
        cycle.forEach((item, i) => (spelled[item - 1] = cycle[(i + 1) % cycle.length]));
      expect(spelled).toEqual(values);
      expect(cycles.flat()).toHaveLength(values.length);
    }),
  );
});

it('counts the paths of a sequence and the permutations of a path', () => {
  const paths = naive.allPermutations(7).map(naive.pathOfPermutation);
  const sequences = naive.allPaths(7).map((path) => String(naive.blocksOfPath(path)));
  for (const path of naive.allPaths(7)) {
    const blocks = sequenceOf(path);
    expect(Number(pathWeight('DISPLACEMENT', blocks))).toBe(paths.filter((p) => p === path).length);
    expect(Number(pathCount(blocks))).toBe(sequences.filter((s) => s === String(blocks)).length);
  }
});

it('reads a path in any case, with separators, and F as H', () => {
  expect(parsePath(' u, F\th\nD ')).toBe('UHHD');
});

describe('bad input names the position and the cause', () => {
  it.each([
    [() => parsePermutation([1, 3, 3]), '3 at position 3 repeats position 2, and 2 is missing'],
    [() => parsePermutation([1, 4, 2]), '4 at position 2 is out of range, and 3 is missing'],
    [() => parsePermutation([0, 1, 3]), 'each of 0..2 once, but 3 at position 3 is out of range'],
    [() => parsePermutation([-1]), '-1 at position 1 is out of range'],
    [() => parsePath('UDDU'), 'dip below the axis, but the D at position 3'],
    [() => parsePath('HUUD'), 'height 1 after position 4: no D matches the U at position 2'],
    [() => parsePath('U x D'), '"x" at position 2'],
    [
      () => parseSequence([1, 1, 0, 0, 2]),
      'p2 at position 4 of blocks is 0, so level 2 has no peak',
    ],
    [
      () => parseSequence([1, 1, -1]),
      'f1 at position 3 of blocks must be a whole number of at least 0',
    ],
    [() => parseSequence([1, 1]), 'f1 is missing at position 3'],
    [() => parseSequence([]), 'f0 is missing at position 1'],
  ])('case %#', (parse, message) => {
    expect(parse).toThrow(
      expect.objectContaining({
        code: 'BAD_USER_INPUT',
        message: expect.stringContaining(message),
      }),
    );
  });
});
