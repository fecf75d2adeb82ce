// Lists of big integers as plain bytes. Rows are computed, sent between threads and stored in this
// form, and become BigInts only when someone asks for their entries.
import { bitLength, range } from '../integers.js';

/** Unsigned little-endian integers of `width` bytes each, end to end. */
export interface Packed {
  readonly width: number;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** Row n of a triangle. */
export interface NumberedRow {
  readonly n: number;
  readonly row: Packed;
}

/** For each byte, the character codes of its two hexadecimal digits, as one 16-bit unit. */
const HEX_DIGITS = (() => {
  const text = range(0, 256).map((byte) => byte.toString(16).padStart(2, '0'));
  return new Uint16Array(Uint8Array.from(text.join(''), (digit) => digit.charCodeAt(0)).buffer);
})();

/** The values at the indices [from, to). Their bytes are not copied. */
export function slicePacked({ width, bytes }: Packed, from: number, to: number): Packed {
  return { width, bytes: bytes.subarray(from * width, to * width) };
}

/** One value, in as few bytes as it needs. */
export function packOne(value: bigint): Packed {
  const width = Math.max(1, Math.ceil(bitLength(value) / 8));
  const hex = value.toString(16).padStart(2 * width, '0');
  const bytes = new Uint8Array(width);
  for (let i = 0; i < width; i++) {
    bytes[width - 1 - i] = parseInt(hex.slice(2 * i, 2 * i + 2), 16);
  }
  return { width, bytes };
}

/**
 * The values as BigInts. They go through hexadecimal text, from which BigInts are parsed quickly.
 */
export function unpack({ width, bytes }: Packed): bigint[] {
  // Reversing all bytes makes each value big-endian, and puts the first value last.
  const digits = new Uint16Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) digits[bytes.length - 1 - i] = HEX_DIGITS[bytes[i]];
  const hex = new TextDecoder().decode(digits);
  const values: bigint[] = [];
  for (let end = hex.length; end > 0; end -= 2 * width) {
    values.push(BigInt(`0x${hex.slice(end - 2 * width, end)}`));
  }
  return values;
}

/**
 * The sum of the values, without a BigInt for each. Their limbs of three bytes are added in
 * doubles, which is exact for up to 2²⁹ values, and the carries are made once at the end.
 */
export function sumPacked({ width, bytes }: Packed): bigint {
  const limbSums = new Float64Array(Math.ceil(width / 3));
  const wholeLimbs = Math.floor(width / 3);
  let at = 0;
  while (at < bytes.length) {
    for (let limb = 0; limb < wholeLimbs; limb++) {
      limbSums[limb] += bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
      at += 3;
    }
    for (let byte = 0; byte < width % 3; byte++) {
      limbSums[wholeLimbs] += bytes[at] << (8 * byte);
      at++;
    }
  }
  return limbSums.reduceRight((sum, limbSum) => (sum << 24n) + BigInt(limbSum), 0n);
}
