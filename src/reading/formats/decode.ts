// Turns the bytes of an input into text, and refuses bytes that are not text.
import { badInput, quote } from '../../errors.js';
import { Unclear, wrongOption, type Phrase, type Say } from '../questions.js';
import { decodeAs, detectUnicode } from './encodings.js';
import { refuseUnreadableKinds, SAVE_AS_TABLE, unreadable } from './signatures.js';
import { countOf } from './source.js';

/** The encodings that are offered for text which is not Unicode. */
const COMMON_CODE_PAGES = ['windows-1252', 'shift_jis', 'gbk', 'euc-kr', 'windows-1251'];

const BYTE_ORDER_MARK = '\ufeff';
const REPLACEMENT_CHARACTER = '\ufffd';

/** Old programs fill the end of a file with NUL, or with the end-of-file character of DOS. */
const PADDING = '\0\x1a';

/** Binary data is recognised from this many characters. */
const SAMPLE_LENGTH = 4096;

/** Matches a control character of ASCII, unless it is white space or begins a colour's code. */
const CONTROL_CHARACTER = /[^\P{Cc}\s\x7f-\x9f](?!\[)/gu;

/** Random bytes have a tenth of control characters. Text may have half that, and two more. */
const MAX_CONTROL_SHARE = 0.05;
const STRAY_CONTROLS = 2;

/**
 * Matches a character beyond ASCII that was valid UTF-8, such as "é". The letters of N'Ko do not
 * count, because in Windows-1252 "ß" and a quotation mark after it form one by chance.
 */
const VALID_BEYOND_ASCII = /[^\p{ASCII}\ufffd\u07c0-\u07ff]/u;

/** A word is shown with at most this many letters on each side of its special character. */
const CONTEXT_LETTERS = 20;

/** Matches a word that has a character beyond ASCII, such as "Côte". */
const SPECIAL_WORD = new RegExp(
  `\\p{L}{0,${CONTEXT_LETTERS}}\\P{ASCII}\\p{L}{0,${CONTEXT_LETTERS}}`,
  'u',
);

interface Decoded {
  readonly text: string;
  /** It is left out for UTF-8, which needs no mention. */
  readonly encoding?: string;
  readonly notes?: Phrase[];
}

function lineAt(text: string, position: number): number {
  const before = text.slice(0, position);
  return 1 + Math.max(countOf('\n', before), countOf('\r', before));
}

/** Takes off the byte-order mark and the padding, and throws if the rest is not text. */
function cleanText(padded: string): string {
  const start = padded.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
  let end = padded.length;
  while (end > 0 && PADDING.includes(padded[end - 1])) end--;
  const text = padded.slice(start, end);

  const sample = text.slice(0, SAMPLE_LENGTH);
  const controls = sample.match(CONTROL_CHARACTER)?.length ?? 0;
  if (controls > STRAY_CONTROLS + MAX_CONTROL_SHARE * sample.length) {
    throw unreadable('binary data');
  }
  const firstNul = text.indexOf('\0');
  if (firstNul >= 0) {
    const line = lineAt(text, firstNul);
    throw badInput(`Line ${line} has a NUL character, so the input is not text. ${SAVE_AS_TABLE}`);
  }
  return text;
}

/** Decodes as Windows-1252, with a note that shows the first word which could be wrong. */
function assumeWindows1252(bytes: Uint8Array, firstFault: number): Decoded {
  const text = cleanText(decodeAs(bytes, 'windows-1252')!);
  const [word] = SPECIAL_WORD.exec(text.slice(Math.max(0, firstFault - CONTEXT_LETTERS)))!;
  const note = (say: Say): string =>
    'The text is not Unicode, and was taken as Windows-1252. ' +
    `If ${quote(word)} looks wrong, give ${say('encoding')}.`;
  return { text, encoding: 'Windows-1252', notes: [note] };
}

/** Decodes in the given encoding, or else as Unicode, or failing that as Windows-1252. */
export function decode(content: Uint8Array | string, givenEncoding?: string): Decoded {
  if (typeof content === 'string') return { text: cleanText(content) };
  refuseUnreadableKinds(content);
  const knownEncoding = givenEncoding ?? detectUnicode(content);
  const encoding = knownEncoding ?? 'UTF-8';
  const valid = decodeAs(content, encoding, { fatal: true });
  if (valid !== undefined) {
    return { text: cleanText(valid), encoding: encoding === 'UTF-8' ? undefined : encoding };
  }

  const faulty = decodeAs(content, encoding);
  if (faulty === undefined) {
    const allowed = 'must name an encoding, such as utf-8, windows-1250 or shift_jis';
    throw wrongOption('encoding', `${allowed}, but got ${quote(encoding)}`);
  }
  const text = cleanText(faulty);
  const firstFault = faulty.indexOf(REPLACEMENT_CHARACTER);
  // Valid sequences beside the faults mean damaged UTF-8, or the code page of another script.
  if (!knownEncoding && !VALID_BEYOND_ASCII.test(text)) {
    return assumeWindows1252(content, firstFault);
  }
  throw new Unclear(
    `Line ${lineAt(text, firstFault)} is not valid ${encoding}. ` +
      "Retype its special characters, or name the input's encoding.",
    givenEncoding ? [] : COMMON_CODE_PAGES.map((name) => ({ encoding: name })),
  );
}
