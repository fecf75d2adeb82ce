// Recognises by their first bytes the kinds of file that users may try, but that cannot be read.
import { badInput } from '../../errors.js';

/** The advice for any file that is not in a format which can be read. */
export const SAVE_AS_TABLE = 'Save the table as xlsx or CSV, or paste its cells.';

const UNREADABLE_KINDS = {
  'an xls workbook, or another Office file that is old or has a password': ['\xd0\xcf\x11\xe0'],
  'a PDF document': ['%PDF-'],
  'an R data file': ['RDX3\n', 'X\n\0\0'],
  'a picture': ['\x89PNG', '\xff\xd8\xff'],
  'an SPSS file': ['$FL2'],
  'text in UTF-32': ['\xff\xfe\0\0'],
};

/** Whether the bytes begin with a signature, in which each character stands for one byte. */
export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, at) => bytes[at] === character.charCodeAt(0));
}

/** The error for a kind of file that cannot be read, such as "a PDF document". */
export function unreadable(kind: string): Error {
  return badInput(`The input is ${kind}, which cannot be read. ${SAVE_AS_TABLE}`);
}

/** Throws if the bytes begin like a kind of file that cannot be read. */
export function refuseUnreadableKinds(bytes: Uint8Array): void {
  for (const [kind, signatures] of Object.entries(UNREADABLE_KINDS)) {
    if (signatures.some((signature) => startsWith(bytes, signature))) throw unreadable(kind);
  }
}
