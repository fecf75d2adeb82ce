// Zip and gzip. Declared sizes may lie, so what inflates is measured, and its CRC is checked.
import { Gunzip, Inflate } from 'fflate';
import { badInput, DisarrayError } from '../../errors.js';
import type { ReadOptions } from '../types.js';
import { requireBytes } from './limits.js';

/** Deflate expands about a thousandfold at most, so one step overshoots a limit by 8 MB at most. */
const STEP = 8192;
const CRC = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});

type Check = (size: number) => void;

function checked(bytes: Uint8Array, crc: number): Uint8Array {
  if (~bytes.reduce((sum, b) => CRC[(sum ^ b) & 255] ^ (sum >>> 8), -1) >>> 0 === crc) return bytes;
  throw new Error('The CRC is wrong.');
}

function inflate(stream: Inflate | Gunzip, bytes: Uint8Array, onSize: Check): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  stream.ondata = (chunk) => onSize((size += chunks[chunks.push(chunk) - 1].length));
  for (let at = 0; at < bytes.length; at += STEP)
    stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  const whole = new Uint8Array(size);
  for (const chunk of chunks.reverse()) whole.set(chunk, (size -= chunk.length));
  return whole;
}

const viewOf = (all: Uint8Array): DataView => new DataView(all.buffer, all.byteOffset, all.length);

/** Any failure that has no message of its own means damage. */
export function unlessDamaged<Result>(what: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof DisarrayError ? error : badInput(`${what} is damaged. Save it again.`);
  }
}

export function gunzip(bytes: Uint8Array, options: ReadOptions): Uint8Array {
  const requireRoom = (size: number): void =>
    requireBytes('Once unzipped, the input', size, options);
  return unlessDamaged('The gzip file', () => {
    const plain = inflate(new Gunzip(), bytes, requireRoom);
    // The end has the CRC and the size of the last member.
    const [crc, size] = [8, 4].map((back) => viewOf(bytes).getUint32(bytes.length - back, true));
    checked(plain.subarray(plain.length - size), crc);
    return plain;
  });
}

export type Zip = (name: string) => string | undefined;

/** Gives a zip's files by name, as its central directory has them. */
export function openZip(bytes: Uint8Array, options: ReadOptions): Zip {
  const [view, decoder, entries] = [viewOf(bytes), new TextDecoder(), new Map<string, number>()];
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  let [end, total] = [bytes.length - 22, 0];
  while (long(end) !== 0x06054b50) end--;
  let next = long(end + 16) < 2 ** 32 - 1 ? long(end + 16) : long(long(end - 12) + 48);
  while (long(next) === 0x02014b50) {
    const nameEnd = next + 46 + short(next + 28);
    entries.set(decoder.decode(bytes.subarray(next + 46, nameEnd)).toLowerCase(), next);
    next = nameEnd + short(next + 30) + short(next + 32);
  }
  const requireRoom = (own: number): void =>
    requireBytes('Once unzipped, it', total + own, options);
  return (name) => {
    const at = entries.get(name.toLowerCase());
    if (at === undefined) return undefined;
    // Zip64 has the sizes and the offset that are marked so in an extra field, in this order.
    let extra = at + 42 + short(at + 28);
    const fields = [at + 24, at + 20, at + 42];
    const [, size, local] = fields.map((one) => long(long(one) < 2 ** 32 - 1 ? one : (extra += 8)));
    const start = local + 30 + short(local + 26) + short(local + 28);
    const stored = bytes.subarray(start, start + size);
    const plain = short(at + 10) === 0 ? stored : inflate(new Inflate(), stored, requireRoom);
    requireRoom(plain.length);
    total += plain.length;
    return decoder.decode(checked(plain, long(at + 16)));
  };
}
