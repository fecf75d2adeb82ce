// @module-tag slow
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TopDownTable } from '../../../src/combinatorics/counting/top-down.js';
import { pathFromRises } from '../../../src/combinatorics/objects/motzkin-path.js';
import { OddHeights } from '../../../src/combinatorics/sampling/odd-heights.js';
import { Random } from '../../../src/combinatorics/sampling/random.js';
import { drawMembers } from '../../../src/combinatorics/sampling/sampler.js';
import { tiltedSampler } from '../../../src/combinatorics/sampling/tilted.js';
import { acceptanceBound, twoStageSampler } from '../../../src/combinatorics/sampling/two-stage.js';
import { uncached } from '../../../src/combinatorics/tables.js';
import { walkTable, walkTableAround } from '../../../src/combinatorics/walk/table.js';
import { fits, isUniform } from '../../support/chi-square.js';
import {
  allPaths,
  area as areaOf,
  areaOfMember,
  heights,
  kinds,
  membersOf,
  pathOfMember,
  upTo,
} from '../../support/naive.js';

const randoms = (size) => upTo(size - 1).map((draw) => Random.forDraw(1, draw));
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** All n + 1 of them. */
function heightsOf(path) {
  let height = 0;
  return [0, ...[...path].map((step) => (height += { U: 1, H: 0, D: -1 }[step]))];
}

const stepWeight = (kind, from, to) =>
  kind === 'MOTZKIN_AREA' ? 1 : from === to ? 2 * to + 1 : Math.max(from, to);

function weightOf(kind, path) {
  const all = heightsOf(path);
  return all.slice(1).reduce((weight, to, i) => weight * stepWeight(kind, all[i], to), 1);
}

/** By brute force: for each choice of even heights, a path that has them and the chance of an area. */
function chancesOf({ kind, n, area }, tilt) {
  const groups = new Map();
  for (const path of allPaths(n)) {
    const key = String(heightsOf(path).filter((_, step) => step % 2 === 0));
    const group = groups.get(key) ?? { path, hits: 0, all: 0 };
    const weight = weightOf(kind, path) * Math.exp(tilt * areaOf(path));
    group.all += weight;
    if (areaOf(path) === area) group.hits += weight;
    groups.set(key, group);
  }
  return [...groups.values()].map(({ path, hits, all }) => ({ path, chance: hits / all }));
}

/** Biased: it keeps the first even heights that can complete the area at all. */
function withoutAcceptance(table, { kind, n, area }) {
  const [drawPath, odd] = [tiltedSampler(table), new OddHeights(kind, n)];
  return (random) => {
    do odd.condition(heightsOf(drawPath(random)), table.walk.tilt);
    while (odd.chanceBound(area) === 0);
    return pathFromRises(odd.complete(area, random));
  };
}

const alternatingSum = (path) => sum(heightsOf(path).map((h, step) => (step % 2 ? -h : h)));

/** The mean and variance of that sum over all members of length n, by a plain sweep. */
function alternatingMoments(kind, n) {
  let layer = [[1, 0, 0]];
  for (let step = 1; step <= n; step++) {
    const next = upTo(Math.min(step, n - step)).map((h) => {
      const term = step % 2 ? -h : h;
      const [total, first, second] = [0, 1, 2].map((power) =>
        sum(
          [h - 1, h, h + 1].map((from) => stepWeight(kind, from, h) * (layer[from]?.[power] ?? 0)),
        ),
      );
      return [total, first + term * total, second + 2 * term * first + term * term * total];
    });
    const scale = Math.max(...next.map(([total]) => total));
    layer = next.map((moments) => moments.map((moment) => moment / scale));
  }
  const [[, mean, square]] = layer;
  return { mean, variance: square - mean * mean };
}

