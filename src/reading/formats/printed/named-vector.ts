// Reads a named vector as R prints it: a line of names and a line of their values, in turn.
import { isNumeric } from '../../cells.js';
import { areDistinct } from '../../names.js';
import type { TextRow } from '../separated/fields.js';
import type { WordLine } from '../spaced/words.js';

/** Returns the name over each value, or undefined if the two lines do not belong together. */
function namesOver(names: WordLine, values: WordLine): readonly string[] | undefined {
  if (names.words.every(isNumeric) || !values.words.every(isNumeric)) return undefined;
  if (names.words.length === values.words.length) return names.words;

  // R gives every entry of a line the same width, so names with spaces can be cut out too.
  const length = values.text.trimEnd().length;
  const width = (length + 1) / values.words.length;
  if (names.text.trimEnd().length !== length || !Number.isInteger(width)) return undefined;
  return values.words.map((_, at) => names.text.slice(at * width, (at + 1) * width));
}

/** Returns a row of a name and a value for each entry, or undefined for any other lines. */
export function splitNamedVector(lines: readonly WordLine[]): TextRow[] | undefined {
  if (lines.length === 0 || lines.length % 2 === 1 || lines[0].words.length < 2) return undefined;
  const rows: TextRow[] = [];
  for (let at = 0; at < lines.length; at += 2) {
    const values = lines[at + 1];
    const names = namesOver(lines[at], values);
    if (!names) return undefined;
    for (const [index, value] of values.words.entries()) {
      rows.push({ line: values.line, cells: [names[index].trim(), value] });
    }
  }
  return areDistinct(rows.map(({ cells }) => cells[0])) ? rows : undefined;
}
