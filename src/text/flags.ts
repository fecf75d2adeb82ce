// The file parser's options, and the limits, as flags that a user can paste into a shell.
import { escaped } from './escaped.js';
import { formatFilters, type Filters } from './filters.js';
import { formatNameList } from './lists.js';

type Value = string | number | boolean | readonly (string | number)[];

/** The flag of an option or a limit, such as --file-megabytes for fileMegabytes. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** An option's value as a user would type it after the flag. */
function asTyped(name: string, value: Value): string {
  if (typeof value === 'object') return formatNameList(value.map(String));
  if (name === 'header' && typeof value === 'boolean') return value ? 'yes' : 'no';
  if (name === 'decimal') return value === ',' ? 'comma' : 'point';
  if (name === 'missing' || name === 'weightsAre') {
    return String(value).toLowerCase().replace('_', '-');
  }
  return value === false ? 'none' : String(value);
}

/** Puts a word in single quotes, unless all its characters are safe in every shell. */
export function quoteForShell(word: string): string {
  if (/^[\p{L}\d_.,:/+-][\p{L}\d_.,:/+=-]*$/u.test(word)) return word;
  return `'${word.replaceAll("'", `'\\''`)}'`;
}

function flagWithValue(name: string, value: Value): string {
  if (name === 'highestFirst' && typeof value === 'boolean') {
    return value ? '--highest-first' : '--lowest-first';
  }
  if (name === 'allSheets') return value === true ? flagOf(name) : '';
  return `${flagOf(name)} ${quoteForShell(escaped(asTyped(name, value)))}`;
}

/** `--where` is given once for each filter. */
function filterFlags(filters: Filters): string[] {
  return formatFilters(filters).map((filter) => flagWithValue('where', filter));
}

/** Given an option's name, its flag. Given some options, their flags with their values. */
export function flagsFor(options: string | object): string {
  if (options === 'fileMegabytes') return 'DISARRAY_FILE_MEGABYTES or --file-megabytes';
  if (typeof options === 'string') return flagOf(options);
  const flags: string[] = [];
  for (const [name, value] of Object.entries(options) as [string, unknown][]) {
    // The limit `fileMegabytes` is always set, and is not part of how a file is read.
    if (value === undefined || name === 'fileMegabytes') continue;
    if (name === 'where') flags.push(...filterFlags(value as Filters));
    else flags.push(flagWithValue(name, value as Value));
  }
  return flags.filter((flag) => flag !== '').join(' ');
}
