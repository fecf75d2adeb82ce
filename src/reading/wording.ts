import { badInput, quote, type DisarrayError } from '../errors.js';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few of a list, and how many more there are. */
export function some<T>(list: readonly T[], show: (entry: T) => string, most = 6): string {
  const shown = list.slice(0, most).map(show).join(', ');
  return list.length > most ? `${shown} and ${list.length - most} more` : shown;
}

export function someNames(names: readonly string[], most?: number): string {
  return some(names, (name) => quote(name), most);
}

export function inapplicable(flag: string, reason: string): DisarrayError {
  return badInput(`${flag} does not apply, since ${reason}. Leave it out.`);
}
