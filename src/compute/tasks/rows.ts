// The tasks behind whole rows of a triangle.
import { sumPacked } from '../../combinatorics/counting/packed.js';
import { probesFor } from '../../combinatorics/counting/probe.js';
import { summariseRow } from '../../combinatorics/counting/row-summary.js';
import { computeRow, reconstructRow, sweepRows } from '../../combinatorics/counting/rows.js';
import { task } from '../run/task.js';

export const probesTask = task('probesFor', probesFor);
export const sweepRowsTask = task('sweepRows', sweepRows);
export const reconstructRowTask = task('reconstructRow', reconstructRow);
export const computeRowTask = task('computeRow', computeRow);
export const sumPackedTask = task('sumPacked', sumPacked);
export const summariseRowTask = task('summariseRow', summariseRow);
