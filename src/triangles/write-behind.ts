import type { NumberedRow } from '../combinatorics/counting/packed.js';
import { MEGABYTE } from '../units.js';

/**
 * A transaction takes several trips to SQLite's thread, and each of them waits for a free core.
 * Rows are therefore written in batches. When a batch reaches either of these sizes, computing
 * pauses.
 */
const MAX_BATCH_ROWS = 12;
const MAX_BATCH_BYTES = 16 * MEGABYTE;

/**
 * Writes rows in order while the next ones are being computed. The rows that arrive during one
 * write make up the next batch. This function returns, or throws, only when no write is under way.
 */
export async function writeBehind(
  rows: AsyncIterable<NumberedRow>,
  write: (batch: NumberedRow[]) => Promise<void>,
): Promise<void> {
  const waiting: NumberedRow[] = [];
  let currentWrite = Promise.resolve();
  let allWrites = Promise.resolve();
  // After a failed write this stays true, so that no later row is stored, which would leave a gap.
  let isWriting = false;

  async function writeAllWaiting(): Promise<void> {
    isWriting = true;
    while (waiting.length > 0) {
      currentWrite = write(waiting.splice(0));
      await currentWrite;
    }
    isWriting = false;
  }

  try {
    for await (const numbered of rows) {
      waiting.push(numbered);
      if (!isWriting) {
        allWrites = writeAllWaiting();
        // A failure is thrown below, where one of the two promises is awaited.
        allWrites.catch(() => undefined);
      }
      const waitingBytes = waiting.length * numbered.row.bytes.length;
      if (waiting.length >= MAX_BATCH_ROWS || waitingBytes >= MAX_BATCH_BYTES) await currentWrite;
    }
  } finally {
    await allWrites;
  }
}
