// Loads the files of a command that takes rankings, and hands them to the parser in ../reading/.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { resolveLimits, type Limits } from '../compute/limits.js';
import { limitExceeded, requireWithin } from '../compute/refusals.js';
import { badInput, DisarrayError, quote } from '../errors.js';
import type { Input, ReadRankings } from '../reading/types.js';
import type { Ranks } from '../statistics/panels/data.js';
import { ranksOf } from '../statistics/panels/ranks.js';
import { MEGABYTE } from '../units.js';
import { TimeLimit } from './time-limit.js';
import { choiceLines, flagsWith, warningLines } from './doubts.js';
import { filesAndDirection, readOptionsOf, type ReadingFlags } from './reading-flags.js';

/** One set of rankings. A file has several such parts if it covers several questions or topics. */
export interface ReadPart extends ReadRankings {
  readonly ranks: Ranks;
}

interface ReadFiles {
  /** One part, or every part with `--each`. */
  readonly parts: readonly ReadPart[];
  /** These lines are on stderr already. A report repeats them at its end. */
  readonly warnings: readonly string[];
  /** The time limit starts after the files are loaded, so that a slow pipe does not use it up. */
  readonly timeLimit: TimeLimit;
}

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

/** A refusal by the parser, with the part in which it arose and with its choices as flags. */
function withChoices(error: DisarrayError, each: boolean, part?: string): DisarrayError {
  const { code, message, question = message, choices = [] } = error;
  const lines = choiceLines(choices, each);
  const partsOffered = new Set(choices.flatMap(({ options }) => options.part ?? []));
  if (!each && partsOffered.size > 1) lines.push('  --each', '      every part in turn');

  const where = part === undefined ? '' : `In the part ${quote(part)}: `;
  const ending = lines.length > 0 ? ` Choose with:\n${lines.join('\n')}` : '';
  return new DisarrayError(code, where + question + ending);
}

/**
 * Reads the rankings in some files, and prints the parser's warnings on stderr.
 *
 * @param wanted - How many judges the command needs.
 */
export async function readFiles(
  given: readonly string[],
  flags: ReadingFlags,
  wanted: 'two' | 'any',
): Promise<ReadFiles> {
  const { files, highestFirst } = filesAndDirection(given, flags);
  if (files.length === 0) throw badInput('Name a file of rankings, or - for stdin.');
  if (files.filter((file) => file === STDIN).length > 1) {
    throw badInput('Only one file can be stdin, but - is given twice.');
  }
  const limits = resolveLimits(flags);
  const inputs = await Promise.all(files.map((file) => load(file, limits)));

  const { each = false } = flags;
  const { readerOf } = await import('../reading/index.js');
  const read = readerOf(inputs, wanted, (named) => flagsWith(each, named));
  const options = { ...readOptionsOf(flags), highestFirst, fileMegabytes: limits.fileMegabytes };

  function readPart(part: string | undefined, nameInErrors?: string): ReadPart {
    try {
      const found = read({ ...options, part });
      requireWithin(limits, 'objectLength', 'The number of items', found.data.items.length);
      return { ...found, ranks: ranksOf(found.data) };
    } catch (error) {
      throw error instanceof DisarrayError ? withChoices(error, each, nameInErrors) : error;
    }
  }

  function readParts(): ReadPart[] {
    if (!each) return [readPart(flags.part)];
    // Reading the first part by its position gives the names of all the parts.
    const names = readPart('1').reading.parts;
    return names.map((name) => readPart(name, name));
  }

  const timeLimit = new TimeLimit(limits);
  const parts = timeLimit.runInTime(readParts);
  const doubts = parts.flatMap(({ reading }) => reading.doubts);
  const warnings = warningLines(doubts, each);
  if (warnings.length > 0) console.error(warnings.join('\n'));
  return { parts, warnings, timeLimit };
}
