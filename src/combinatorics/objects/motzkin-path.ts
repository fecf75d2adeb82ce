// Motzkin paths as text: steps up (U), level (H) and down (D), from height 0 back to height 0.
import { badInput, quote } from '../../errors.js';
import type { BuildingSequence } from './building-sequence.js';
import type { MotzkinPath } from './path-notation.js';

export type { MotzkinPath };

/**
 * Reads a user's path, or throws an error that says why it is invalid. Ignores case, white space
 * and commas, and reads F as H. The positions in its messages count steps from 1.
 */
export function parsePath(text: string): MotzkinPath {
  const letters = withoutSeparators(text);
  const invalid = /[^UHDF]/iu.exec(letters);
  if (invalid) {
    throw badInput(
      `steps may hold only U, H (or F) and D, but has ${quote(invalid[0])} at position ${invalid.index + 1}.`,
    );
  }
  const path = letters.toUpperCase().replaceAll('F', 'H');
  // The positions of the U steps that no D has come down from yet.
  const openRises: number[] = [];
  for (let position = 1; position <= path.length; position++) {
    const step = path[position - 1];
    if (step === 'U') openRises.push(position);
    if (step !== 'D') continue;
    if (openRises.length === 0) {
      throw badInput(`steps must not dip below the axis, but the D at position ${position} does.`);
    }
    openRises.pop();
  }
  if (openRises.length > 0) {
    throw badInput(
      `steps must return to the axis, but is at height ${openRises.length} after position ${path.length}: no D matches the U at position ${openRises[0]}.`,
    );
  }
  return path;
}

/** Removes the white space and commas that a user may put between steps. */
export function withoutSeparators(text: string): string {
  return text.replace(/[\s,]+/g, '');
}

/**
 * A path's building sequence. Index 2h counts the H steps at height h (flats), and index 2h − 1
 * counts the U steps that end there (peaks).
 */
export function sequenceOf(path: MotzkinPath): BuildingSequence {
  const blocks = [0];
  let height = 0;
  for (const step of path) {
    if (step === 'H') {
      blocks[2 * height]++;
    } else if (step === 'D') {
      height--;
    } else {
      height++;
      const isNewLevel = 2 * height > blocks.length;
      if (isNewLevel) blocks.push(0, 0);
      blocks[2 * height - 1]++;
    }
  }
  return blocks;
}

/** The path whose height changes by these amounts, each 1, 0 or −1. */
export function pathFromRises(rises: Int8Array): MotzkinPath {
  let path = '';
  for (const rise of rises) path += 'DHU'[rise + 1];
  return path;
}
