import { badInput, DisarrayError } from '../../errors.js';
import type { ReadOptions } from '../types.js';

const MEGABYTE = 2 ** 20;
const ADVICE = 'Raise DISARRAY_FILE_MEGABYTES or --file-megabytes to allow it.';

function megabytesOf({ fileMegabytes = 64 }: ReadOptions): number {
  if (fileMegabytes > 0) return fileMegabytes;
  throw badInput(`fileMegabytes must be a positive number, but got ${fileMegabytes}.`);
}

export function requireBytes(what: string, bytes: number, options: ReadOptions): void {
  const limit = megabytesOf(options);
  if (bytes <= limit * MEGABYTE) return;
  throw new DisarrayError('LIMIT_EXCEEDED', `${what} is over the limit of ${limit} MB. ${ADVICE}`);
}

/** A sparse input may fill no more cells than the largest CSV file has, at two bytes each. */
export function requireCells(cells: number, options: ReadOptions): void {
  const limit = Math.floor((megabytesOf(options) * MEGABYTE) / 2);
  if (cells <= limit) return;
  const [got, most] = [cells, limit].map((count) => count.toLocaleString('en-US'));
  throw new DisarrayError(
    'LIMIT_EXCEEDED',
    `The table would have ${got} cells, empty ones included, and the limit is ${most}. ${ADVICE}`,
  );
}
