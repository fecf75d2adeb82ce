// Loads the files that a command is given.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Limits } from '../compute/limits.js';
import { limitExceeded } from '../compute/refusals.js';
import { badInput, quote } from '../errors.js';
import type { Input } from '../reading/types.js';
import { MEGABYTE } from '../units.js';

/** What stands for stdin among the names of files. */
export const STDIN = '-';

const reasonsByCode: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'this user may not read it',
};

/** A file as a message names it. */
export function nameOfFile(file: string): string {
  return file === STDIN ? 'stdin' : file;
}

/**
 * Reads a file to its end. `requireRoom` throws if so many bytes are too many. It is called before
 * reading and with each chunk, so that a huge file or an endless pipe is refused at once.
 */
export async function readBytes(
  file: string,
  requireRoom: (bytes: number, chunk?: Buffer) => void,
): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  try {
    if (file !== STDIN) requireRoom((await stat(file)).size);
    const stream: AsyncIterable<Buffer> = file === STDIN ? process.stdin : createReadStream(file);
    for await (const chunk of stream) {
      bytes += chunk.length;
      requireRoom(bytes, chunk);
      chunks.push(chunk);
    }
  } catch (error) {
    const { syscall, code = '' } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw badInput(`${quote(nameOfFile(file))} cannot be read: ${reasonsByCode[code] ?? code}.`);
  }
  return Buffer.concat(chunks);
}

/** Loads a file of rankings, within the limit `fileMegabytes`. */
async function load(file: string, limits: Limits): Promise<Input> {
  const name = nameOfFile(file);
  const content = await readBytes(file, (bytes) => {
    if (bytes <= limits.fileMegabytes * MEGABYTE) return;
    const excess = `${quote(name)} has over ${limits.fileMegabytes} MB`;
    throw limitExceeded(limits, 'fileMegabytes', excess);
  });
  return { name, content };
}

/** Loads one or more files of rankings, of which one may be stdin. */
export function loadFiles(files: readonly string[], limits: Limits): Promise<Input[]> {
  if (files.length === 0) throw badInput('Name a file of rankings, or - for stdin.');
  if (files.filter((file) => file === STDIN).length > 1) {
    throw badInput('Only one file can be stdin, but - is given twice.');
  }
  return Promise.all(files.map((file) => load(file, limits)));
}
