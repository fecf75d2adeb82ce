// The flags and files of the commands that read rankings.
import { createReadStream, existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { limitExceeded, requireWithin, resolveLimits, type Limits } from '../compute/limits.js';
import { badInput, DisarrayError, quote } from '../errors.js';
import { layouts, type Input, type ReadOptions, type ReadRankings } from '../reading/types.js';
import { missingRules, type Ranks } from '../statistics/panels/data.js';
import { ranksOf } from '../statistics/panels/ranks.js';
import { namesIn, weightsIn } from '../text/lists.js';
import { parseWholeNumber } from '../text/numbers.js';
import { Clock } from './clock.js';
import { choiceLines, flagsWith, warningsOf } from './doubts.js';
import { enumOption, type CommonOptions } from './options.js';

export interface ReadingFlags extends CommonOptions, Omit<ReadOptions, 'highestFirst'> {
  readonly highestFirst?: true | string;
  readonly lowestFirst?: boolean;
  readonly each?: boolean;
}

export interface ReadPart extends ReadRankings {
  readonly ranks: Ranks;
}

interface Read {
  /** One, or with `--each` every part. */
  readonly parts: readonly ReadPart[];
  /** They are on stderr already, and belong at the end of a report too. */
  readonly warnings: readonly string[];
  readonly clock: Clock;
}

function headerIn(text: string): boolean | number {
  const line = parseWholeNumber(text);
  if (line !== undefined && line >= 1) return line;
  if (/^(yes|no|true|false)$/i.test(text)) return /^(yes|true)$/i.test(text);
  throw new InvalidArgumentError("It must be yes, no or the number of the header's line.");
}

function decimalIn(text: string): '.' | ',' {
  if (/^(point|dot|\.|comma|,)$/i.test(text)) return /^(comma|,)$/i.test(text) ? ',' : '.';
  throw new InvalidArgumentError('It must be point or comma.');
}

export function withReadingFlags(base: Command): Command {
  const options = [
    new Option('--layout <name>', 'how the table is laid out').choices(layouts),
    new Option('--header <yes|no|line>', 'whether there is a header, or on which line').argParser(
      headerIn,
    ),
    new Option('--columns <list>', 'the columns or judges to use, by name or position').argParser(
      namesIn,
    ),
    new Option('--sheet <name>', 'the sheet of a workbook, by name or position'),
    new Option('--separator <name>', 'tab, semicolon, comma, pipe, space or none'),
    new Option('--encoding <name>', 'of text that is not Unicode or Windows-1252'),
    new Option('--decimal <point|comma>', 'the decimal mark').argParser(decimalIn),
    new Option(
      '--weights <name|list|none>',
      'the column of weights, or one for each judge',
    ).argParser(weightsIn),
    new Option(
      '--highest-first [judges]',
      'the highest score is the best, for all judges or these',
    ),
    new Option('--lowest-first', 'the lowest score is the best, without a warning'),
    new Option('--part <name>', 'one question, topic or week, by name or position'),
    new Option('--each', 'analyse every such part').conflicts('part'),
    new Option('--na <list>', 'further cells that mean "missing"').argParser(namesIn),
    new Option('--repeats <rule>', "keep a judge's first mention of an item").choices(['first']),
    enumOption('--missing <rule>', 'what becomes of an item that a judge leaves out', missingRules),
  ];
  for (const option of options)
    base.addOption(option.helpGroup('Reading (found from the file where left out):'));
  return base;
}

const failures: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'this user may not read it',
};

