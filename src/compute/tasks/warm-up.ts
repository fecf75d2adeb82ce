import { sweepEntries } from '../../combinatorics/counting/entry.js';
import { spanOf } from '../../combinatorics/counting/span.js';
import { uncached } from '../../combinatorics/tables.js';
import { estimateSize } from '../../combinatorics/walk/estimate.js';
import { task } from '../run/task.js';

/** Counting this set takes just long enough for the engine to compile the code that counts. */
const SMALL_SET = { kind: 'DISPLACEMENT', n: 30, area: 150 } as const;

/** A server runs this on each thread at its start, so that its first real count is not slow. */
export const warmUpTask = task('warmUp', () => {
  sweepEntries({ kind: SMALL_SET.kind, spans: [spanOf(SMALL_SET)], sweep: 'half' });
  estimateSize(SMALL_SET, uncached);
});
