import { evaluateColumns } from '../../src/combinatorics/counting/closed-form.js';
import { sweepEntries } from '../../src/combinatorics/counting/entry.js';
import { spanOf } from '../../src/combinatorics/counting/span.js';
import { uncached } from '../../src/combinatorics/tables.js';

/** A nonempty set's size by one method, whichever is the quicker. */
export const halfSweep = (set) =>
  sweepEntries({ kind: set.kind, spans: [spanOf(set)], sweep: 'half' })[0];
export const evaluateColumn = (set) => evaluateColumns(set.kind, [spanOf(set)], uncached)[0];
