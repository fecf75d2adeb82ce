// The lines of a file, kept as bytes so that they can be written out again in any encoding.
import { MAX_SHUFFLE_LENGTH, tooManyItems } from '../combinatorics/shuffling/conditions.js';
import { errorFor, quote } from '../errors.js';
import { MEGABYTE } from '../units.js';
import { nameOfFile, readBytes } from './files.js';

/** The whole file is held in memory, and twice over while its chunks are joined. */
const MAX_FILE_MEGABYTES = 1000;

/** A header may come on top of the items. */
const MAX_LINES = MAX_SHUFFLE_LENGTH + 1;

const LINE_FEED = 0x0a;

/** How a file writes its characters, as far as that matters for finding its lines. */
interface Encoding {
  /** The name by which `TextDecoder` knows it. */
  readonly name: string;
  /** The byte-order mark that begins the file. It belongs to no line. */
  readonly mark: Buffer;
  /** What may end a line, with the usual ending first. CR LF ends in LF, and needs no entry. */
  readonly endings: readonly Buffer[];
}

function defineEncoding(name: string, mark: string, ...endings: string[]): Encoding {
  const toBytes = (hexadecimal: string): Buffer => Buffer.from(hexadecimal, 'hex');
  return { name, mark: toBytes(mark), endings: endings.map(toBytes) };
}

/** This also serves Latin-1, Shift JIS and every other encoding that extends ASCII. */
const UNMARKED = defineEncoding('utf-8', '', '0a', '0d');

const MARKED = [
  defineEncoding('utf-8', 'efbbbf', '0a', '0d'),
  // `TextDecoder` has no UTF-32, so a terminal shows its extra bytes as escapes.
  defineEncoding('utf-16le', 'fffe0000', '0a000000', '0d000000'),
  defineEncoding('utf-16be', '0000feff', '0000000a', '0000000d'),
  defineEncoding('utf-16le', 'fffe', '0a00', '0d00'),
  defineEncoding('utf-16be', 'feff', '000a', '000d'),
];

function findMarked(bytes: Buffer): Encoding | undefined {
  return MARKED.find(({ mark }) => bytes.subarray(0, mark.length).equals(mark));
}

/** The place of the next line ending, or −1. It must not straddle two wide characters. */
function findEnding(bytes: Buffer, ending: Buffer, from: number): number {
  // Searching for a number is several times quicker than searching for a buffer.
  if (ending.length === 1) return bytes.indexOf(ending[0], from);
  let place = bytes.indexOf(ending, from);
  while (place !== -1 && place % ending.length !== 0) place = bytes.indexOf(ending, place + 1);
  return place;
}

function endingUsedIn(bytes: Buffer, { endings }: Encoding): Buffer | undefined {
  return endings.find((ending) => findEnding(bytes, ending, 0) !== -1);
}

function encodingOf(bytes: Buffer): Encoding {
  const marked = findMarked(bytes);
  if (!marked) return UNMARKED;
  // If the lines end only as single bytes, then the mark was ordinary text, as in Latin-1.
  const isFalseMark = !endingUsedIn(bytes, marked) && endingUsedIn(bytes, UNMARKED) !== undefined;
  return isFalseMark ? UNMARKED : marked;
}

function tooManyLines(file: string): Error {
  return tooManyItems(`${quote(nameOfFile(file))} has more lines than that`);
}

/** A file's lines, numbered from 0. A last line that has no ending is given one. */
export class FileLines {
  /** The byte-order mark, or no bytes if there is none. */
  readonly mark: Buffer;
  private readonly bytes: Buffer;
  private readonly decoder: InstanceType<typeof TextDecoder>;
  /** Where each line starts, and then where the last one ends. */
  private readonly starts: number[];

  constructor(file: string, content: Buffer) {
    const encoding = encodingOf(content);
    const ending = endingUsedIn(content, encoding) ?? encoding.endings[0];
    const isEmpty = content.length === encoding.mark.length;
    const isEnded = isEmpty || content.subarray(-ending.length).equals(ending);
    this.bytes = isEnded ? content : Buffer.concat([content, ending]);
    this.mark = encoding.mark;
    this.decoder = new TextDecoder(encoding.name);

    this.starts = [this.mark.length];
    let start = this.mark.length;
    while (start < this.bytes.length) {
      const place = findEnding(this.bytes, ending, start);
      start = place === -1 ? this.bytes.length : place + ending.length;
      this.starts.push(start);
      if (this.count > MAX_LINES) throw tooManyLines(file);
    }
  }

  get count(): number {
    return this.starts.length - 1;
  }

  /** A line's bytes, with its ending. */
  bytesOf(line: number): Buffer {
    return this.bytes.subarray(this.starts[line], this.starts[line + 1]);
  }

  /** A line's text, without its ending. Bytes that cannot be decoded become U+FFFD. */
  textOf(line: number): string {
    return this.decoder.decode(this.bytesOf(line)).replace(/\r?\n$|\r$/, '');
  }
}

function countLineFeeds(chunk: Buffer): number {
  let count = 0;
  for (let i = 0; i < chunk.length; i++) {
    if (chunk[i] === LINE_FEED) count++;
  }
  return count;
}

/** Reads a file's lines. A file with too many lines or bytes is refused before its end is read. */
export async function readLines(file: string): Promise<FileLines> {
  let lineFeeds = 0;
  let isWide: boolean | undefined;
  const content = await readBytes(file, (bytes, chunk) => {
    if (bytes > MAX_FILE_MEGABYTES * MEGABYTE) {
      const fact = `A shuffle reads at most ${MAX_FILE_MEGABYTES} MB, but ${quote(nameOfFile(file))} has more.`;
      throw errorFor({ code: 'LIMIT_EXCEEDED', fact: [fact] });
    }
    if (!chunk) return;
    // In UTF-16 and UTF-32, the byte of a line feed is also a part of other characters.
    isWide ??= encodingOf(chunk).endings[0].length > 1;
    if (!isWide) lineFeeds += countLineFeeds(chunk);
    if (lineFeeds > MAX_LINES) throw tooManyLines(file);
  });
  return new FileLines(file, content);
}
