// Writing to stdout and to the terminal.
import type { Member } from '../combinatorics/objects/member.js';
import { escaped } from '../text/escaped.js';
import { trackTimeLeft } from '../text/time-left.js';

/** Lines are written in batches of about this many characters, which is the size of a pipe. */
const BATCH_CHARACTERS = 2 ** 16;
const BAR_WIDTH = 30;
/** Returns to the start of the terminal's line, and erases it. */
const CLEAR_LINE = '\r\x1b[K';

/** Prints a result as one line of JSON that is safe for a terminal. */
export function printJson(result: object): void {
  console.log(escaped(JSON.stringify(result)));
}

/** Prints the result as JSON if `--json` was given, and otherwise prints the text. */
export function print({ json }: { json?: boolean }, result: object, text: string): void {
  if (json) printJson(result);
  else console.log(text);
}

/** Resolves when stdout has taken the text, so that nothing piles up if the pipe is slow. */
export function write(text: string | Uint8Array): Promise<void> {
  // A failure needs no handling here. It is also an event of stdout, on which cli.ts exits.
  return new Promise((resolve) => process.stdout.write(text, () => resolve()));
}

/** Prints one line for each item. The items are taken no faster than the output is read. */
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

/**
 * A table as lines of text, with its columns aligned on the right. The last column is for a user's
 * names and is not padded, since nobody can tell how wide a terminal will draw them.
 */
export function aligned(rows: readonly (readonly (string | number)[])[]): string[] {
  const cells = rows.map((row) => row.map(String));
  const widths = cells[0].map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  return cells.map((row) => {
    const figures = row.slice(0, -1).map((cell, column) => cell.padStart(widths[column]));
    const name = escaped(row[row.length - 1]);
    return [...figures, name].join('  ');
  });
}

/** A path as its steps, or a permutation as its values with spaces between. */
export function formatMember(member: Member | number[]): string {
  return typeof member === 'string' ? member : member.join(' ');
}

/** A member as JSON can hold it. A typed array would be printed as an object. */
export function memberToJson(member: Member): string | number[] {
  return typeof member === 'string' ? member : [...member];
}

function redrawLine(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + text);
}

/** Draws a progress bar and the time left while the work runs, if stderr is a terminal. */
export function withProgress<Result>(
  work: (onProgress: (fraction: number) => void) => Promise<Result>,
): Promise<Result> {
  const describeTimeLeft = trackTimeLeft();
  function onProgress(fraction: number): void {
    const bar = '█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    const timeLeft = describeTimeLeft(fraction, performance.now() / 1000);
    redrawLine(`${bar} ${Math.floor(100 * fraction)}% ${timeLeft}`.trimEnd());
  }
  return work(onProgress).finally(() => redrawLine(''));
}
