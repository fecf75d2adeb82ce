// The tasks behind exact counts that are computed without their rows.
import { closedForm, evaluateColumns } from '../../combinatorics/counting/closed-form.js';
import {
  entryPrimes,
  entryResidues,
  reconstructEntries,
} from '../../combinatorics/counting/entry.js';
import type { Span } from '../../combinatorics/counting/span.js';
import { topDownTableOf, type TopLevel } from '../../combinatorics/counting/top-down.js';
import { weightings, type AreaSet, type Kind } from '../../combinatorics/weighting.js';
import { task, taskWithTables } from '../run/task.js';

export const entryPrimesTask = task('entryPrimes', entryPrimes);
export const entryResiduesTask = task('entryResidues', entryResidues);
export const reconstructEntriesTask = task('reconstructEntries', reconstructEntries);

export const evaluateColumnsTask = taskWithTables(
  'evaluateColumns',
  (tables, kind: Kind, spans: readonly Span[]) => evaluateColumns(kind, spans, tables),
);

/** The coefficients come back in decimal, because converting long numbers is slow. */
export const closedFormTask = taskWithTables('closedForm', (tables, kind: Kind, k: number) => {
  const { coefficients, latex } = closedForm(kind, k, tables);
  return { k, coefficients: coefficients.map(String), latex };
});

export const rowSumTask = task('rowSum', (kind: Kind, n: number) => weightings[kind].rowSum(n));

export const countWithTopTask = taskWithTables(
  'countWithTop',
  (tables, set: AreaSet, top: TopLevel) => topDownTableOf(set, tables).count(top),
);

export const countsByHeightTask = taskWithTables('countsByHeight', (tables, set: AreaSet) =>
  topDownTableOf(set, tables).countsByHeight().map(String),
);
