// Every bound follows from the one on an input's size, so that memory stays within 24 times that.
import { badInput } from '../../errors.js';
import { Unclear } from '../questions.js';
import type { ReadOptions } from '../types.js';
import { countOf, type Source } from './source.js';

/** How many bytes of the limit allow one of each. The largest CSV file has a cell in every two. */
const BYTES = { cells: 2, characters: 2, values: 3, lines: 12, names: 32, columns: 96 };

const tooLarge = (fact: string): Unclear =>
  new Unclear((say) => `${fact} Raise ${say('fileMegabytes')} to allow it.`, [], 'LIMIT_EXCEEDED');

export function requireBytes(what: string, bytes: number, options: ReadOptions): void {
  const { fileMegabytes: limit = 64 } = options;
  if (!(limit > 0)) throw badInput(`fileMegabytes must be a positive number, but got ${limit}.`);
  if (bytes > limit * 2 ** 20) throw tooLarge(`${what} is over the limit of ${limit} MB.`);
}

/** A lower limit on the size leaves the bounds other than that on cells as they are. */
const mostOf = (what: keyof typeof BYTES, { fileMegabytes = 64 }: ReadOptions): number =>
  Math.floor((Math.max(what === 'cells' ? 0 : 64, fileMegabytes) * 2 ** 20) / BYTES[what]);

export function requireFew(what: keyof typeof BYTES, count: number, options: ReadOptions): void {
  if (count <= mostOf(what, options)) return;
  const [got, most] = [count, mostOf(what, options)].map((one) => one.toLocaleString('en-US'));
  throw tooLarge(`The input has ${got} ${what} or more, and the limit is ${most}.`);
}

/** Formats that are meant for the eye keep objects for each line, which take as much as 16 characters do. */
export const isLongText = ({ text }: Source, options: ReadOptions): boolean =>
  text.length + 16 * countOf('\n', text) > mostOf('characters', options);

export function requireShortText(source: Source, options: ReadOptions): void {
  if (isLongText(source, options)) throw tooLarge('The input is too long for its format.');
}
