// Tests every judge of a panel against one reference judge. Judges who have the same ties have the
// same null distribution of the distance, so each such group shares one `Distribution`.
import { comparerFor } from '../../statistics/pairs/comparison.js';
import type { Ranks } from '../../statistics/panels/data.js';
import { distancesTo } from '../../statistics/panels/distances.js';
import { panelOf, ranksOfJudge } from '../../statistics/panels/ranks.js';
import { tiesOf } from '../../statistics/panels/voters.js';
import { Distribution, testOf, type Test } from './footrule.js';

export interface JudgeTest {
  readonly judge: string;
  /** Sets up the test, without finding its p-value. It is lazy, as not every test is asked for. */
  readonly setUpTest: () => Test;
}

type TestAtDistance = (distance: number) => Test;

/**
 * The test of each judge except the reference, in the panel's order.
 *
 * @param groups - The judges' indices, grouped by their ties.
 */
export function testsAgainst(
  ranks: Ranks,
  reference: number,
  groups: readonly (readonly number[])[],
  workers: number,
): JudgeTest[] {
  const panel = panelOf(ranks);
  const distances = distancesTo(panel, ranksOfJudge(ranks, reference));
  const referenceTies = tiesOf(panel, reference);
  // One of the groups may hold only the reference, and then needs no distribution.
  const concurrency = Math.max(1, Math.min(workers, groups.length - 1));

  function setUpGroup(group: readonly number[]): TestAtDistance {
    const ties = [referenceTies, tiesOf(panel, group[0])] as const;
    const others = group.filter((judge) => judge !== reference);
    const distinct = new Set(others.map((judge) => distances[judge]));
    const ascending = [...distinct].sort((a, b) => a - b);
    const distribution = new Distribution(ties, ascending, concurrency);
    const compareAt = comparerFor(ties);
    return (distance) => testOf(compareAt(distance), distribution);
  }

  const tests = new Array<JudgeTest>(distances.length);
  for (const group of groups) {
    let testAt: TestAtDistance | undefined;
    for (const judge of group) {
      const setUpTest = (): Test => {
        testAt ??= setUpGroup(group);
        return testAt(distances[judge]);
      };
      tests[judge] = { judge: ranks.judges[judge], setUpTest };
    }
  }
  return tests.toSpliced(reference, 1);
}
