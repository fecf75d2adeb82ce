// Tables whose cells only spaces separate, though a name may hold spaces too.
import { quote } from '../../errors.js';
import { isNumeric } from '../cells.js';
import { areDistinct } from '../names.js';
import { Unclear } from '../questions.js';
import type { TextRow } from './fields.js';
import { commonest, recurringShare, type Line } from './source.js';

export interface WordLine extends Line {
  readonly words: readonly string[];
}

const isSeveral = (cell: string): boolean =>
  cell.includes('  ') || (cell.includes(' ') && cell.split(' ').every(isNumeric));

/** The stretches between the positions that are blank in every line. */
function stretchesOf(lines: readonly Line[]): [number, number][] {
  const used = new Uint8Array(lines.reduce((most, { text }) => Math.max(most, text.length), 0));
  for (const { text } of lines)
    for (let at = 0; at < text.length; at++) used[at] |= +(text[at] !== ' ');
  return Array.from(used.join('').matchAll(/1+/g), (run) => [run.index, run.index + run[0].length]);
}

/** Columns by position, which also shows where a cell is blank. */
function byAlignment(lines: readonly WordLine[]): TextRow[] | undefined {
  const stretches = lines.some(({ text }) => /^ | {2}\S/.test(text)) ? stretchesOf(lines) : [];
  const words = lines.reduce((sum, line) => sum + line.words.length, 0);
  if (stretches.length * lines.length > 4 * words) return undefined;
  const parts = stretches.map(([start, end]) => {
    const [head, ...rest] = lines.map(({ text }) => text.slice(start, end).trim());
    const body = rest.filter(Boolean);
    return { start, end, head, count: body.length, isText: !body.every(isNumeric) };
  });
  // The words of a name, or of a heading, can line up by chance.
  const starts = parts.filter(({ start, end, head, count, isText }, at) => {
    const before = parts[at - 1];
    if (before?.end !== start - 1) return true;
    const isNameBroken = before.isText && (isText || count < lines.length - 1);
    const endsHeading = count === 0 && parts[at + 1]?.start !== end + 1;
    const isUnheaded = !head || (!before.head && at > 1);
    return before.count > 0 && !endsHeading && !(isNameBroken && isUnheaded);
  });
  const rows = lines.map(({ line, text }) => {
    const cells = starts.map(({ start }, at) => text.slice(start, starts[at + 1]?.start).trim());
    return { line, cells: cells.map((cell) => cell.replace(/^"(.*)"$/, '$1')) };
  });
  if (starts.length < 2 || rows.some(({ cells }) => cells.some(isSeveral))) return undefined;
  return rows.slice(1).every(({ cells }) => / \d+$/.test(cells.at(-1)!)) ? undefined : rows;
}

/** The headings over so many numbers. In "Wine Judge A Judge B", a repeated word shows how they divide. */
function headingsOf(words: readonly string[], count: number): string[] | undefined {
  if (words.length === count) return ['', ...words];
  const [name, ...rest] = words;
  const isPaired =
    count > 1 && rest.length === 2 * count && rest.every((w, k) => k % 2 || w === rest[0]);
  return isPaired ? [name, ...rest.flatMap((w, k) => (k % 2 ? `${rest[0]} ${w}` : []))] : undefined;
}

/** A name of any number of words, then as many numbers in every line. */
function byLastNumbers(lines: readonly WordLine[]): TextRow[] | undefined {
  const nameEnd = ({ words }: WordLine): number =>
    words.findLastIndex((w, k) => !k || !isNumeric(w));
  const counts = lines.map((line) => line.words.length - 1 - nameEnd(line));
  const count = commonest(counts.slice(counts.findIndex(Boolean)));
  const start = counts.findIndex((own) => own >= count);
  const short = lines.find((_, at) => at > start && counts[at] < count);
  if (count === 0 || lines.length - start < 2 || (count === 1 && (start > 1 || short)))
    return undefined;
  const fault = `Line ${short?.line}, ${quote(short?.text.trim() ?? '')}, has fewer than the ${count} numbers of the others, and spaces do not show which is missing. Write NA in its place, unless each line is one name.`;
  if (short) throw new Unclear(fault, [{ separator: 'none' }]);
  const rows = lines.map(({ line, words, text }, at) => {
    const name = words.slice(0, -count).join(' ').replace(/:$/, '');
    const cells =
      at < start - 1 || words.length <= count ? [text.trim()] : [name, ...words.slice(-count)];
    return { line, cells: (at === start - 1 && headingsOf(words, count)) || cells };
  });
  // "Item 1" and "Item 2" are names.
  return count > 1 || areDistinct(rows.map(({ cells }) => cells[0])) ? rows : undefined;
}

/** A rank, then a name of any number of words. "5 kg" and "7 kg" are not that. */
function byFirstNumber(lines: readonly WordLine[]): TextRow[] | undefined {
  const areRanked = lines.every(({ words }, at) => words[1] && (at === 0 || isNumeric(words[0])));
  const names = lines.map(({ words }) => words.slice(1).join(' '));
  const rows = lines.map(({ line, words }, at) => ({ line, cells: [words[0], names[at]] }));
  return areRanked && areDistinct(names) ? rows : undefined;
}

/** Undefined if each line is one cell. `isSure` says that it is not. */
export function splitSpaced(lines: readonly WordLine[], isSure: boolean): TextRow[] | undefined {
  const byWords = lines.map(({ line, words }) => ({ line, cells: words }));
  if (lines.length < 2) return byWords;
  if (lines.every(({ words }) => words.length === 1)) return undefined;
  const [[head, ...body], width] = [lines, lines[1].words.length];
  const isRegular = body.every(({ words }) => words.length === width);
  const areNumbers = (from: number): boolean =>
    body.every((one) => one.words.slice(from).every(isNumeric));
  const isGrouped = ({ text }: Line): boolean => /^\d{1,3}( \d{3})*([.,]\d+)?$/.test(text.trim());
  if (!isSure && !isRegular && body.every(isGrouped)) return undefined;

  const isIndented = head.text.startsWith(' ');
  const isQuoted = lines.every(({ text }) => text.trimStart().startsWith('"'));
  const byGaps = lines.map(({ line, text }) => ({ line, cells: text.trim().split(/ {2,}/) }));
  const { length } = byGaps[0].cells;
  const isEven = byGaps.every(({ cells }) => cells.length === length && !cells.some(isSeveral));
  const hasQuotes = lines.some(({ text }) => /(^| )"/.test(text));
  if (isEven && length > 1 && !isIndented && !hasQuotes) return byGaps;

  // A number that recurs in another column is no sign of orderings, so each is marked by its own.
  const marked = (word: string, at: number): string => (isNumeric(word) ? `${word} ${at}` : word);
  const recurring = recurringShare(lines.slice(0, 2000).map(({ words }) => words.map(marked)));
  const isNamed = width > 2 && areNumbers(1);
  const hasCorner = isIndented || isQuoted || (isNamed && !head.words.every(isNumeric));
  if (isRegular && head.words.length === width - 1 && hasCorner)
    return byWords.with(0, { line: head.line, cells: ['', ...head.words] });
  const isLong = width > 2 && areNumbers(2) && !isNumeric(head.words[width - 1] ?? '');
  const isTable = isSure || areNumbers(0) || isQuoted || isNamed || isLong || recurring >= 0.5;
  if (isRegular && head.words.length === width && isTable) return byWords;
  const found = byAlignment(lines) ?? (areNumbers(0) || recurring >= 0.8 ? byWords : undefined);
  return found ?? byLastNumbers(lines) ?? byFirstNumber(lines) ?? (isSure ? byWords : undefined);
}
