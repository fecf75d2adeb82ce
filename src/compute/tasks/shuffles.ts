// The task that draws one shuffle.
import { drawPermutation } from '../../combinatorics/shuffling/draw.js';
import type { ShuffleSpec } from '../../combinatorics/shuffling/method.js';
import { taskWithTables } from '../run/task.js';

export const shuffleTask = taskWithTables('shuffle', (tables, spec: ShuffleSpec, seed: number) =>
  drawPermutation(spec, seed, tables),
);
