import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { Kind } from '../combinatorics/weighting.js';
import {
  flagOf,
  limitSettings,
  variableOf,
  type LimitName,
  type Limits,
} from '../compute/limits.js';
import { defaults } from '../server/options.js';

export function wholeNumber(min = -(2 ** 31), max = 2 ** 31 - 1): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && +text >= min && +text <= max) return +text;
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

/** A path, or a `file:` URL as Prisma writes them. */
function databasePath(text: string): string {
  try {
    if (text.startsWith('file://')) return fileURLToPath(text);
  } catch {
    throw new InvalidArgumentError('A file: URL must be like file:///data/x.db or file:./x.db.');
  }
  const path = text.startsWith('file:') ? text.slice('file:'.length).replace(/\?.*/, '') : text;
  if (path !== '' && !/^\w+:\/\//.test(path)) return path;
  throw new InvalidArgumentError('It must be the path of a SQLite file, or a file: URL.');
}

export interface CommonOptions extends Partial<Limits> {
  readonly db: string;
  readonly json?: boolean;
}

/** A command with the options that all share, the limits that bear on it, and examples. */
export function command(
  name: string,
  description: string,
  limits: readonly LimitName[],
  examples: string[],
): Command {
  const result = new Command(name)
    .description(description)
    .addOption(
      new Option('--db <file>', 'the SQLite file')
        .env('DATABASE_URL')
        .default(defaults.db)
        .argParser(databasePath),
    )
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      `\nExamples:\n${examples.map((example) => `  disarray ${name} ${example}`.trimEnd()).join('\n')}`,
    )
    .showHelpAfterError(`See \`disarray ${name} --help\`.`);
  for (const limit of limits) {
    const { initial, min, max, about } = limitSettings[limit];
    const option = new Option(`${flagOf(limit)} <n>`, about)
      .env(variableOf(limit))
      .default(initial);
    result.addOption(option.argParser(wholeNumber(min, max)).helpGroup('Limits:'));
  }
  return result;
}

/** The limits that bear on storing rows. */
export const growthLimits: LimitName[] = [
  'onDemandRow',
  'storedRow',
  'timeoutSeconds',
  'workers',
  'databaseMegabytes',
];

export interface SetOptions {
  readonly paths?: boolean;
}

/** Adds the arguments that name a set. */
export function aboutSet(base: Command): Command {
  return base
    .argument('<n>', 'the number of items, or the width of a path', wholeNumber(0))
    .argument('<d>', 'half the total displacement, or the area of a path', wholeNumber())
    .option('--paths', 'Motzkin paths by area, not permutations');
}

export function kindOf({ paths }: SetOptions): Kind {
  return paths ? 'MOTZKIN_AREA' : 'DISPLACEMENT';
}
