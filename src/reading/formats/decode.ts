import { badInput, quote } from '../../errors.js';
import { Unclear, wrongOption, type Phrase, type Say } from '../questions.js';
import { countOf } from './source.js';

/** Bytes 0x80 to 0x9F, which Node 20 decodes as if Windows-1252 were Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const LEGACY = ['windows-1252', 'shift_jis', 'gbk', 'euc-kr', 'windows-1251'];
const SAVE_AS = 'Save the table as xlsx or CSV, or paste its cells.';
const SIGNATURES = {
  'an xls workbook, or another Office file that is old or has a password': ['\xd0\xcf\x11\xe0'],
  'a PDF document': ['%PDF-'],
  'an R data file': ['RDX3\n', 'X\n\0\0'],
  'a picture': ['\x89PNG', '\xff\xd8\xff'],
  'an SPSS file': ['$FL2'],
  'text in UTF-32': ['\xff\xfe\0\0'],
};

export const startsWith = (bytes: Uint8Array, signature: string): boolean =>
  [...signature].every((char, at) => bytes[at] === char.charCodeAt(0));

export const unreadable = (kind: string): Error =>
  badInput(`The input is ${kind}, which cannot be read. ${SAVE_AS}`);

const lineAt = (text: string, at: number): number =>
  1 + Math.max(...['\n', '\r'].map((end) => countOf(end, text.slice(0, at))));

/** Without a mark, UTF-16 shows in the zero bytes of its digits, separators and line ends. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, '\xef\xbb\xbf')) return 'UTF-8';
  const head = bytes.subarray(0, Math.min(4096, bytes.findLastIndex(Boolean) + 1));
  const [even, odd] = [0, 1].map((side) => head.filter((b, at) => !b && at % 2 === side).length);
  const lead = (more: number, fewer: number): boolean =>
    more > Math.max(head.length / 16, 4 * fewer - 1);
  if (startsWith(bytes, '\xfe\xff')) return 'UTF-16BE';
  if (startsWith(bytes, '\xff\xfe') || lead(odd, even)) return 'UTF-16LE';
  return lead(even, odd) ? 'UTF-16BE' : undefined;
}

/** Undefined for an unknown encoding, and if `fatal` for bytes that are not valid in it. */
function decodeAs(bytes: Uint8Array, encoding: string, fatal = false): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal });
    const isOdd = decoder.encoding.startsWith('utf-16') && bytes.length % 2 === 1;
    const text = decoder.decode(isOdd && bytes.at(-1)! <= 0x1a ? bytes.subarray(0, -1) : bytes);
    if (decoder.encoding !== 'windows-1252') return text;
    // In pieces, since one replacement takes a hundred bytes for each match.
    const mend = (char: string): string => WINDOWS_1252[char.charCodeAt(0) - 0x80];
    return text.replace(/[^]{1,65536}/g, (piece) => piece.replace(/[\x80-\x9f]/g, mend));
  } catch {
    return undefined;
  }
}

/** Without its byte-order mark, and the padding at its end. */
function textOf(padded: string): string {
  let end = padded.length;
  while (end > 0 && '\0\x1a'.includes(padded[end - 1])) end--;
  const text = padded.slice(padded.startsWith('\ufeff') ? 1 : 0, end);
  const [head, zero] = [text.slice(0, 4096), text.indexOf('\0')];
  const controls = head.match(/[^\P{Cc}\s\x7f-\x9f](?!\[)/gu)?.length ?? 0;
  if (controls > 2 + head.length / 20) throw unreadable('binary data');
  if (zero < 0) return text;
  throw badInput(`Line ${lineAt(text, zero)} has a NUL character, so it is no text. ${SAVE_AS}`);
}

/** The encoding is left out for UTF-8. */
type Decoded = { text: string; encoding?: string; notes?: Phrase[] };

export function decode(content: Uint8Array | string, given?: string): Decoded {
  if (typeof content === 'string') return { text: textOf(content) };
  for (const [kind, signatures] of Object.entries(SIGNATURES))
    if (signatures.some((one) => startsWith(content, one))) throw unreadable(kind);
  const known = given ?? markedEncoding(content);
  const encoding = known ?? 'UTF-8';
  const valid = decodeAs(content, encoding, true);
  const decoded = valid ?? decodeAs(content, encoding);
  const allowed = 'must name an encoding, such as utf-8, windows-1250 or shift_jis';
  if (decoded === undefined)
    throw wrongOption('encoding', `${allowed}, but got ${quote(encoding)}`);
  const [text, fault] = [textOf(decoded), decoded.indexOf('\ufffd')];
  if (valid !== undefined) return { text, encoding: encoding === 'UTF-8' ? undefined : encoding };
  // Valid sequences beside the faults mean damaged UTF-8, or a code page of another script. But ß and a
  // quotation mark after it are valid by chance, as a letter of N'Ko.
  if (known || /[^\p{ASCII}\ufffd\u07c0-\u07ff]/u.test(text)) {
    const fact = `Line ${lineAt(text, fault)} is not valid ${encoding}. Retype its special characters, or name the input's encoding.`;
    throw new Unclear(fact, given ? [] : LEGACY.map((name) => ({ encoding: name })));
  }
  const legacy = textOf(decodeAs(content, 'windows-1252')!);
  const [word] = /\p{L}{0,20}\P{ASCII}\p{L}{0,20}/u.exec(legacy.slice(Math.max(0, fault - 20)))!;
  const note = (say: Say): string =>
    `The text is not Unicode, and was taken as Windows-1252. If ${quote(word)} looks wrong, give ${say('encoding')}.`;
  return { text: legacy, encoding: 'Windows-1252', notes: [note] };
}
