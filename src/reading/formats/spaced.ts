// Tables whose cells only spaces separate, though a name may hold spaces too.
import { badInput, quote } from '../../errors.js';
import { wordsOf, type TextRow } from './fields.js';
import { commonest, isNumeric, recurringShare, type Line } from './source.js';

export interface WordLine extends Line {
  readonly words: readonly string[];
}

export function withWords(line: Line): WordLine {
  return { ...line, words: wordsOf(line.text) };
}

function isIndented({ text }: Line): boolean {
  return text.startsWith(' ');
}

function areDistinct(names: readonly string[]): boolean {
  return new Set(names).size === names.length;
}

function isSeveral(cell: string): boolean {
  return cell.includes('  ') || (cell.includes(' ') && cell.split(' ').every(isNumeric));
}

/** The headings of "Wine Judge A Judge B", where a repeated word shows how they divide. */
function pairedHeadings([name, ...words]: readonly string[], count: number): string[] | undefined {
  const isPaired = words.length === 2 * count && words.every((w, at) => at % 2 || w === words[0]);
  if (!isPaired || count < 2) return undefined;
  return [name, ...words.filter((_, at) => at % 2).map((word) => `${words[0]} ${word}`)];
}

/** The stretches between the positions that are blank in every line. */
function stretchesOf(lines: readonly Line[]): [number, number][] {
  const used = new Uint8Array(lines.reduce((most, { text }) => Math.max(most, text.length), 0));
  for (const { text } of lines)
    for (let at = 0; at < text.length; at++) if (text[at] !== ' ') used[at] = 1;
  const stretches: [number, number][] = [];
  for (let start = used.indexOf(1); start >= 0;) {
    const end = (used.indexOf(0, start) + 1 || used.length + 1) - 1;
    stretches.push([start, end]);
    start = used.indexOf(1, end);
  }
  return stretches;
}

/** Columns by position, which also shows where a cell is blank. */
function byAlignment(lines: readonly WordLine[]): TextRow[] | undefined {
  if (!lines.some(({ text }) => /^ | {2}\S/.test(text))) return undefined;
  const stretches = stretchesOf(lines);
  const words = lines.reduce((sum, line) => sum + line.words.length, 0);
  if (stretches.length * lines.length > 4 * words) return undefined;
  const parts = stretches.map(([start, end]) => {
    const [head, ...rest] = lines.map(({ text }) => text.slice(start, end).trim());
    const body = rest.filter(Boolean);
    return { start, end, head, body, isText: !body.every(isNumeric) };
  });
  // The words of a name, or of a heading, can line up by chance.
  const columns: [number, number][] = [];
  parts.forEach((part, at) => {
    const before = parts[at - 1] as typeof part | undefined;
    const isNameBroken = before?.isText && (part.isText || part.body.length < lines.length - 1);
    const endsHeading = part.body.length === 0 && parts[at + 1]?.start !== part.end + 1;
    const joins =
      before?.end === part.start - 1 &&
      (before.body.length === 0 ||
        endsHeading ||
        (isNameBroken && (!part.head || (!before.head && at > 1))));
    if (joins) columns[columns.length - 1][1] = part.end;
    else columns.push([part.start, part.end]);
  });
  const rows = lines.map(({ line, text }) => ({
    line,
    cells: columns.map(([start, end]) =>
      text
        .slice(start, end)
        .trim()
        .replace(/^"(.*)"$/, '$1'),
    ),
  }));
  const isSound = columns.length > 1 && !rows.some(({ cells }) => cells.some(isSeveral));
  const isRowsOfNumbers = (at: number): boolean =>
    rows.slice(1).every(({ cells }) => / \d+$/.test(cells[at]));
  return isSound && !isRowsOfNumbers(columns.length - 1) ? rows : undefined;
}

