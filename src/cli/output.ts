import type { Member } from '../combinatorics/objects/member.js';
import { escaped } from '../text/escaped.js';
import { timeLeft } from '../text/time-left.js';

const BATCH_CHARACTERS = 2 ** 16;
const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

export function print({ json }: { json?: boolean }, result: object, text: string): void {
  console.log(json ? escaped(JSON.stringify(result)) : text);
}

/** Resolves when stdout has taken the text, so that nothing piles up for a slow reader. */
export function write(text: string): Promise<void> {
  // A failure is an event of stdout too, which ends the process.
  return new Promise((resolve) => process.stdout.write(text, () => resolve()));
}

/** One line for each item. Items are made no faster than they are read. */
export async function printLines<Item>(
  items: Iterable<Item>,
  format: (item: Item) => string,
): Promise<void> {
  let batch = '';
  for (const item of items) {
    batch += `${format(item)}\n`;
    if (batch.length < BATCH_CHARACTERS) continue;
    await write(batch);
    batch = '';
  }
  await write(batch);
}

/** Figures line up on the right. Names come last, so that no width of theirs moves a column. */
export function aligned(rows: readonly (readonly (string | number)[])[]): string[] {
  const widths = rows[0].map((_, c) =>
    rows.reduce((most, row) => Math.max(most, String(row[c]).length), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, c) =>
        c < row.length - 1 ? String(cell).padStart(widths[c]) : escaped(String(cell)),
      )
      .join('  '),
  );
}

export const lineOf = (member: Member | number[]): string =>
  typeof member === 'string' ? member : member.join(' ');

/** A member as JSON can hold it. */
export const plain = (member: Member): string | number[] =>
  typeof member === 'string' ? member : [...member];

/** Draws a progress bar and the time left while the work runs, if stderr is a terminal. */
export function withProgress<Result>(
  work: (show: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  const left = timeLeft();
  const draw = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + text);
  };
  return work((share) => {
    const filled = '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    draw(
      `${filled} ${Math.floor(100 * share)}% ${left(share, performance.now() / 1000)}`.trimEnd(),
    );
  }).finally(() => draw(''));
}
