import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError, Option } from 'commander';
import { badInput, quote } from '../combinatorics/errors.js';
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

/**
 * The file that `--db` names by a path, or by a `file:` URL as Prisma writes them. It is checked
 * only on use, since DATABASE_URL may be meant for another program.
 */
export function databaseOf({ db }: CommonOptions): string {
  const refusal = (got: string): Error =>
    badInput(
      `--db or DATABASE_URL must be the path of a SQLite file, or a file: URL like file:///data/x.db or file:./x.db, but got ${got}.`,
    );
  try {
    if (db.startsWith('file://')) return fileURLToPath(db);
  } catch {
    throw refusal(quote(db));
  }
  // The rest of such a URL may hold a password.
  const scheme = /^[\w+:]+:\/\//.exec(db)?.[0];
  if (scheme) throw refusal(quote(`${scheme}…`));
  const path = db.startsWith('file:') ? db.slice('file:'.length).replace(/\?.*/, '') : db;
  if (path === '') throw refusal(quote(db));
  return path;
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
      new Option('--db <file>', 'the SQLite file').env('DATABASE_URL').default(defaults.db),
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