/** Stops at the limit, so that a huge file or an endless pipe is refused at once. */
async function load(file: string, limits: Limits): Promise<Input> {
  const name = file === '-' ? 'stdin' : file;
  const requireRoom = (bytes: number): void => {
    if (bytes <= limits.fileMegabytes * 2 ** 20) return;
    throw limitExceeded(
      limits,
      'fileMegabytes',
      `${quote(name)} has over ${limits.fileMegabytes} MB`,
    );
  };
  const chunks: Buffer[] = [];
  let bytes = 0;
  try {
    if (file !== '-') requireRoom((await stat(file)).size);
    for await (const chunk of (file === '-'
      ? process.stdin
      : createReadStream(file)) as AsyncIterable<Buffer>) {
      requireRoom((bytes += chunk.length));
      chunks.push(chunk);
    }
  } catch (error) {
    const { syscall, code = '' } = error as NodeJS.ErrnoException;
    throw syscall ? badInput(`${quote(name)} cannot be read: ${failures[code] ?? code}.`) : error;
  }
  return { name, content: Buffer.concat(chunks) };
}

/** In `--highest-first data.csv`, the flag has taken the file for its judges. */
function filesAndDirection(
  given: readonly string[],
  { highestFirst, lowestFirst }: ReadingFlags,
): [string[], ReadOptions['highestFirst']] {
  const isFile =
    typeof highestFirst === 'string' &&
    !given.includes(highestFirst) &&
    (highestFirst === '-' || (/[./]/.test(highestFirst) && existsSync(highestFirst)));
  if (lowestFirst && (isFile || highestFirst === true))
    throw badInput('--lowest-first contradicts --highest-first, unless that names some judges.');
  if (isFile) {
    const position = (file: string): number => process.argv.indexOf(file);
    return [[...given, highestFirst].sort((a, b) => position(a) - position(b)), true];
  }
  if (typeof highestFirst === 'string') return [[...given], namesIn(highestFirst)];
  return [[...given], lowestFirst ? false : highestFirst];
}

/** A refusal ends with its choices, a few lines each. */
function withChoices(error: unknown, each: boolean, part?: string): unknown {
  if (!(error instanceof DisarrayError)) return error;
  const { code, message, question = message, choices = [] } = error;
  const where = part === undefined ? '' : `In the part ${quote(part)}: `;
  const lines = choiceLines(choices, each);
  if (!each && new Set(choices.flatMap(({ options }) => options.part ?? [])).size > 1)
    lines.push('  --each', '      every part in turn');
  const ending = lines.length > 0 ? [' Choose with:', ...lines].join('\n') : '';
  return new DisarrayError(code, where + question + ending);
}

/** The clock starts once the files are in, so that a slow pipe does not use up the time. */
export async function readFiles(
  given: readonly string[],
  flags: ReadingFlags,
  wanted: 'two' | 'any',
): Promise<Read> {
  const [files, highestFirst] = filesAndDirection(given, flags);
  if (files.length === 0) throw badInput('Name a file of rankings, or - for stdin.');
  if (files.indexOf('-') !== files.lastIndexOf('-'))
    throw badInput('Only one file can be stdin, but - is given twice.');
  const limits = resolveLimits(flags);
  const inputs = await Promise.all(files.map((file) => load(file, limits)));
  const { readerOf } = await import('../reading/index.js');
  const { layout, header, columns, sheet, separator, encoding, decimal, weights } = flags;
  const { na, repeats, missing, each = false } = flags;
  const table = { sheet, separator, encoding, decimal, layout, header, columns, weights };
  const options = {
    ...table,
    na,
    repeats,
    missing,
    highestFirst,
    fileMegabytes: limits.fileMegabytes,
  };
  const read = readerOf(inputs, wanted, (named) => flagsWith(each, named));
  const clock = new Clock(limits);
  function readPart(part: string | undefined, name?: string): ReadPart {
    try {
      const found = read({ ...options, part });
      requireWithin(limits, 'objectLength', 'The number of items', found.data.items.length);
      return { ...found, ranks: ranksOf(found.data) };
    } catch (error) {
      throw withChoices(error, each, name);
    }
  }
  const parts = clock.hold(() => {
    const first = readPart(each ? '1' : flags.part);
    return each ? first.reading.parts.map((part) => readPart(part, part)) : [first];
  });
  const warnings = warningsOf(
    parts.flatMap(({ reading }) => reading.doubts),
    each,
  );
  if (warnings.length > 0) console.error(warnings.join('\n'));
  return { parts, warnings, clock };
}
