// Reads the files of a zip archive, which a central directory at its end lists. The offsets of the
// fields in each kind of record are those of PKWARE's specification, APPNOTE.TXT.
import { Inflate } from 'fflate';
import type { ReadOptions } from '../../types.js';
import { requireBytes } from '../limits.js';
import { startsWith } from '../signatures.js';
import { crc32, inflate, viewOf } from './inflate.js';

/** The record at the end of the archive. Only a comment can follow it. */
const END = { signature: 0x06054b50, directoryOffset: 16, length: 22 };

/** Zip64 has its own record at the end, whose offset stands shortly before the ordinary one. */
const ZIP64_END = { pointerBeforeEnd: 12, directoryOffset: 48 };

/** A file's entry in the central directory. */
const ENTRY = {
  signature: 0x02014b50,
  method: 10,
  checksum: 16,
  compressedSize: 20,
  size: 24,
  nameLength: 28,
  extraLength: 30,
  commentLength: 32,
  headerOffset: 42,
  name: 46,
};

/** The header that comes just before a file's data. */
const HEADER = { nameLength: 26, extraLength: 28, name: 30 };

/** A size or an offset with this value is to be looked up among the fields of Zip64. */
const SEE_ZIP64 = 0xffffffff;
const ZIP64_EXTRA = { firstValue: 4, valueLength: 8 };

/** The method of a file that is not compressed. */
const STORED = 0;

/** Whether the bytes begin as a zip archive does. */
export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 'PK\x03\x04');

/** Paths are compared in any case, and some programs on Windows write them with backslashes. */
const normalise = (path: string): string => path.replaceAll('\\', '/').toLowerCase();

/** A zip archive. A damaged one throws plain errors, for `reportingDamage` to word. */
export class Zip {
  private readonly view: DataView;
  private readonly decoder = new TextDecoder();
  /** The offset of each file's entry in the central directory. */
  private readonly entries = new Map<string, number>();
  /** The size of all that has been read, since the limit on an input holds for the sum. */
  private unzippedBytes = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly options: ReadOptions,
  ) {
    this.view = viewOf(bytes);
    let entry = this.findDirectory();
    while (this.uint32(entry) === ENTRY.signature) {
      const nameEnd = entry + ENTRY.name + this.uint16(entry + ENTRY.nameLength);
      const path = this.decoder.decode(bytes.subarray(entry + ENTRY.name, nameEnd));
      this.entries.set(normalise(path), entry);
      const extraLength = this.uint16(entry + ENTRY.extraLength);
      const commentLength = this.uint16(entry + ENTRY.commentLength);
      entry = nameEnd + extraLength + commentLength;
    }
  }

  /** Whether the archive has a file with this path. */
  has(path: string): boolean {
    return this.entries.has(normalise(path));
  }

  /** Returns a file as text, or undefined if the archive has no file with this path. */
  readText(path: string): string | undefined {
    const entry = this.entries.get(normalise(path));
    if (entry === undefined) return undefined;
    const requireRoom = (size: number): void =>
      requireBytes('Once unzipped, the input', this.unzippedBytes + size, this.options);
    const data = this.dataOf(entry);
    const isStored = this.uint16(entry + ENTRY.method) === STORED;
    const content = isStored ? data : inflate(new Inflate(), data, requireRoom);
    requireRoom(content.length);
    this.unzippedBytes += content.length;
    if (crc32(content) !== this.uint32(entry + ENTRY.checksum)) {
      throw new Error(`${path} has the wrong checksum.`);
    }
    return this.decoder.decode(content);
  }

  private findDirectory(): number {
    let end = this.bytes.length - END.length;
    while (this.uint32(end) !== END.signature) end--;
    const offset = this.uint32(end + END.directoryOffset);
    if (offset !== SEE_ZIP64) return offset;
    const zip64End = this.uint32(end - ZIP64_END.pointerBeforeEnd);
    return this.uint32(zip64End + ZIP64_END.directoryOffset);
  }

  /** Returns a file's bytes as they stand in the archive. */
  private dataOf(entry: number): Uint8Array {
    const extra = entry + ENTRY.name + this.uint16(entry + ENTRY.nameLength);
    let nextZip64Value = extra + ZIP64_EXTRA.firstValue;
    // The extra field of Zip64 has only the values that refer to it, in this order.
    const fields = [ENTRY.size, ENTRY.compressedSize, ENTRY.headerOffset];
    const [, compressedSize, header] = fields.map((field) => {
      const value = this.uint32(entry + field);
      if (value !== SEE_ZIP64) return value;
      const zip64Value = this.uint32(nextZip64Value);
      nextZip64Value += ZIP64_EXTRA.valueLength;
      return zip64Value;
    });
    const nameLength = this.uint16(header + HEADER.nameLength);
    const extraLength = this.uint16(header + HEADER.extraLength);
    const start = header + HEADER.name + nameLength + extraLength;
    return this.bytes.subarray(start, start + compressedSize);
  }

  private uint16(offset: number): number {
    return this.view.getUint16(offset, true);
  }

  private uint32(offset: number): number {
    return this.view.getUint32(offset, true);
  }
}
