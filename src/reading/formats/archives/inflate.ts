// What zip and gzip share: inflating within a limit, checksums, and the error for damage.
import type { Gunzip, Inflate } from 'fflate';
import { badInput, DisarrayError } from '../../../errors.js';

/**
 * Deflate expands a thousandfold at most, so one step overshoots the size limit by 8 MB at most.
 */
const STEP_BYTES = 8192;

/** The polynomial of the CRC-32 that zip and gzip use, with its bits reversed. */
const CRC_POLYNOMIAL = 0xedb88320;
const BITS_IN_A_BYTE = 8;

const CRC_TABLE = Int32Array.from({ length: 2 ** BITS_IN_A_BYTE }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < BITS_IN_A_BYTE; bit++) {
    const isOdd = (remainder & 1) === 1;
    remainder = isOdd ? (remainder >>> 1) ^ CRC_POLYNOMIAL : remainder >>> 1;
  }
  return remainder;
});

/** Computes the CRC-32 checksum of some bytes. */
export function crc32(bytes: Uint8Array): number {
  let remainder = -1;
  for (let at = 0; at < bytes.length; at++) {
    remainder = CRC_TABLE[(remainder ^ bytes[at]) & 0xff] ^ (remainder >>> BITS_IN_A_BYTE);
  }
  return ~remainder >>> 0;
}

/**
 * Inflates bytes step by step. The size that an archive declares may be wrong, so `onGrowth` is
 * given the real size after each step, and can throw to stop.
 */
export function inflate(
  stream: Inflate | Gunzip,
  compressed: Uint8Array,
  onGrowth: (size: number) => void,
): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  stream.ondata = (chunk) => {
    if (chunk.length > 0) chunks.push(chunk);
    size += chunk.length;
    onGrowth(size);
  };
  for (let start = 0; start < compressed.length; start += STEP_BYTES) {
    const end = start + STEP_BYTES;
    stream.push(compressed.subarray(start, end), end >= compressed.length);
  }

  const whole = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/** Returns a view through which numbers are read from the bytes. It throws beyond their end. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Runs `read`, and reports any failure without a message for the user as damage to `subject`. */
export function reportingDamage<Result>(subject: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof DisarrayError) throw error;
    throw badInput(`${subject} is damaged. Save it again.`);
  }
}
