import { badInput, quote } from '../../errors.js';

export interface Decoded {
  readonly text: string;
  /** Left out for UTF-8. */
  readonly encoding?: string;
  readonly note?: string;
}

/** Bytes 0x80 to 0x9F, which Node 20 decodes as if Windows-1252 were Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const SAVE_AS = 'Save the table as xlsx or CSV, or paste its cells.';
const SIGNATURES = {
  '\xd0\xcf\x11\xe0': 'an xls workbook, or another Office file that is old or has a password',
  '%PDF-': 'a PDF document',
  '\x1f\x8b': 'compressed with gzip, as R data files are',
  '\x89PNG': 'a picture',
  '\xff\xd8\xff': 'a picture',
  $FL2: 'an SPSS file',
  '\xff\xfe\0\0': 'text in UTF-32',
};

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((char, at) => bytes[at] === char.charCodeAt(0));
}

export function unreadable(kind: string): Error {
  return badInput(`The input is ${kind}, which cannot be read. ${SAVE_AS}`);
}

function lineAt(text: string, at: number): number {
  return text.slice(0, at).split(/\r\n?|\n/).length;
}

/** Without a mark, UTF-16 shows in the zero bytes of its digits, separators and line ends. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, '\xef\xbb\xbf')) return 'UTF-8';
  if (startsWith(bytes, '\xff\xfe')) return 'UTF-16LE';
  if (startsWith(bytes, '\xfe\xff')) return 'UTF-16BE';
  const head = bytes.subarray(0, Math.min(4096, bytes.findLastIndex(Boolean) + 1));
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  const [fewer, more] = zeros.toSorted((a, b) => a - b);
  if (more <= head.length / 16 || fewer > more / 4) return undefined;
  return zeros[1] === more ? 'UTF-16LE' : 'UTF-16BE';
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  let decoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw badInput(
      `--encoding must name an encoding, such as utf-8, windows-1250 or shift_jis, but got ${quote(encoding)}.`,
    );
  }
  const isPadded = decoder.encoding.startsWith('utf-16') && bytes.length % 2 === 1;
  const text = decoder.decode(isPadded && bytes.at(-1)! <= 0x1a ? bytes.subarray(0, -1) : bytes);
  if (decoder.encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  return text.slice(text.startsWith('\ufeff') ? 1 : 0, end);
}

function requireText(text: string): string {
  const head = text.slice(0, 4096);
  const controls = head.match(/[^\P{Cc}\s\x7f-\x9f](?!\[)/gu)?.length ?? 0;
  if (controls > 2 + head.length / 20) throw unreadable('binary data');
  const zero = text.indexOf('\0');
  if (zero < 0) return text;
  throw badInput(
    `Line ${lineAt(text, zero)} has a NUL character, so the input is damaged or is not text. ${SAVE_AS}`,
  );
}

export function decode(content: Uint8Array | string, given?: string): Decoded {
  if (typeof content === 'string') return { text: requireText(withoutPadding(content)) };
  for (const [signature, kind] of Object.entries(SIGNATURES))
    if (startsWith(content, signature)) throw unreadable(kind);
  const known = given ?? markedEncoding(content);
  const encoding = known ?? 'UTF-8';
  const text = requireText(withoutPadding(decodeAs(content, encoding)));
  const fault = text.indexOf('\ufffd');
  if (fault < 0 || isValid(content, encoding))
    return { text, encoding: encoding === 'UTF-8' ? undefined : encoding };
  // Valid sequences beside the faults mean damaged UTF-8, or a code page of another script.
  if (known || /[^\p{ASCII}\ufffd]/u.test(text)) {
    throw badInput(
      `Line ${lineAt(text, fault)} is not valid ${encoding}. Retype its special characters, or name the input's encoding with --encoding, such as windows-1252 or shift_jis.`,
    );
  }
  const legacy = withoutPadding(decodeAs(content, 'windows-1252'));
  const [word] = /[\p{L}]{0,20}\P{ASCII}[\p{L}]{0,20}/u.exec(
    legacy.slice(Math.max(0, fault - 20)),
  )!;
  return {
    text: legacy,
    encoding: 'Windows-1252',
    note: `The text is not Unicode, and was taken as Windows-1252. If ${quote(word)} looks wrong, give --encoding.`,
  };
}
