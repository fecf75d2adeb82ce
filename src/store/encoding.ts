// How the rows of a triangle are turned into database records and back. This is the stored format,
// so a change needs a migration.
//
// A row is cut into chunks of 256 entries, so that one entry can be read without the whole row.
// Each row also has an outline: the logarithms of a few evenly spaced entries, from which plots are
// drawn.
import { createHash } from 'node:crypto';
import { slicePacked, unpack, type Packed } from '../combinatorics/counting/packed.js';
import { log10, range } from '../combinatorics/integers.js';
import { firstArea, rowLength, type Kind } from '../combinatorics/weighting.js';

export const CHUNK_ENTRIES = 256;

/** An outline cuts its row into 128 equal intervals. */
const OUTLINE_POINTS = 129;
const DOUBLE_BYTES = 8;
const LITTLE_ENDIAN = true;

/** A record's SHA-256. It covers the key too, to catch intact bytes in the wrong record. */
export function checksumOf(key: readonly (string | number)[], bytes: Uint8Array): string {
  return createHash('sha256')
    .update(`${key.join(' ')}\n`)
    .update(bytes)
    .digest('hex');
}

/** How many chunks row n has. The last one may be short. */
export function chunkCount(n: number): number {
  return Math.ceil(rowLength(n) / CHUNK_ENTRIES);
}

/** The bytes of one chunk of a row. Positions count from 0. */
export function chunkOf(row: Packed, position: number): Uint8Array<ArrayBuffer> {
  return slicePacked(row, position * CHUNK_ENTRIES, (position + 1) * CHUNK_ENTRIES).bytes;
}

/** Entries [from, to) of row n, out of the consecutive chunks that hold them. */
export function joinChunks(n: number, from: number, to: number, chunks: Uint8Array[]): Packed {
  const firstColumn = from - (from % CHUNK_ENTRIES);
  // The width of an entry is not stored. It follows from the length of any chunk.
  const entriesInFirst = Math.min(CHUNK_ENTRIES, rowLength(n) - firstColumn);
  const width = chunks[0].length / entriesInFirst;
  const joined = Buffer.concat(chunks);
  const wanted = joined.subarray((from - firstColumn) * width, (to - firstColumn) * width);
  // The copy has a buffer of its own, which can be transferred to a worker.
  return { width, bytes: new Uint8Array(wanted) };
}

/**
 * The columns of row n that its outline covers. They run from the first entry that is not 0 to the
 * last, since 0 has no logarithm.
 */
export function outlineColumns(kind: Kind, n: number): number[] {
  const first = firstArea(kind, n);
  const length = rowLength(n) - first;
  const points = Math.min(OUTLINE_POINTS, length);
  const intervals = Math.max(1, points - 1);
  return range(0, points).map((point) => first + Math.round((point * (length - 1)) / intervals));
}

/** A row's outline as it is stored: log10 of the entry at each of `outlineColumns`, as a double. */
export function encodeOutline(kind: Kind, n: number, row: Packed): Uint8Array<ArrayBuffer> {
  const columns = outlineColumns(kind, n);
  const view = new DataView(new ArrayBuffer(DOUBLE_BYTES * columns.length));
  for (const [point, column] of columns.entries()) {
    const [entry] = unpack(slicePacked(row, column, column + 1));
    view.setFloat64(DOUBLE_BYTES * point, log10(entry), LITTLE_ENDIAN);
  }
  return new Uint8Array(view.buffer);
}

/** The logarithms in a stored outline. */
export function decodeOutline(bytes: Uint8Array): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const points = bytes.length / DOUBLE_BYTES;
  return range(0, points).map((point) => view.getFloat64(DOUBLE_BYTES * point, LITTLE_ENDIAN));
}
