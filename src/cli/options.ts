import { fileURLToPath } from 'node:url';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { flagOf, limitSettings, variableOf, type LimitName } from '../compute/limits.js';

export function wholeNumber(min = -(2 ** 31), max = 2 ** 31 - 1): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && +text >= min && +text <= max) return +text;
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

/** A path, or a `file:` URL as Prisma writes them. */
function databasePath(text: string): string {
  if (text.startsWith('file://')) return fileURLToPath(text);
  const path = text.startsWith('file:') ? text.slice('file:'.length).replace(/\?.*/, '') : text;
  if (path !== '' && !/^\w+:\/\//.test(path)) return path;
  throw new InvalidArgumentError('It must be the path of a SQLite file, or a file: URL.');
}

export function databaseOption(): Option {
  return new Option('--db <file>', 'the SQLite file')
    .env('DATABASE_URL')
    .default('./disarray.db')
    .argParser(databasePath);
}

export function addLimitOptions(command: Command, names: readonly LimitName[]): Command {
  for (const name of names) {
    const { initial, min, max, about } = limitSettings[name];
    const option = new Option(`${flagOf(name)} <n>`, about).env(variableOf(name));
    command.addOption(
      option.default(initial).argParser(wholeNumber(min, max)).helpGroup('Limits:'),
    );
  }
  return command;
}
