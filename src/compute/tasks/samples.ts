// The task that makes the draws with the numbers [from, to) of a sample.
import type { SampleSpec } from '../../combinatorics/sampling/sample-spec.js';
import { drawMembers } from '../../combinatorics/sampling/sampler.js';
import { taskWithTables } from '../run/task.js';

export const drawTask = taskWithTables(
  'draw',
  (tables, spec: SampleSpec, seed: number, from: number, to: number) =>
    drawMembers(spec, seed, from, to, tables),
);
