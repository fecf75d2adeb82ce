import fc from 'fast-check';
import { expect, it } from 'vitest';
import { memberCount } from '../../../src/combinatorics/objects/building-sequence.js';
import { countSequences } from '../../../src/combinatorics/objects/sequence-counts.js';
import {
  isSequenceOf,
  sequencePage,
  sequencesOf,
} from '../../../src/combinatorics/objects/sequence-set.js';
import { expected } from '../../support/expected.js';
import {
  areasOf,
  blocksOfPath,
  kinds,
  lastFallRows,
  membersOf,
  sum,
  upTo,
} from '../../support/naive.js';

function lexicographic(a, b) {
  const at = a.findIndex((value, i) => value !== b[i]);
  return at < 0 ? 0 : a[at] - b[at];
}

it('lists the blocks of all paths once each, in lexicographic order', () => {
  for (const n of upTo(12)) {
    for (const area of [-1, ...areasOf(n), n * n + 1]) {
      const distinct = new Set(
        membersOf('MOTZKIN_AREA', n, area).map((p) => JSON.stringify(blocksOfPath(p))),
      );
      const all = [...distinct].map((text) => JSON.parse(text)).sort(lexicographic);
      expect([...sequencesOf({ n, area })]).toEqual(all);
      expect(countSequences(n, area)).toBe(BigInt(all.length));
    }
  }
});

it.each(kinds)('adds up to every entry of %s for n ≤ 14', (kind) => {
  const added = upTo(14).map((n) =>
    areasOf(n).map((area) =>
      sum([...sequencesOf({ n, area })].map((blocks) => memberCount(kind, blocks))),
    ),
  );
  expect(added).toEqual(lastFallRows(kind, 14));
});

it('lists as many as it counts', () => {
  for (const n of [23, 24]) {
    for (const area of areasOf(n)) {
      expect(BigInt([...sequencesOf({ n, area })].length)).toBe(countSequences(n, area));
    }
  }
});

it.each(expected.buildingSequenceCounts)('counts S($n,$area)', ({ n, area, count }) => {
  expect(countSequences(n, area)).toBe(BigInt(count));
});

it('goes on after any member, in sets of any size', () => {
  const sets = fc.nat(400).chain((n) => fc.tuple(fc.constant(n), fc.nat(Math.floor((n * n) / 4))));
  fc.assert(
    fc.property(sets, fc.nat(19), ([n, area], cut) => {
      const page = sequencePage({ n, area }, 40);
      const at = cut % page.length;
      expect(page.every((blocks) => isSequenceOf({ n, area }, blocks))).toBe(true);
      expect(sequencePage({ n, area }, 20, page[at])).toEqual(page.slice(at + 1, at + 21));
    }),
  );
});
