import { badInput, quote } from '../../errors.js';
import type { BuildingSequence } from './building-sequence.js';

/** One letter a step: U, H or D. */
export type MotzkinPath = string;

/** Ignores case, white space and commas, and reads F as H. Positions count steps from 1. */
export function parsePath(text: string): MotzkinPath {
  const letters = withoutSeparators(text);
  const stranger = /[^UHDF]/iu.exec(letters);
  if (stranger) {
    throw badInput(
      `steps may hold only U, H (or F) and D, but has ${quote(stranger[0])} at position ${stranger.index + 1}.`,
    );
  }
  const path = letters.toUpperCase().replaceAll('F', 'H');
  const openRises: number[] = [];
  for (let position = 1; position <= path.length; position++) {
    const step = path[position - 1];
    if (step === 'U') openRises.push(position);
    if (step === 'D' && openRises.pop() === undefined) {
      throw badInput(`steps must not dip below the axis, but the D at position ${position} does.`);
    }
  }
  if (openRises.length > 0) {
    throw badInput(
      `steps must return to the axis, but is at height ${openRises.length} after position ${path.length}: no D answers the U at position ${openRises[0]}.`,
    );
  }
  return path;
}

export function withoutSeparators(text: string): string {
  return text.replace(/[\s,]+/g, '');
}

export function sequenceOf(path: MotzkinPath): BuildingSequence {
  const blocks = [0];
  let height = 0;
  for (const step of path) {
    if (step === 'H') blocks[2 * height]++;
    else if (step === 'D') height--;
    else if (2 * ++height > blocks.length) blocks.push(1, 0);
    else blocks[2 * height - 1]++;
  }
  return blocks;
}

/** The path whose height changes by these amounts, each 1, 0 or −1. */
export function pathFromRises(rises: Int8Array): MotzkinPath {
  let path = '';
  for (const rise of rises) path += 'DHU'[rise + 1];
  return path;
}
