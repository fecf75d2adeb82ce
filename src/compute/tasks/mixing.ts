// The tasks that measure how quickly the Markov chain over building sequences mixes.
import {
  exactVariation,
  mixingTime,
  simulatedVariation,
} from '../../combinatorics/sampling/mixing.js';
import type { AreaSet } from '../../combinatorics/weighting.js';
import { task, taskWithTables } from '../run/task.js';

export const mixingTimeTask = taskWithTables(
  'mixingTime',
  (tables, set: AreaSet, epsilon: number, lazy: boolean) => mixingTime(set, epsilon, lazy, tables),
);

export const exactVariationTask = taskWithTables(
  'exactVariation',
  (tables, set: AreaSet, steps: readonly number[], lazy: boolean) =>
    exactVariation(set, steps, lazy, tables),
);

export const simulatedVariationTask = task('simulatedVariation', simulatedVariation);