describe.each(kinds)('two-stage draws of %s', (kind) => {
  const draw = (n, area, size) =>
    drawMembers({ from: 'two-stage', set: { kind, n, area } }, 1, 0, size, uncached);

  it.each([
    [7, 1],
    [8, 1],
    [7, 6],
    [8, 4],
    [7, 11],
    [8, 14],
  ])('are uniform on (%i,%i), where the bound is 1', (n, area) => {
    expect(acceptanceBound(kind, walkTableAround({ kind, n, area }, uncached))).toBe(1);
    expect(isUniform(draw(n, area, 20_000), membersOf(kind, n, area))).toBe(true);
  });

  it.each([
    [9, 2],
    [9, 10],
    [10, 12],
    [10, 22],
    [11, 27],
  ])('fit (%i,%i) under a bound below 1, but not without the acceptance step', (n, area) => {
    const set = { kind, n, area };
    const table = walkTableAround(set, uncached);
    const bound = Math.max(...chancesOf(set, table.walk.tilt).map(({ chance }) => chance));
    expect(bound).toBeLessThan(1);
    const paths = allPaths(n).filter((path) => areaOf(path) === area);
    const weights = new Map(paths.map((path) => [path, weightOf(kind, path)]));
    expect(fits(randoms(10_000).map(twoStageSampler(table, set, bound)), weights)).toBe(true);
    expect(fits(randoms(10_000).map(withoutAcceptance(table, set)), weights)).toBe(false);
  });

  it('fail rather than exceed their bound', () => {
    const set = { kind, n: 10, area: 12 };
    const drawPath = twoStageSampler(walkTableAround(set, uncached), set, 0.1);
    expect(() => randoms(100).map(drawPath)).toThrow('exceeds the acceptance bound');
  });

  it('weigh even heights as brute force does', () => {
    fc.assert(
      fc.property(fc.nat(9), fc.nat(20), fc.integer({ min: -30, max: 30 }), (n, area, tenths) => {
        const odd = new OddHeights(kind, n);
        for (const { path, chance } of chancesOf({ kind, n, area }, tenths / 10)) {
          odd.condition(heightsOf(path), tenths / 10);
          expect(odd.chanceOf(area)).toBeCloseTo(chance, 12);
          expect(odd.chanceBound(area)).toBeGreaterThanOrEqual(chance);
        }
      }),
      { numRuns: 40 },
    );
  });

  it.each([
    [60, 100],
    [61, 830],
  ])('match the counts by height of (%i,%i)', (n, area) => {
    const counts = new TopDownTable({ kind, n, area }).countsByHeight();
    const drawn = draw(n, area, 3000).map((member) => Math.max(...heights(pathOfMember(member))));
    expect(
      fits(drawn, new Map(counts.map((count, height) => [String(height), Number(count)]))),
    ).toBe(true);
  });

  // A draw whose area is that of a uniform member is itself a uniform member.
  it('have the exact mean and variance of an alternating sum of heights at n = 801', () => {
    const [n, size] = [801, 400];
    const table = walkTable(kind, n, 0);
    const bound = acceptanceBound(kind, table);
    expect(bound).toBeLessThan(0.1);
    const drawFreely = tiltedSampler(table);
    const { mean, variance } = alternatingMoments(kind, n);
    const hasMoments = (samplerOf, draws) => {
      const scores = randoms(draws).map((random) => {
        const path = samplerOf(table, { kind, n, area: areaOf(drawFreely(random)) }, bound)(random);
        return (alternatingSum(path) - mean) / Math.sqrt(variance);
      });
      const squares = sum(scores.map((score) => score * score));
      return [
        Math.abs(sum(scores)) < 3.3 * Math.sqrt(draws),
        Math.abs(squares - draws) < 3.3 * Math.sqrt(2 * draws),
      ];
    };
    expect(hasMoments(twoStageSampler, size)).toEqual([true, true]);
    expect(hasMoments(withoutAcceptance, size / 10)).toContain(false);
  });

  it.each([-3, -1, -0.01, 0, 3e-4, 0.003, 0.02])('stay well under the bound at tilt %f', (tilt) => {
    const n = 3000;
    const table = walkTable(kind, n, tilt);
    const [drawPath, odd] = [tiltedSampler(table), new OddHeights(kind, n)];
    const variances = randoms(100).map((random) => {
      odd.condition(heightsOf(drawPath(random)), tilt);
      return odd.variance;
    });
    const mean = sum(variances) / variances.length;
    const spread = Math.sqrt(sum(variances.map((v) => (v - mean) ** 2)) / variances.length);
    expect(spread).toBeLessThan((kind === 'DISPLACEMENT' ? 0.4 : 0.6) * Math.sqrt(mean));
    const path = drawPath(Random.forDraw(2, 0));
    odd.condition(heightsOf(path), tilt);
    const peak = Math.max(...upTo(80).map((i) => odd.chanceOf(areaOf(path) - 40 + i)));
    expect(peak).toBeLessThan(0.4 / Math.sqrt(odd.variance - 1));
    expect(peak).toBeLessThan(acceptanceBound(kind, table));
  });

  it('have the area that was asked for', () => {
    const sets = upTo(12).flatMap((n) => upTo(Math.floor((n * n) / 4)).map((area) => [n, area]));
    fc.assert(
      fc.property(fc.nat(600), fc.nat(), (n, pick) => {
        const area = pick % (Math.floor((n * n) / 4) + 1);
        const [member] = draw(n, area, 1);
        expect([member.length, areaOfMember(member)]).toEqual([n, area]);
      }),
      { examples: sets, numRuns: sets.length + 60 },
    );
  });

  it.each([
    [5000, 0],
    [5000, 1],
    [5000, 6_249_999],
    [5000, 6_250_000],
    [4999, 6_247_500],
    [50_000, 3000],
    [15_001, 56_250_000],
  ])('end at the extreme (%i,%i)', (n, area) =>
    expect(draw(n, area, 2).map(areaOfMember)).toEqual([area, area]),
  );

  it('do not depend on the draws before them', () => {
    const set = { kind, n: 501, area: 20_000 };
    const alone = drawMembers({ from: 'two-stage', set }, 1, 4, 5, uncached);
    expect(alone).toEqual(draw(set.n, set.area, 5).slice(4));
  });
});

it.each(kinds)('draws the same paths of %s from a compact table as from a plain one', (kind) => {
  for (const n of [600, 601]) {
    const area = Math.round(walkTable(kind, n, 0).walk.mean);
    const [plain, compact] = [false, true].map((isCompact) => {
      const drawPath = twoStageSampler(walkTable(kind, n, 0, { compact: isCompact }), {
        kind,
        n,
        area,
      });
      return [0, 1, 2].map((draw) => drawPath(Random.forDraw(1, draw)));
    });
    expect(compact).toEqual(plain);
  }
});
