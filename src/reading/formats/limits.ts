// The limits on an input. All follow from the limit on its size, and keep the memory that reading
// takes within 24 times that size.
import { badInput } from '../../errors.js';
import { MEGABYTE } from '../../units.js';
import { Unclear } from '../questions.js';
import type { ReadOptions } from '../types.js';
import { countOf, type Source } from './source.js';

const DEFAULT_MEGABYTES = 64;

/**
 * For each thing that is counted, how many bytes of the limit on the size allow one of it. The
 * densest CSV file has a cell in every two bytes, and the others are in proportion to the memory or
 * the time that each takes.
 */
const BYTES_FOR_ONE = {
  cells: 2,
  characters: 2,
  values: 3,
  lines: 12,
  names: 32,
  columns: 96,
  'gzip members': 128,
};
type Counted = keyof typeof BYTES_FOR_ONE;

/** Prints and Markdown keep objects for each line, which take as much as this many characters. */
const CHARACTERS_FOR_A_LINE = 16;

function tooLarge(fact: string): Unclear {
  return new Unclear(
    (say) => `${fact} Raise ${say('fileMegabytes')} to allow it.`,
    [],
    'LIMIT_EXCEEDED',
  );
}

/** Throws if `bytes` is over the limit on the size. `subject` begins the message. */
export function requireBytes(subject: string, bytes: number, options: ReadOptions): void {
  const { fileMegabytes = DEFAULT_MEGABYTES } = options;
  if (!(fileMegabytes > 0)) {
    throw badInput(`fileMegabytes must be a positive number, but got ${fileMegabytes}.`);
  }
  if (bytes > fileMegabytes * MEGABYTE) {
    throw tooLarge(`${subject} is over the limit of ${fileMegabytes} MB.`);
  }
}

function limitOn(counted: Counted, { fileMegabytes = DEFAULT_MEGABYTES }: ReadOptions): number {
  // A size below the default lowers only the limit on cells, which a small input can far exceed.
  const megabytes =
    counted === 'cells' ? fileMegabytes : Math.max(DEFAULT_MEGABYTES, fileMegabytes);
  return Math.floor((megabytes * MEGABYTE) / BYTES_FOR_ONE[counted]);
}

/** Throws if an input has more cells, lines or the like than the limit on its size allows. */
export function requireWithinLimit(counted: Counted, count: number, options: ReadOptions): void {
  const limit = limitOn(counted, options);
  if (count <= limit) return;
  const shownCount = count.toLocaleString('en-US');
  const shownLimit = limit.toLocaleString('en-US');
  throw tooLarge(`The input has ${shownCount} ${counted} or more, and the limit is ${shownLimit}.`);
}

/** Whether a text is too long for the formats that hold all lines in memory, such as Markdown. */
export function isLongText({ text }: Source, options: ReadOptions): boolean {
  const size = text.length + CHARACTERS_FOR_A_LINE * countOf('\n', text);
  return size > limitOn('characters', options);
}

/** Throws if `isLongText` holds. */
export function requireShortText(source: Source, options: ReadOptions): void {
  if (isLongText(source, options)) throw tooLarge('The input is too long for its format.');
}
