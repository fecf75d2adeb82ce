// Lists as people type them in a flag or a field: names with commas between. A name that holds a
// comma goes in double quotes, and a double quote within those is doubled, as in CSV.

/** One name and the comma after it. The first group is a quoted name, the second a plain one. */
const NAME_AND_COMMA = /\s*(?:"((?:[^"]|"")*)"\s*|([^,]*)),/gy;

/** A plain name would be split at a comma, and would lose the spaces at its ends. */
const NEEDS_QUOTES = /[",]|^\s|\s$/;

/** Splits a typed list into its names. Empty names are dropped. */
export function parseNameList(text: string): string[] {
  const names: string[] = [];
  for (const [, quoted, plain] of `${text},`.matchAll(NAME_AND_COMMA)) {
    const name = plain === undefined ? quoted.replaceAll('""', '"') : plain.trim();
    if (name !== '') names.push(name);
  }
  return names;
}

function quoteIfNeeded(name: string): string {
  return NEEDS_QUOTES.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
}

/**
 * Writes names as a list that parses back into the same names. A list of no names is a lone comma,
 * so that it differs from a field that was left empty.
 */
export function formatNameList(names: readonly string[]): string {
  const text = names.map(quoteIfNeeded).join(',');
  return text === '' ? ',' : text;
}

/**
 * Parses what a user typed for the judges' weights.
 *
 * @returns One of these:
 * - undefined for an empty text
 * - false for "none"
 * - the numbers, if the text lists two or more
 * - otherwise the text itself, as the name of the column that holds the weights
 */
export function parseWeights(text: string): string | number[] | false | undefined {
  if (text === '') return undefined;
  if (text.toLowerCase() === 'none') return false;
  const numbers = parseNameList(text).map(Number);
  const isListOfNumbers = numbers.length > 1 && !numbers.some(Number.isNaN);
  return isListOfNumbers ? numbers : text;
}
