// The reader's options as flags to paste into a shell.
import { escaped } from '../text/escaped.js';
import { flagOf } from '../text/flags.js';
import { listOfNames } from '../text/lists.js';
import type { ReadOptions } from './types.js';

type Value = ReadOptions[keyof ReadOptions];

function textOf(name: string, value: NonNullable<Value>): string {
  if (typeof value === 'object') return listOfNames(value.map(String));
  if (name === 'header' && typeof value === 'boolean') return value ? 'yes' : 'no';
  if (name === 'decimal') return value === ',' ? 'comma' : 'point';
  if (name === 'missing') return String(value).toLowerCase().replace('_', '-');
  return value === false ? 'none' : String(value);
}

function flagWith(name: string, value: NonNullable<Value>): string {
  if (name === 'highestFirst' && typeof value === 'boolean')
    return value ? '--highest-first' : '--lowest-first';
  const text = escaped(textOf(name, value));
  return `${flagOf(name)} ${/^[\p{L}\d_.,:/+-]+$/u.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`}`;
}

/** An option's flag, or some options with their values. */
export function flagsFor(options: keyof ReadOptions | ReadOptions): string {
  if (options === 'fileMegabytes') return 'DISARRAY_FILE_MEGABYTES or --file-megabytes';
  if (typeof options === 'string') return flagOf(options);
  return (Object.entries(options) as [string, Value][])
    .flatMap(([name, value]) =>
      value === undefined || name === 'fileMegabytes' ? [] : flagWith(name, value),
    )
    .join(' ');
}