/** A name of any number of words, then as many numbers in every line. */
function byLastNumbers(lines: readonly WordLine[]): TextRow[] | undefined {
  const numbersIn = ({ words }: WordLine): number =>
    words.length -
    1 -
    Math.max(
      0,
      words.findLastIndex((word) => !isNumeric(word)),
    );
  const first = lines.findIndex((line) => numbersIn(line) > 0);
  if (first < 0) return undefined;
  const count = commonest(lines.slice(first).map(numbersIn));
  const start = lines.findIndex((line) => numbersIn(line) >= count);
  const body = lines.slice(start);
  if (count === 0 || body.length < 2 || (count === 1 && start > 1)) return undefined;
  const short = body.find((line) => numbersIn(line) < count);
  if (short && count === 1) return undefined;
  if (short) {
    throw badInput(
      `Line ${short.line}, ${quote(short.text.trim())}, has fewer than the ${count} numbers of the others, and spaces do not show which is missing. Write NA in its place, or give --separator none if each line is one name.`,
    );
  }
  const rows = lines.map(({ line, words, text }, at) => {
    if (at === start - 1 && words.length === count) return { line, cells: ['', ...words] };
    const headings = at === start - 1 && pairedHeadings(words, count);
    if (headings) return { line, cells: headings };
    if (at < start - 1 || words.length <= count) return { line, cells: [text.trim()] };
    return {
      line,
      cells: [words.slice(0, -count).join(' ').replace(/:$/, ''), ...words.slice(-count)],
    };
  });
  // "Item 1" and "Item 2" are names.
  return count > 1 || areDistinct(rows.map(({ cells }) => cells[0])) ? rows : undefined;
}

/** A rank, then a name of any number of words. "5 kg" and "7 kg" are not that. */
function byFirstNumber(lines: readonly WordLine[]): TextRow[] | undefined {
  const isRanked = ({ words }: WordLine): boolean => words.length > 1 && isNumeric(words[0]);
  if (!lines.slice(1).every(isRanked) || lines[0].words.length < 2) return undefined;
  const rows = lines.map(({ line, words }) => ({
    line,
    cells: [words[0], words.slice(1).join(' ')],
  }));
  return areDistinct(rows.map(({ cells }) => cells[1])) ? rows : undefined;
}

/** Undefined if each line is one cell. `isSure` says that it is not. */
export function splitSpaced(lines: readonly WordLine[], isSure: boolean): TextRow[] | undefined {
  const byWords = lines.map(({ line, words }) => ({ line, cells: words }));
  if (lines.length < 2) return byWords;
  const [head, ...body] = lines;
  if (lines.every(({ words }) => words.length === 1)) return undefined;
  const width = body[0].words.length;
  const isRegular = body.every(({ words }) => words.length === width);
  const isAllNumbers = body.every(({ words }) => words.every(isNumeric));
  const isGrouped = ({ text }: Line): boolean => /^\d{1,3}( \d{3})*([.,]\d+)?$/.test(text.trim());
  if (!isSure && !isRegular && body.every(isGrouped)) return undefined;

  const isQuoted = lines.every(({ text }) => text.trimStart().startsWith('"'));
  const byGaps = lines.map(({ line, text }) => ({ line, cells: text.trim().split(/ {2,}/) }));
  const isEven = byGaps.every(
    ({ cells }) => cells.length === byGaps[0].cells.length && !cells.some(isSeveral),
  );
  if (
    isEven &&
    byGaps[0].cells.length > 1 &&
    !isIndented(head) &&
    !lines.some(({ text }) => /(^| )"/.test(text))
  )
    return byGaps;

  const hasNumbersOnly = (from: number): boolean =>
    body.every(({ words }) => words.slice(from).every(isNumeric));
  // A number that recurs in another column is no sign of orderings, so each is marked by its own.
  const recurring = recurringShare(
    lines
      .slice(0, 2000)
      .map(({ words }) => words.map((w, at) => (isNumeric(w) ? `${w} ${at}` : w))),
  );
  if (isRegular && head.words.length === width - 1) {
    const isHeader = !head.words.every(isNumeric) && width > 2 && hasNumbersOnly(1);
    if (isIndented(head) || isQuoted || isHeader)
      return byWords.with(0, { line: head.line, cells: ['', ...head.words] });
  }
  if (isRegular && head.words.length === width) {
    const isNamed = width > 2 && hasNumbersOnly(1);
    const isLong = width > 2 && hasNumbersOnly(2) && !isNumeric(head.words[width - 1]);
    if (isSure || isAllNumbers || isQuoted || isNamed || isLong || recurring >= 0.5) return byWords;
  }
  const aligned = byAlignment(lines);
  if (aligned) return aligned;
  if (isAllNumbers || recurring >= 0.8) return byWords;
  return byLastNumbers(lines) ?? byFirstNumber(lines) ?? (isSure ? byWords : undefined);
}
