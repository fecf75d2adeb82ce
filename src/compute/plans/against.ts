// Tests every judge of a panel against one reference judge. Judges who have the same ties have the
// same null distribution of the distance, so each such group shares one `Distribution`.
import {
  comparerFor,
  footruleDistance,
  untiedRanks,
  type RankPair,
} from '../../statistics/pairs/comparison.js';
import type { Ranks } from '../../statistics/panels/data.js';
import { distancesTo } from '../../statistics/panels/distances.js';
import { panelOf, ranksOfJudge, ranksOfPair } from '../../statistics/panels/ranks.js';
import { tiesOf } from '../../statistics/panels/voters.js';
import { Distribution, testOf, type Test } from './footrule.js';

export interface JudgeTest {
  readonly judge: string;
  /** Sets up the test, without finding its p-value. It is lazy, as not every test is asked for. */
  readonly setUpTest: () => Test;
}

/** Judges whose distances from the reference have the same null distribution. */
interface Group {
  readonly judges: readonly number[];
  /** The sorted ranks of the reference, and of any judge of the group. */
  readonly findTies: () => RankPair;
}

/** Each judge's distance from the reference, and the judges' groups. */
export interface Distances {
  readonly reference: number;
  readonly distances: Float64Array;
  readonly groups: readonly Group[];
}

type TestAtDistance = (distance: number) => Test;

/**
 * Measures the distances over all the items.
 *
 * @param byTies - The judges' indices, grouped by their ties.
 */
export function measureOverAllItems(
  ranks: Ranks,
  reference: number,
  byTies: readonly (readonly number[])[],
): Distances {
  const panel = panelOf(ranks);
  const referenceTies = tiesOf(panel, reference);
  return {
    reference,
    distances: distancesTo(panel, ranksOfJudge(ranks, reference)),
    groups: byTies.map((judges) => ({
      judges,
      findTies: () => [referenceTies, tiesOf(panel, judges[0])],
    })),
  };
}

/** Measures each distance over the items that both the judge and the reference saw. */
export function measureOverCommonItems(ranks: Ranks, reference: number): Distances {
  const distances = new Float64Array(ranks.judges.length);
  const groups = new Map<string, Group & { judges: number[] }>();
  for (const judge of distances.keys()) {
    const [x, y] = ranksOfPair(ranks, reference, judge);
    distances[judge] = footruleDistance(x, y);
    const ties = [x.toSorted(), y.toSorted()] as const;
    const key = ties.join(';');
    const group = groups.get(key) ?? { judges: [], findTies: () => ties };
    group.judges.push(judge);
    groups.set(key, group);
  }
  return { reference, distances, groups: [...groups.values()] };
}

/** Judges without a common item give no evidence, just as if they had one item in common. */
function testOfNoItems(): Test {
  return { ...testOf(comparerFor(untiedRanks(1))(0)), n: 0 };
}

/** The test of each judge except the reference, in the panel's order. */
export function testsAgainst(
  names: readonly string[],
  { reference, distances, groups }: Distances,
  workers: number,
): JudgeTest[] {
  // One of the groups may hold only the reference, and then needs no distribution.
  const concurrency = Math.max(1, Math.min(workers, groups.length - 1));

  function setUpGroup({ judges, findTies }: Group): TestAtDistance {
    const ties = findTies();
    if (ties[0].length === 0) {
      const test = testOfNoItems();
      return () => test;
    }
    const others = judges.filter((judge) => judge !== reference);
    const distinct = new Set(others.map((judge) => distances[judge]));
    const ascending = [...distinct].sort((a, b) => a - b);
    const distribution = new Distribution(ties, ascending, concurrency);
    const compareAt = comparerFor(ties);
    return (distance) => testOf(compareAt(distance), distribution);
  }

  const tests = new Array<JudgeTest>(distances.length);
  for (const group of groups) {
    let testAt: TestAtDistance | undefined;
    for (const judge of group.judges) {
      const setUpTest = (): Test => {
        testAt ??= setUpGroup(group);
        return testAt(distances[judge]);
      };
      tests[judge] = { judge: names[judge], setUpTest };
    }
  }
  return tests.toSpliced(reference, 1);
}
