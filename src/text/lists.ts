// Lists as people type them in a flag or a field: names with commas between. A name that holds a
// comma goes in double quotes, and a double quote within those is doubled, as in CSV. The
// range "columns 2-4" is short for the names "column 2", "column 3" and "column 4".

/** One name and the comma after it. The first group is a quoted name, the second a plain one. */
const NAME_AND_COMMA = /\s*(?:"((?:[^"]|"")*)"\s*|([^,]*)),/gy;

/** A plain name would be split at a comma, and would lose the spaces at its ends. */
const NEEDS_QUOTES = /[",]|^\s|\s$/;

const COLUMN = /^column ([1-9]\d*)$/;

/** No table within the default limits has a million columns, and the bound keeps a list short. */
const COLUMN_RANGE = /^columns ([1-9]\d{0,5})-([1-9]\d{0,5})$/;

/** Fewer neighbouring columns are as short when they are written out. */
const MIN_COLUMNS_IN_RANGE = 3;

/** The names that a range of columns stands for. Any other name stands for itself. */
function expandRange(name: string): string[] {
  const [, first, last] = (COLUMN_RANGE.exec(name) ?? []).map(Number);
  if (!(first < last)) return [name];
  return Array.from({ length: last - first + 1 }, (_, offset) => `column ${first + offset}`);
}

/** Splits a typed list into its names. Empty names are dropped. */
export function parseNameList(text: string): string[] {
  const entries: string[][] = [];
  for (const [, quoted, plain] of `${text},`.matchAll(NAME_AND_COMMA)) {
    entries.push(plain === undefined ? [quoted.replaceAll('""', '"')] : expandRange(plain.trim()));
  }
  return entries.flat().filter((name) => name !== '');
}

function quoteIfNeeded(name: string): string {
  const isPlain = !NEEDS_QUOTES.test(name) && !COLUMN_RANGE.test(name);
  return isPlain ? name : `"${name.replaceAll('"', '""')}"`;
}

/** The position in a name such as "column 2", or else NaN. */
function positionIn(name = ''): number {
  return Number(COLUMN.exec(name)?.[1]);
}

/** The entries of a typed list, in which neighbouring columns form a range. */
function entriesOf(names: readonly string[]): string[] {
  const entries: string[] = [];
  let start = 0;
  while (start < names.length) {
    const first = positionIn(names[start]);
    let length = 1;
    while (positionIn(names[start + length]) === first + length) length++;
    const isRange = length >= MIN_COLUMNS_IN_RANGE;
    entries.push(isRange ? `columns ${first}-${first + length - 1}` : quoteIfNeeded(names[start]));
    start += isRange ? length : 1;
  }
  return entries;
}

/**
 * Writes names as a list that parses back into the same names. A list of no names is a lone comma,
 * so that it differs from a field that was left empty.
 */
export function formatNameList(names: readonly string[]): string {
  const text = entriesOf(names).join(',');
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
