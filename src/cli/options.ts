// The arguments and flags that several commands share, and the parsers of their values.
import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError, Option } from 'commander';
import { permutationFamilies, type PermutationFamily } from '../combinatorics/families/index.js';
import { kindOfFamily, pathSet, permutationSet } from '../combinatorics/sets.js';
import type { AreaSet, Kind } from '../combinatorics/weighting.js';
import { limitSettings, variableOf, type LimitName, type Limits } from '../compute/limits.js';
import { badInput, quote } from '../errors.js';
import { defaults } from '../server/options.js';
import { alternatives } from '../statistics/pairs/footrule.js';
import { flagOf } from '../text/flags.js';
import { parseDecimal, parseWholeNumber, WHOLE_NUMBER_FORMS } from '../text/numbers.js';

/** The parser of a whole number in a range. By default, the range is that of the API's Int. */
export function wholeNumber(min = -(2 ** 31), max = 2 ** 31 - 1): (text: string) => number {
  return (text) => {
    const value = parseWholeNumber(text);
    if (value !== undefined && value >= min && value <= max) return value;
    const forms = value === undefined ? `, in a form ${WHOLE_NUMBER_FORMS}` : '';
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}${forms}.`);
  };
}

/** The parser of any finite number. */
export function decimalNumber(text: string): number {
  const value = parseDecimal(text);
  if (value !== undefined) return value;
  throw new InvalidArgumentError(
    'It must be a number such as 0.25 or 1e-3, with no decimal comma.',
  );
}

/**
 * A flag that takes a value of one of the schema's enums. TWO_SIDED may be typed as two-sided, or
 * as two.sided as in R.
 */
export function enumOption(flags: string, about: string, values: readonly string[]): Option {
  const allowed = values.map((value) => value.toLowerCase().replaceAll('_', '-')).join(', ');
  return new Option(flags, `${about}: ${allowed}`).argParser((text) => {
    const value = text.toUpperCase().replace(/[-.]/g, '_');
    if (values.includes(value)) return value;
    throw new InvalidArgumentError(`It must be one of ${allowed}.`);
  });
}

/** The flag `--alternative`, for a command that runs a footrule test. */
export function alternativeOption(about: string): Option {
  return enumOption('--alternative <name>', about, alternatives).default('AGREEMENT', 'agreement');
}

/** In a flag's definition, `<n>` stands for a whole number and `<x>` for any number. */
const NUMBER_PLACEHOLDER = /<[nx]>$/;

function takesText({ required, optional, flags }: Option): boolean {
  return (required || optional) && !NUMBER_PLACEHOLDER.test(flags);
}

/**
 * Rewrites numbers such as -1,000 and -10^3 as -1000, since Commander would take them for flags.
 * The value of a flag that takes a text is left alone: `--na -1,999` is a list of two codes.
 */
export function normaliseNegativeNumbers(
  args: readonly string[],
  commands: readonly Command[],
): string[] {
  const options = commands.flatMap((each) => each.options);
  const textFlags = new Set(options.filter(takesText).map((option) => option.long));
  return args.map((arg, index) => {
    if (textFlags.has(args[index - 1]) || !/^-\d/.test(arg)) return arg;
    return String(parseWholeNumber(arg) ?? arg);
  });
}

/** The flags that every command has. */
export interface CommonOptions extends Partial<Limits> {
  readonly db: string;
  readonly json?: boolean;
}

function notADatabase(got: string): Error {
  return badInput(
    `--db or DATABASE_URL must be the path of a SQLite file, or a file: URL like file:///data/x.db or file:./x.db, but got ${quote(got)}.`,
  );
}

/**
 * The file that `--db` names, by a path or by a `file:` URL as Prisma writes them. Only a command
 * that opens the database checks this, since DATABASE_URL may be meant for another program.
 */
export function databaseOf({ db }: CommonOptions): string {
  if (db.startsWith('file://')) {
    try {
      return fileURLToPath(db);
    } catch {
      throw notADatabase(db);
    }
  }
  // The message shows only the scheme of any other URL, since the rest may hold a password.
  const scheme = /^[\w+:]+:\/\//.exec(db)?.[0];
  if (scheme) throw notADatabase(`${scheme}…`);
  const path = db.startsWith('file:') ? db.slice('file:'.length).replace(/\?.*/, '') : db;
  if (path === '') throw notADatabase(db);
  return path;
}

function limitOption(name: LimitName): Option {
  const { initial, min, max, about } = limitSettings[name];
  return new Option(`${flagOf(name)} <n>`, about)
    .env(variableOf(name))
    .default(initial)
    .argParser(wholeNumber(min, max))
    .helpGroup('Limits:');
}

/**
 * Begins a command with the flags that all commands share.
 *
 * @param limits - The limits that apply to the command. Each becomes a flag.
 * @param examples - For `--help`, some arguments that may follow the command's name.
 */
export function command(
  name: string,
  description: string,
  limits: readonly LimitName[],
  examples: string[],
): Command {
  const database = new Option('--db <file>', 'the SQLite file of stored rows')
    .env('DATABASE_URL')
    .default(defaults.db);
  const exampleLines = examples.map((example) => `  disarray ${name} ${example}`.trimEnd());
  const result = new Command(name)
    .description(description)
    .addOption(database)
    .option('--json', 'print JSON')
    .addHelpText('after', `\nExamples:\n${exampleLines.join('\n')}`)
    .showHelpAfterError(`See \`disarray ${name} --help\`.`);
  for (const limit of limits) result.addOption(limitOption(limit));
  return result;
}

/** The limits that apply to a command that may compute and store missing rows. */
export const growthLimits: LimitName[] = [
  'onDemandRow',
  'storedRow',
  'timeoutSeconds',
  'workers',
  'growthMegabytes',
  'databaseMegabytes',
];

/** The flags that say what the arguments n and d mean. */
export interface SetOptions {
  readonly paths?: boolean;
  readonly family?: PermutationFamily;
  readonly total?: boolean;
}

export const PATHS_HELP = 'use Motzkin paths by area instead of permutations';

/** The flag `--family`, for a command that also has `--paths`. */
export function familyOption(): Option {
  return enumOption(
    '--family <name>',
    'use only these permutations',
    permutationFamilies,
  ).conflicts('paths');
}

/** Adds the arguments n and d, and the flags that say what they mean. */
export function withSetArguments(base: Command): Command {
  const total = new Option('--total', 'read d as the total displacement, not half of it');
  return base
    .argument('<n>', 'the number of items, or the width of a path', wholeNumber(0))
    .argument('<d>', 'half the total displacement, or the area of a path', wholeNumber())
    .option('--paths', PATHS_HELP)
    .addOption(total.conflicts('paths'));
}

/** The triangle that the flags choose. */
export function kindOf({ paths, family }: SetOptions): Kind {
  return paths ? 'MOTZKIN_AREA' : kindOfFamily(family);
}

/** The set that the arguments name. */
export function setOf(n: number, d: number, { paths, family, total }: SetOptions): AreaSet {
  if (paths) return pathSet(n, d);
  return permutationSet(n, total ? { totalDisplacement: d, family } : { d, family });
}

/** The set as the user has named it, for the JSON output. */
export function describeSet(n: number, d: number, options: SetOptions): object {
  const kind = kindOf(options);
  if (options.paths) return { kind, n, area: d };
  return options.total ? { kind, n, totalDisplacement: d } : { kind, n, d };
}
