// Options as flags to paste into a shell.
import { escaped } from './escaped.js';
import { listOfNames } from './lists.js';

/** The flag of an option or a limit, such as --file-megabytes for fileMegabytes. */
export const flagOf = (name: string): string =>
  `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

type Value = string | number | boolean | readonly (string | number)[];

function textOf(name: string, value: Value): string {
  if (typeof value === 'object') return listOfNames(value.map(String));
  if (name === 'header' && typeof value === 'boolean') return value ? 'yes' : 'no';
  if (name === 'decimal') return value === ',' ? 'comma' : 'point';
  if (name === 'missing') return String(value).toLowerCase().replace('_', '-');
  return value === false ? 'none' : String(value);
}

function flagWith(name: string, value: Value): string {
  if (name === 'highestFirst' && typeof value === 'boolean')
    return value ? '--highest-first' : '--lowest-first';
  const text = escaped(textOf(name, value));
  const isPlain = /^[\p{L}\d_.,:/+-]+$/u.test(text);
  return `${flagOf(name)} ${isPlain ? text : `'${text.replaceAll("'", `'\\''`)}'`}`;
}

/** The flag of one of the reader's options, or some of them with their values. */
export function flagsFor(options: string | object): string {
  if (options === 'fileMegabytes') return 'DISARRAY_FILE_MEGABYTES or --file-megabytes';
  if (typeof options === 'string') return flagOf(options);
  return (Object.entries(options) as [string, Value | undefined][])
    .flatMap(([name, value]) =>
      value === undefined || name === 'fileMegabytes' ? [] : flagWith(name, value),
    )
    .join(' ');
}
