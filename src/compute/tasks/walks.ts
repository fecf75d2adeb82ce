// The tasks that run the tilted walk, in floating point.
import { estimateSize } from '../../combinatorics/walk/estimate.js';
import { mallowsModel } from '../../combinatorics/walk/mallows.js';
import type { AreaSet } from '../../combinatorics/weighting.js';
import { task, taskWithTables } from '../run/task.js';

export const estimateTask = taskWithTables('estimate', (tables, set: AreaSet) =>
  estimateSize(set, tables),
);

export const mallowsModelTask = task('mallowsModel', mallowsModel);
