// What R and pandas print: vectors, lists, matrices, data frames, tibbles and series.
import { badInput, quote } from '../../errors.js';
import type { Grid, Skipped } from '../types.js';
import { wordsOf, type TextRow } from './fields.js';
import {
  isFilled,
  isNumeric,
  linesOf,
  oneColumn,
  skippedLine,
  truncated,
  type Line,
  type Source,
} from './source.js';
import { splitSpaced, withWords, type WordLine } from './spaced.js';

const CUT_SHORT =
  /^ ?\[ reached |^# (ℹ|i|…|\.\.\.) .*more (row|variable)|(^| )(\.\.\.?|…|⋮)( {2}| \.\.|$)|^ *---:? *$/;
const ANNOTATION =
  /^#+( |$)|^(Name: .*, )?(Length: \d+, )?dtype: |^\[\d+ rows x \d+ columns\]|^(\d+ )?Levels: /;
const COLUMN_TYPE = /^<(?!NA>)\w+>$/;

/** Whether the text is a print that commas or other separators inside it must not split. */
export function isPrinted({ text }: Source): boolean {
  return /^\s*(# A tibble|\[,1\]|\[1,\])/.test(text) || /\bdtype: \w+\s*$/.test(text.slice(-80));
}

function withoutAnnotations(source: Source): [WordLine[], Skipped[]] {
  const all = linesOf(source).filter(isFilled).map(withWords);
  const isCut = ({ text, words }: WordLine): boolean =>
    CUT_SHORT.test(text) &&
    (/^ ?[#[]/.test(text) || words.some((word) => /^(\.\.\.?|…|⋮|---)$/.test(word)));
  const cut = all.find(isCut);
  if (cut) throw truncated(cut.line);
  const isAnnotation = ({ text, words }: WordLine): boolean =>
    (ANNOTATION.test(text) && !/^# \d+( |$)/.test(text)) ||
    words.every((word) => COLUMN_TYPE.test(word) || /^-{3,}$/.test(word));
  const skipped = all.filter(isAnnotation).map((line) => skippedLine(line, 'annotation'));
  return [all.filter((line) => !isAnnotation(line)), skipped];
}

/** Each line starts with the position of its first value, which shows whether any is lost. */
function vectorOf(lines: readonly Line[]): TextRow[] {
  let next = 1;
  return lines.map(({ line, text }) => {
    const [position, ...cells] = wordsOf(text.replaceAll('\\"', '""'));
    if (position !== `[${next}]`) {
      throw badInput(
        `Line ${line} should go on with [${next}], as R prints a vector. Paste the whole print, with names in quotes.`,
      );
    }
    next += cells.length;
    return { line, cells };
  });
}

/** One vector, or several as the members of a list. */
export function readRVectors(source: Source): Grid | undefined {
  if (!/^\s*((\$.+|\[\[1\]\])\n *)?\[1\] +[^\s[]/.test(source.text)) return undefined;
  const [lines, skipped] = withoutAnnotations(source);
  const isLabel = ({ text }: Line): boolean => /^(\$|\[\[)/.test(text);
  const starts = lines.flatMap((line, at) => (line.words[0] === '[1]' ? [at] : []));
  const vectors = starts.map((start, at) =>
    vectorOf(lines.slice(start, starts[at + 1]).filter((line) => !isLabel(line))),
  );
  const format = vectors.length > 1 ? 'vectors printed by R' : 'a vector printed by R';
  if (vectors.length === 1)
    return { format, rows: oneColumn(vectors[0]), skipped, implied: { header: false } };
  const rows = vectors.map((vector, at) => {
    const label = lines[starts[at] - 1]?.text.trim() ?? '';
    const name = label.startsWith('$') ? label.replace(/^\$`?|`$/g, '') : `vector ${at + 1}`;
    return { line: vector[0].line, cells: [name, ...vector.flatMap(({ cells }) => cells)] };
  });
  const areScores = rows.every(({ cells }) => cells.slice(1).every(isNumeric));
  const layout = areScores ? 'judges-in-rows' : 'orderings-in-rows';
  return { format, rows, skipped, implied: { header: false, layout } };
}

/** Lines of names and lines of their values, in turn. */
function namedVectorOf(lines: readonly WordLine[]): TextRow[] | undefined {
  const rows: TextRow[] = [];
  if (lines.length % 2 === 1 || !(lines[0]?.words.length > 1)) return undefined;
  for (let at = 0; at < lines.length; at += 2) {
    const [names, values] = [lines[at], lines[at + 1]];
    if (names.words.every(isNumeric) || !values.words.every(isNumeric)) return undefined;
    // R gives every entry of a line the same width, so names with spaces can be cut out too.
    const width = (values.text.trimEnd().length + 1) / values.words.length;
    const isCounted = names.words.length === values.words.length;
    const isAligned = names.text.trimEnd().length === values.text.trimEnd().length;
    if (!isCounted && !(isAligned && Number.isInteger(width))) return undefined;
    values.words.forEach((value, k) => {
      const name = isCounted ? names.words[k] : names.text.slice(k * width, (k + 1) * width);
      rows.push({ line: values.line, cells: [name.trim(), value] });
    });
  }
  return new Set(rows.map(({ cells }) => cells[0])).size === rows.length ? rows : undefined;
}

/** A wide table is printed in blocks of columns, each with a header and the same row names. */
function blocksOf(lines: readonly WordLine[]): (readonly WordLine[])[] {
  const size = lines.findIndex(
    ({ text }, at) =>
      at > 1 && text.startsWith(' ') && lines[at + 1]?.words[0] === lines[1].words[0],
  );
  const repeats = (line: WordLine, at: number): boolean =>
    at % size === 0
      ? line.text.startsWith(' ') && (at === 0 || line.words[0] !== lines[0].words[0])
      : line.words[0] === lines[at % size].words[0];
  if (size < 0 || lines.length % size !== 0 || !lines.every(repeats)) return [lines];
  return Array.from({ length: lines.length / size }, (_, k) => {
    const [head, ...body] = lines.slice(k * size, (k + 1) * size);
    return [withWords({ line: head.line, text: head.text.replace(/\\\s*$/, '') }), ...body];
  });
}

/** pandas puts the name of the index on a line of its own, below the header. */
function isIndexName([head, name, first]: readonly WordLine[]): boolean {
  const isAlone = name?.words.length === 1 && first?.words.length > 1 && !isNumeric(name.words[0]);
  return isAlone && head.text.startsWith(' '.repeat(name.words[0].length + 1));
}

export function readSpaced(source: Source, isSure: boolean): Grid | undefined {
  const [lines, skipped] = withoutAnnotations(source);
  const named = namedVectorOf(lines);
  if (named) {
    const implied = { header: false, layout: 'judges-in-columns' } as const;
    return { format: 'a named vector', rows: named, skipped, implied };
  }
  const blocks = blocksOf(lines).map((block) => {
    if (!isIndexName(block)) return splitSpaced(block, isSure);
    const rows = splitSpaced(block.toSpliced(1, 1), true)!;
    return rows.with(0, { ...rows[0], cells: rows[0].cells.with(0, block[1].words[0]) });
  });
  const [first, ...rest] = blocks;
  if (!first || rest.some((block) => block?.length !== first.length)) return undefined;
  const rows = first.map(({ line, cells }, at) => ({
    line,
    cells: [...cells, ...rest.flatMap((block) => block![at].cells.slice(1))],
  }));
  const hasRowNames = rows[0]?.cells[0] === '' && rows.length > 1;
  const isRounded = /^\s*# A tibble/.test(source.text) && /\d\.\d/.test(source.text);
  const notes = isRounded
    ? ['A tibble prints rounded numbers, which may tie where the data do not.']
    : [];
  const isNameAndNumber = ({ cells }: TextRow): boolean =>
    cells.length === 2 && !isNumeric(cells[0]) && isNumeric(cells[1]);
  if (!isSure && rows.length > 1 && rows.every(isNameAndNumber)) {
    notes.push(
      `The number in ${quote(lines[0].text.trim())} was taken as a score. If it is part of the name, give --separator none.`,
    );
  }
  return {
    format: 'text separated by spaces',
    rows,
    skipped,
    implied: hasRowNames ? { header: true } : {},
    notes,
  };
}
