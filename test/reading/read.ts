import { readerOf } from '../../src/reading/index.js';
import { compareDoubled } from '../../src/statistics/pairs/comparison.js';
import { ranksOf, ranksOfJudge } from '../../src/statistics/panels/ranks.js';

export const readRankings = async (inputs, options = {}, wanted: 'two' | 'any' = 'any') =>
  readerOf(inputs, wanted)(options);

export function read(texts, options = {}, wanted: 'two' | 'any' = 'any') {
  const inputs = [texts]
    .flat()
    .map((content, at) => ({ name: ['first', 'second', 'third'][at], content }));
  return readRankings(inputs, options, wanted);
}

export async function compare(texts, options = {}) {
  const ranks = ranksOf((await read(texts, options, 'two')).data);
  const { n, distance } = compareDoubled(ranksOfJudge(ranks, 0), ranksOfJudge(ranks, 1));
  return { n, distance };
}

/** Each judge's scores. */
export function scoresOf({ data: { items, judges, scores } }) {
  return judges.map((_, j) => [...scores.subarray(j * items.length, (j + 1) * items.length)]);
}
