// Splits lines that do not line up, by telling their numbers from the words of their names.
import { quote } from '../../../errors.js';
import { isNumeric } from '../../cells.js';
import { areDistinct } from '../../names.js';
import { Unclear } from '../../questions.js';
import type { TextRow } from '../separated/fields.js';
import { commonest } from '../source.js';
import type { WordLine } from './words.js';

/** Counts the numbers at the end of a line. The first word always belongs to the name. */
function countLastNumbers({ words }: WordLine): number {
  const lastOfName = words.findLastIndex((word, at) => at === 0 || !isNumeric(word));
  return words.length - 1 - lastOfName;
}

/**
 * Divides a header over `count` columns of numbers, where it has no heading for the names, or a
 * repeated word shows how, as in "Wine Judge A Judge B". Returns undefined for any other header.
 */
function splitHeader(words: readonly string[], count: number): string[] | undefined {
  if (words.length === count) return ['', ...words];
  const [corner, ...rest] = words;
  if (count < 2 || rest.length !== 2 * count) return undefined;
  const headings = [corner];
  for (let at = 0; at < rest.length; at += 2) {
    if (rest[at] !== rest[0]) return undefined;
    headings.push(`${rest[at]} ${rest[at + 1]}`);
  }
  return headings;
}

function splitNameAndNumbers({ text, words }: WordLine, count: number): string[] {
  if (words.length <= count) return [text.trim()];
  const name = words.slice(0, -count).join(' ').replace(/:$/, '');
  return [name, ...words.slice(-count)];
}

function tooFewNumbers({ line, text }: WordLine, count: number): Unclear {
  return new Unclear(
    `Line ${line}, ${quote(text.trim())}, has fewer than the ${count} numbers of the others, ` +
      'and spaces do not show which is missing. ' +
      'Write NA in its place, unless each line is one name.',
    [{ separator: 'none' }],
  );
}

/**
 * Returns the rows if each line is a name of any length and then equally many numbers, as in
 * "Toy Story 2 1 3". Titles and a header may come first. Throws if a line lacks a number.
 */
export function byLastNumbers(lines: readonly WordLine[]): TextRow[] | undefined {
  const counts = lines.map(countLastNumbers);
  const firstWithNumbers = counts.findIndex((own) => own > 0);
  if (firstWithNumbers < 0) return undefined;
  const count = commonest(counts.slice(firstWithNumbers));
  const bodyStart = counts.findIndex((own) => own >= count);
  if (count === 0 || lines.length - bodyStart < 2) return undefined;

  const shortLine = lines.find((_, at) => at > bodyStart && counts[at] < count);
  // In a list of names, some may end in a number, as "Apollo 13" does.
  if (count === 1 && (bodyStart > 1 || shortLine)) return undefined;
  if (shortLine) throw tooFewNumbers(shortLine, count);

  const headerAt = bodyStart - 1;
  const rows = lines.map((own, at) => {
    if (at < headerAt) return { line: own.line, cells: [own.text.trim()] };
    const headings = at === headerAt ? splitHeader(own.words, count) : undefined;
    return { line: own.line, cells: headings ?? splitNameAndNumbers(own, count) };
  });
  // "Item 1" and "Item 2" are two names, and not two scores of one item.
  return count > 1 || areDistinct(rows.map(({ cells }) => cells[0])) ? rows : undefined;
}

/** Returns the rows if each line below the first is a rank and a name, as in "1 Pinot Noir". */
export function byFirstNumber(lines: readonly WordLine[]): TextRow[] | undefined {
  if (!lines.every(({ words }) => words.length > 1 && words[1] !== '')) return undefined;
  if (!lines.slice(1).every(({ words }) => isNumeric(words[0]))) return undefined;
  const names = lines.map(({ words }) => words.slice(1).join(' '));
  // "5 kg" and "7 kg" are two names, and not two ranks of one item.
  if (!areDistinct(names)) return undefined;
  return lines.map(({ line, words }, at) => ({ line, cells: [words[0], names[at]] }));
}
