// Recognises the Unicode encodings, and decodes bytes alike on every version of Node.
import { startsWith } from './signatures.js';

/** UTF-16 without a byte-order mark is recognised from this many bytes. */
const SAMPLE_BYTES = 4096;

/** Even a table of Chinese names has digits and separators enough for this share of zero bytes. */
const LEAST_ZERO_SHARE = 1 / 16;

/** In UTF-16 the zeros fall on one side of each pair of bytes at least this many times as often. */
const ZERO_IMBALANCE = 4;

/** The byte with which DOS ended a text. Line ends and NUL are below it. */
const END_OF_FILE = 0x1a;

/** The characters of the bytes from 0x80 to 0x9F, which Node 20 decodes as if they were Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const MISDECODED = /[\x80-\x9f]/g;
const FIRST_MISDECODED = 0x80;

/** Matches a text piece by piece. One replacement takes a hundred bytes for each of its matches. */
const PIECE = /[^]{1,65536}/g;

/**
 * Returns the encoding that a byte-order mark states, if there is one. Without a mark, UTF-16
 * shows in the zero byte that each digit, separator and line end has.
 */
export function detectUnicode(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, '\xef\xbb\xbf')) return 'UTF-8';
  if (startsWith(bytes, '\xfe\xff')) return 'UTF-16BE';
  if (startsWith(bytes, '\xff\xfe')) return 'UTF-16LE';

  const unpaddedLength = bytes.findLastIndex((byte) => byte !== 0) + 1;
  const sample = bytes.subarray(0, Math.min(SAMPLE_BYTES, unpaddedLength));
  const evenZeros = sample.filter((byte, at) => byte === 0 && at % 2 === 0).length;
  const oddZeros = sample.filter((byte, at) => byte === 0 && at % 2 === 1).length;
  const prevail = (zeros: number, otherZeros: number): boolean =>
    zeros > LEAST_ZERO_SHARE * sample.length && zeros >= ZERO_IMBALANCE * otherZeros;
  if (prevail(oddZeros, evenZeros)) return 'UTF-16LE';
  if (prevail(evenZeros, oddZeros)) return 'UTF-16BE';
  return undefined;
}

function mendWindows1252(text: string): string {
  const mend = (wrong: string): string => WINDOWS_1252[wrong.charCodeAt(0) - FIRST_MISDECODED];
  return text.replace(PIECE, (piece) => piece.replace(MISDECODED, mend));
}

/**
 * Decodes bytes. Returns undefined if the encoding is unknown, and with `fatal` also if the bytes
 * are not valid in it. Without `fatal`, each invalid byte becomes the replacement character.
 */
export function decodeAs(
  bytes: Uint8Array,
  encoding: string,
  { fatal = false } = {},
): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal });
    // A program that knows nothing of UTF-16 may have added a line end of one byte.
    const isOddUtf16 = decoder.encoding.startsWith('utf-16') && bytes.length % 2 === 1;
    const hasStrayByte = isOddUtf16 && bytes[bytes.length - 1] <= END_OF_FILE;
    const text = decoder.decode(hasStrayByte ? bytes.subarray(0, -1) : bytes);
    return decoder.encoding === 'windows-1252' ? mendWindows1252(text) : text;
  } catch {
    return undefined;
  }
}
