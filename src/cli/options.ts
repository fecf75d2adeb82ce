import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError, Option } from 'commander';
import { pathSet, permutationSet } from '../combinatorics/sets.js';
import type { AreaSet, Kind } from '../combinatorics/weighting.js';
import { limitSettings, variableOf, type LimitName, type Limits } from '../compute/limits.js';
import { badInput, quote } from '../errors.js';
import { flagOf } from '../text/flags.js';
import { defaults } from '../server/options.js';
import { alternatives } from '../statistics/pairs/footrule.js';
import { parseDecimal, parseWholeNumber, WHOLE_NUMBER_FORMS } from '../text/numbers.js';

export function wholeNumber(min = -(2 ** 31), max = 2 ** 31 - 1): (text: string) => number {
  return (text) => {
    const value = parseWholeNumber(text);
    if (value !== undefined && value >= min && value <= max) return value;
    const forms = value === undefined ? `, in a form ${WHOLE_NUMBER_FORMS}` : '';
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}${forms}.`);
  };
}

export function decimalNumber(text: string): number {
  const value = parseDecimal(text);
  if (value !== undefined) return value;
  throw new InvalidArgumentError('It must be a number with a decimal point, such as 0.25 or 1e-3.');
}

/** An option whose value is one of the schema's, which may be typed as two-sided for TWO_SIDED. */
export function enumOption(flags: string, about: string, values: readonly string[]): Option {
  const typed = values.map((value) => value.toLowerCase().replaceAll('_', '-')).join(', ');
  return new Option(flags, `${about}: ${typed}`).argParser((text) => {
    const value = text.toUpperCase().replace(/[-.]/g, '_');
    if (values.includes(value)) return value;
    throw new InvalidArgumentError(`It must be one of ${typed}.`);
  });
}

export function alternativeOption(about: string): Option {
  return enumOption('--alternative <name>', about, alternatives).default('AGREEMENT', 'agreement');
}

/** Commander knows -1000 for a number, but would take -1,000 or -10^3 for a flag. */
export function withPlainNegatives(args: readonly string[]): string[] {
  return args.map((arg, i) =>
    /^-\d/.test(arg) && args[i - 1] !== '--db' ? String(parseWholeNumber(arg) ?? arg) : arg,
  );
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
      new Option('--db <file>', 'the SQLite file of stored rows')
        .env('DATABASE_URL')
        .default(defaults.db),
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

/** The limits that bear on a command whose question may store rows on demand. */
export const growthLimits: LimitName[] = [
  'onDemandRow',
  'storedRow',
  'timeoutSeconds',
  'workers',
  'growthMegabytes',
  'databaseMegabytes',
];

export interface SetOptions {
  readonly paths?: boolean;
  readonly total?: boolean;
}

export const PATHS_HELP = 'use Motzkin paths by area instead of permutations';

/** Adds the arguments that name a set. */
export function aboutSet(base: Command): Command {
  return base
    .argument('<n>', 'the number of items, or the width of a path', wholeNumber(0))
    .argument('<d>', 'half the total displacement, or the area of a path', wholeNumber())
    .option('--paths', PATHS_HELP)
    .addOption(
      new Option('--total', 'read d as the total displacement, not half of it').conflicts('paths'),
    );
}

export function setOf(n: number, d: number, { paths, total }: SetOptions): AreaSet {
  return paths ? pathSet(n, d) : permutationSet(n, total ? { totalDisplacement: d } : { d });
}

/** A set as it was asked for, for JSON. */
export function describeSet(n: number, d: number, options: SetOptions): object {
  const name = options.paths ? 'area' : options.total ? 'totalDisplacement' : 'd';
  return { kind: kindOf(options), n, [name]: d };
}

export function kindOf({ paths }: SetOptions): Kind {
  return paths ? 'MOTZKIN_AREA' : 'DISPLACEMENT';
}
