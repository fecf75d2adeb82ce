// The stored format. Changing anything here needs a migration.
import { createHash } from 'node:crypto';
import { slicePacked, unpack, type Packed } from '../combinatorics/counting/packed.js';
import { log10, range } from '../combinatorics/integers.js';
import { rowLength } from '../combinatorics/weighting.js';

export const CHUNK_ENTRIES = 256;
const OUTLINE_POINTS = 129;

/** Covers a record's key as well as its bytes, so that bytes in the wrong place fail too. */
export function checksumOf(key: readonly (string | number)[], bytes: Uint8Array): string {
  return createHash('sha256')
    .update(`${key.join(' ')}\n`)
    .update(bytes)
    .digest('hex');
}

export function chunkCount(n: number): number {
  return Math.ceil(rowLength(n) / CHUNK_ENTRIES);
}

export function chunkOf(row: Packed, position: number): Uint8Array<ArrayBuffer> {
  return slicePacked(row, position * CHUNK_ENTRIES, (position + 1) * CHUNK_ENTRIES).bytes;
}

/** Entries from..to − 1 of row n, out of the chunks that hold them. */
export function joinChunks(n: number, from: number, to: number, chunks: Uint8Array[]): Packed {
  const start = from - (from % CHUNK_ENTRIES);
  const width = chunks[0].length / Math.min(CHUNK_ENTRIES, rowLength(n) - start);
  const bytes = Buffer.concat(chunks).subarray((from - start) * width, (to - start) * width);
  return { width, bytes: new Uint8Array(bytes) };
}

/** Evenly spaced columns of row n, both ends among them. */
export function outlineColumns(n: number): number[] {
  const points = Math.min(OUTLINE_POINTS, rowLength(n));
  return range(0, points).map((i) =>
    Math.round((i * (rowLength(n) - 1)) / Math.max(1, points - 1)),
  );
}

export function encodeOutline(n: number, row: Packed): Uint8Array<ArrayBuffer> {
  const columns = outlineColumns(n);
  const view = new DataView(new ArrayBuffer(8 * columns.length));
  columns.forEach((column, i) => {
    view.setFloat64(8 * i, log10(unpack(slicePacked(row, column, column + 1))[0]), true);
  });
  return new Uint8Array(view.buffer);
}

export function decodeOutline(bytes: Uint8Array): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return range(0, bytes.length / 8).map((i) => view.getFloat64(8 * i, true));
}
