// Unpacks gzip. A file is a series of members, each of which ends in a trailer with the checksum
// and the size of its content. Zeros may follow the last member, as padding to a whole block.
import { Gunzip } from 'fflate';
import type { ReadOptions } from '../../types.js';
import { requireBytes, requireWithinLimit } from '../limits.js';
import { startsWith } from '../signatures.js';
import { crc32, inflate, reportingDamage, viewOf } from './inflate.js';

const TRAILER_BYTES = 8;
const CHECKSUM_BYTES = 4;

/**
 * The compressed data of an empty member can itself end in this many zeros. So this many are kept.
 * fflate ignores that many, but would read more as a damaged member.
 */
const MAX_ZEROS_IN_DATA = 2;

/** Whether the bytes begin as a gzip file does. */
export const isGzip = (bytes: Uint8Array): boolean => startsWith(bytes, '\x1f\x8b');

/** Returns a test of whether the trailer of this content ends at a given offset of the file. */
function trailerTest(file: DataView, content: Uint8Array): (end: number) => boolean {
  const checksum = crc32(content);
  return (end) => {
    const start = end - TRAILER_BYTES;
    const statedChecksum = file.getUint32(start, true);
    const statedSize = file.getUint32(start + CHECKSUM_BYTES, true);
    return statedChecksum === checksum && statedSize === content.length;
  };
}

function unpackMembers(bytes: Uint8Array, options: ReadOptions): Uint8Array {
  const zerosStart = bytes.findLastIndex((byte) => byte !== 0) + 1;
  /** Where each member but the last ends, in the file and in the content. */
  const boundaries: { inFile: number; inContent: number }[] = [];
  let size = 0;
  const stream = new Gunzip();
  stream.onmember = (offset) => {
    boundaries.push({ inFile: offset, inContent: size });
    requireWithinLimit('gzip members', boundaries.length + 1, options);
  };
  const content = inflate(stream, bytes.subarray(0, zerosStart + MAX_ZEROS_IN_DATA), (grown) => {
    size = grown;
    requireBytes('Once unzipped, the input', size, options);
  });

  const file = viewOf(bytes);
  let memberStart = 0;
  for (const { inFile, inContent } of boundaries) {
    const trailerEndsAt = trailerTest(file, content.subarray(memberStart, inContent));
    if (!trailerEndsAt(inFile)) throw new Error('A member has the wrong checksum.');
    memberStart = inContent;
  }

  // Some of the zeros at the end of the file may belong to the last trailer.
  const lastTrailerEndsAt = trailerTest(file, content.subarray(memberStart));
  const latestEnd = Math.min(bytes.length, zerosStart + MAX_ZEROS_IN_DATA + TRAILER_BYTES);
  for (let end = zerosStart; end <= latestEnd; end++) {
    if (lastTrailerEndsAt(end)) return content;
  }
  throw new Error('The last member has the wrong checksum.');
}

/** Returns the content of all members. Throws if any is damaged, or if the content is too large. */
export function gunzip(bytes: Uint8Array, options: ReadOptions): Uint8Array {
  return reportingDamage('The gzip file', () => unpackMembers(bytes, options));
}
