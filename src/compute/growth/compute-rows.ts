// Whole rows of a triangle, as a stream. Other computations are plans (see ../run/plan.ts), but a
// plan has one answer. This code hands over row after row, and must wait when its consumer falls
// behind.
import type { NumberedRow } from '../../combinatorics/counting/packed.js';
import type { Compute } from '../run/on-pool.js';
import { announceRetry } from '../run/retry.js';
import { RowPipeline, type RowRequest } from './row-pipeline.js';

/**
 * Gives rows fromRow..toRow in order, each exact and checked. If a row fails its check, the work
 * starts again from that row. A second failure of the same row is thrown.
 */
export async function* computeRows(
  compute: Compute,
  request: RowRequest,
): AsyncGenerator<NumberedRow> {
  // A retry reports its progress from 0, but the progress that a user sees must not decrease.
  let progress = 0;
  function onProgress(fraction: number): void {
    progress = Math.max(progress, fraction);
    request.onProgress?.(progress);
  }

  let nextRow = request.fromRow;
  let failedRow: number | undefined;
  while (nextRow <= request.toRow) {
    try {
      const pipeline = new RowPipeline(compute, { ...request, fromRow: nextRow, onProgress });
      for await (const row of pipeline.rows()) {
        yield { n: nextRow, row };
        nextRow++;
      }
    } catch (error) {
      if (failedRow === nextRow) throw error;
      announceRetry(error, compute.log);
      failedRow = nextRow;
    }
  }
}
