// Loads the files of a command that takes rankings.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Limits } from '../compute/limits.js';
import { limitExceeded } from '../compute/refusals.js';
import { badInput, quote } from '../errors.js';
import type { Input } from '../reading/types.js';
import { MEGABYTE } from '../units.js';

const STDIN = '-';

const reasonsByCode: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'this user may not read it',
};

/**
 * Loads a file. It stops at the limit `fileMegabytes`, so that a huge file or an endless pipe is
 * refused at once.
 */
async function load(file: string, limits: Limits): Promise<Input> {
  const name = file === STDIN ? 'stdin' : file;
  function requireRoom(bytes: number): void {
    if (bytes <= limits.fileMegabytes * MEGABYTE) return;
    const excess = `${quote(name)} has over ${limits.fileMegabytes} MB`;
    throw limitExceeded(limits, 'fileMegabytes', excess);
  }

  const chunks: Buffer[] = [];
  let bytes = 0;
  try {
    if (file !== STDIN) requireRoom((await stat(file)).size);
    const stream: AsyncIterable<Buffer> = file === STDIN ? process.stdin : createReadStream(file);
    for await (const chunk of stream) {
      bytes += chunk.length;
      requireRoom(bytes);
      chunks.push(chunk);
    }
  } catch (error) {
    const { syscall, code = '' } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw badInput(`${quote(name)} cannot be read: ${reasonsByCode[code] ?? code}.`);
  }
  return { name, content: Buffer.concat(chunks) };
}

/** Loads one or more files, of which one may be stdin. */
export function loadFiles(files: readonly string[], limits: Limits): Promise<Input[]> {
  if (files.length === 0) throw badInput('Name a file of rankings, or - for stdin.');
  if (files.filter((file) => file === STDIN).length > 1) {
    throw badInput('Only one file can be stdin, but - is given twice.');
  }
  return Promise.all(files.map((file) => load(file, limits)));
}
