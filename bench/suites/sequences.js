import { cold, coldQuery, seconds } from '../harness.js';
import { atMost, withinB } from '../report.js';

const PAGE = `query ($n: Int!, $area: Int!, $after: String) {
  buildingSequences(n: $n, area: $area, orderBy: PERMUTATION_COUNT, first: 100, after: $after) {
    nodes { blocks permutationCount } pageInfo { endCursor } } }`;

export async function sequences() {
  for (const [n, area, target] of [
    [60, 600, 0.1],
    [100, 1666, 1],
  ]) {
    const [first, next, memory] = await cold(async ({ ask, megabytes }) => {
      let after;
      const fetchPage = async () => {
        after = (await ask(PAGE, { n, area, after })).buildingSequences.pageInfo.endCursor;
      };
      return [await seconds(fetchPage), await seconds(fetchPage), megabytes()];
    });
    withinB(`The first 100 of S(${n}, ${area}) by P(a)`, first, target);
    if (n === 100) atMost('  peak memory', memory, 300, 'MB');
    withinB('  the next 100', next, target / 10);
  }
  const [row] = await coldQuery('{ buildingSequenceCounts(n: 100) }');
  withinB('Row 100 of the counts of sequences', row, 0.25);
  const [ofHeight] = await coldQuery('{ buildingSequenceCounts(n: 100, height: 25) }');
  withinB('  of height 25', ofHeight, 0.25);
}
