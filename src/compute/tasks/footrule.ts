// The tasks behind the footrule test of two rankings.
import {
  compareGivenRanks,
  compareOrders,
  compareScores,
  type RankPair,
} from '../../statistics/pairs/comparison.js';
import { criticalValue, histogramOf, momentsOf } from '../../statistics/pairs/distribution.js';
import type { Alternative } from '../../statistics/pairs/footrule.js';
import { significancesAt } from '../../statistics/pairs/significance.js';
import { task, taskWithTables } from '../run/task.js';

export const compareScoresTask = task('compareScores', compareScores);
export const compareGivenRanksTask = task('compareGivenRanks', compareGivenRanks);
export const compareOrdersTask = task('compareOrders', compareOrders);
export const momentsTask = task('momentsOf', momentsOf);

export const significancesTask = taskWithTables(
  'significancesAt',
  (tables, ranks: RankPair, distances: readonly number[], seed: number) =>
    significancesAt(ranks, distances, seed, tables),
);

export const criticalValueTask = taskWithTables(
  'criticalValue',
  (tables, ranks: RankPair, level: number, alternative: Alternative) =>
    criticalValue(ranks, level, alternative, tables),
);

export const histogramTask = taskWithTables('histogram', (tables, ranks: RankPair) =>
  histogramOf(ranks, tables),
);
