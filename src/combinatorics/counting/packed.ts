import { bitLength, range } from '../integers.js';

/** Unsigned little-endian integers of `width` bytes each, end to end. */
export interface Packed {
  readonly width: number;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

export interface NumberedRow {
  readonly n: number;
  readonly row: Packed;
}

export function slicePacked({ width, bytes }: Packed, from: number, to: number): Packed {
  return { width, bytes: bytes.subarray(from * width, to * width) };
}

export function packOne(value: bigint): Packed {
  const width = Math.max(1, Math.ceil(bitLength(value) / 8));
  const hex = value.toString(16).padStart(2 * width, '0');
  const bytes = new Uint8Array(width);
  for (let at = 0; at < width; at++)
    bytes[width - 1 - at] = parseInt(hex.slice(2 * at, 2 * at + 2), 16);
  return { width, bytes };
}

/** Each byte's two hexadecimal digits, as they lie in memory. */
const HEX = new Uint16Array(
  new TextEncoder().encode(
    range(0, 256)
      .map((byte) => byte.toString(16).padStart(2, '0'))
      .join(''),
  ).buffer,
);

export function unpack({ width, bytes }: Packed): bigint[] {
  const digits = new Uint16Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) digits[bytes.length - 1 - at] = HEX[bytes[at]];
  const hex = new TextDecoder().decode(digits);
  const values: bigint[] = [];
  for (let end = hex.length; end > 0; end -= 2 * width) {
    values.push(BigInt(`0x${hex.slice(end - 2 * width, end)}`));
  }
  return values;
}

/** Adds by columns of three bytes, which is exact for up to 2²⁹ values. */
export function sumPacked({ width, bytes }: Packed): bigint {
  const columns = new Float64Array(Math.ceil(width / 3));
  const whole = Math.floor(width / 3);
  for (let at = 0; at < bytes.length;) {
    for (let column = 0; column < whole; column++, at += 3) {
      columns[column] += bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
    }
    for (let byte = 0; byte < width % 3; byte++) columns[whole] += bytes[at++] << (8 * byte);
  }
  return columns.reduceRight((sum, column) => (sum << 24n) + BigInt(column), 0n);
}
