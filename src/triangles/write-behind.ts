import type { NumberedRow } from '../combinatorics/counting/packed.js';

/** A transaction costs several trips to SQLite's thread, each of which waits for a core. */
const MAX_BATCH = { rows: 12, bytes: 16 * 2 ** 20 };

/** Writes rows in order, together with those that came during the write before. No write outlasts this. */
export async function writeBehind(
  rows: AsyncIterable<NumberedRow>,
  write: (batch: NumberedRow[]) => Promise<void>,
): Promise<void> {
  const waiting: NumberedRow[] = [];
  let writing = Promise.resolve();
  let [current, isIdle] = [writing, true];
  async function drain(): Promise<void> {
    isIdle = false;
    while (waiting.length > 0) await (current = write(waiting.splice(0)));
    isIdle = true;
  }
  try {
    for await (const row of rows) {
      waiting.push(row);
      // A failure is thrown where `current` or `writing` is awaited.
      if (isIdle) (writing = drain()).catch(() => undefined);
      if (
        waiting.length >= MAX_BATCH.rows ||
        waiting.length * row.row.bytes.length >= MAX_BATCH.bytes
      )
        await current;
    }
  } finally {
    await writing;
  }
}
