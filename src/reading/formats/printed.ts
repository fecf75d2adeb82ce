// What R and pandas print: vectors, lists, matrices, data frames, tibbles and series.
import { badInput, quote } from '../../errors.js';
import { isNumeric } from '../cells.js';
import { oneColumn, type Grid } from '../grid.js';
import { areDistinct } from '../names.js';
import type { Phrase, Say } from '../questions.js';
import type { Skipped } from '../types.js';
import { wordsOf, type TextRow } from './fields.js';
import { linesOf, skippedLine, truncated, type Line, type Source } from './source.js';
import { splitSpaced, type WordLine } from './spaced.js';

const CUT_SHORT =
  /^ ?\[ reached |^# (ℹ|i|…|\.\.\.) .*more (row|variable)|(^| )(\.\.\.?|…|⋮)( {2}| \.\.|$)|^ *--- *$/;
const ANNOTATION =
  /^(?!# \d+( |$))#+( |$)|^(Name: .*, )?(Length: \d+, )?dtype: |^\[\d+ rows x \d+ columns\]|^(\d+ )?Levels: /;
const TYPE_OR_RULE = /^(<(?!NA>)\w+>|-{3,})$/;

const withWords = ({ line, text }: Line): WordLine => ({ line, text, words: wordsOf(text) });

/** Whether the text is a print that commas or other separators inside it must not split. */
export const isPrinted = ({ text }: Source): boolean =>
  /^\s*(# A tibble|\[,1\]|\[1,\])/.test(text) || /\bdtype: \w+\s*$/.test(text.slice(-80));

function withoutAnnotations(source: Source): [WordLine[], Skipped[]] {
  const [lines, skipped]: [WordLine[], Skipped[]] = [[], []];
  for (const one of linesOf(source).map(withWords)) {
    if (CUT_SHORT.test(one.text)) throw truncated(one.line);
    const isAnnotation = ANNOTATION.test(one.text) || one.words.every((w) => TYPE_OR_RULE.test(w));
    if (isAnnotation) skipped.push(skippedLine(one, 'annotation'));
    else lines.push(one);
  }
  return [lines, skipped];
}

/** Each line starts with the position of its first value, which shows whether any is lost. */
function vectorOf(lines: readonly Line[]): TextRow[] {
  let next = 1;
  return lines.flatMap(({ line, text }) => {
    if (/^(\$|\[\[)/.test(text)) return [];
    const [position, ...cells] = wordsOf(text.replaceAll('\\"', '""'));
    const fault = `Line ${line} should go on with [${next}], as R prints a vector. Paste the whole print, with names in quotes.`;
    if (position !== `[${next}]`) throw badInput(fault);
    next += cells.length;
    return { line, cells };
  });
}

/** One vector, or several as the members of a list. */
export function readRVectors(source: Source): Grid | undefined {
  if (!/^\s*((\$.+|\[\[1\]\])\n *)?\[1\] +[^\s[]/.test(source.text)) return undefined;
  const [lines, skipped] = withoutAnnotations(source);
  const starts = lines.flatMap((line, at) => (line.words[0] === '[1]' ? [at] : []));
  const vectors = starts.map((start, at) => vectorOf(lines.slice(start, starts[at + 1])));
  const format = vectors.length > 1 ? 'vectors printed by R' : 'a vector printed by R';
  if (!vectors[1])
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
    const [names, { line, text, words }] = [lines[at], lines[at + 1]];
    if (names.words.every(isNumeric) || !words.every(isNumeric)) return undefined;
    // R gives every entry of a line the same width, so names with spaces can be cut out too.
    const width = (text.trimEnd().length + 1) / words.length;
    const isAligned = names.text.trimEnd().length === text.trimEnd().length && width % 1 === 0;
    const cut = words.map((_, k) => names.text.slice(k * width, (k + 1) * width).trim());
    const own = names.words.length === words.length ? names.words : isAligned && cut;
    if (!own) return undefined;
    words.forEach((value, k) => rows.push({ line, cells: [own[k].trim(), value] }));
  }
  return areDistinct(rows.map(({ cells }) => cells[0])) ? rows : undefined;
}

/** A wide table is printed in blocks of columns, each with a header and the same row names. */
function blocksOf(lines: readonly WordLine[]): (readonly WordLine[])[] {
  const firsts = lines.map(({ words }) => words[0]);
  const isHead = (at: number): boolean =>
    lines[at].text[0] === ' ' && (!at || firsts[at] !== firsts[0]);
  const size = lines.findIndex((_, at) => at > 1 && isHead(at) && firsts[at + 1] === firsts[1]);
  const repeats = firsts.every((first, at) =>
    at % size ? first === firsts[at % size] : isHead(at),
  );
  if (size < 0 || lines.length % size !== 0 || !repeats) return [lines];
  return Array.from({ length: lines.length / size }, (_, k) => {
    const [head, ...body] = lines.slice(k * size, (k + 1) * size);
    return [withWords({ line: head.line, text: head.text.replace(/\\\s*$/, '') }), ...body];
  });
}

/** pandas puts the name of the index on a line of its own, below the header. */
function rowsOf(block: readonly WordLine[], isSure: boolean): TextRow[] | undefined {
  const [head, { words: [name = '', more] = [] } = {}, first] = block;
  const isIndexName = !more && first?.words.length > 1 && !isNumeric(name);
  if (!isIndexName || head.text.slice(0, name.length + 1).trim()) return splitSpaced(block, isSure);
  const rows = splitSpaced(block.toSpliced(1, 1), true)!;
  return rows.with(0, { ...rows[0], cells: rows[0].cells.with(0, name) });
}

export function readSpaced(source: Source, isSure: boolean): Grid | undefined {
  const [lines, skipped] = withoutAnnotations(source);
  const named = namedVectorOf(lines);
  const asList = { header: false, layout: 'judges-in-columns' } as const;
  if (named) return { format: 'a named vector', rows: named, skipped, implied: asList };
  const [first, ...rest] = blocksOf(lines).map((block) => rowsOf(block, isSure));
  if (!first || rest.some((block) => block?.length !== first.length)) return undefined;
  const others = (at: number): string[] => rest.flatMap((block) => block![at].cells.slice(1));
  const rows = first.map(({ line, cells }, at) => ({ line, cells: [...cells, ...others(at)] }));
  const notes: Phrase[] = [];
  if (/^\s*# A tibble[^]*\d\.\d/.test(source.text))
    notes.push('A tibble prints rounded numbers, which may tie where the data do not.');
  const onName = (say: Say): string =>
    `The number in ${quote(lines[0].text.trim())} was taken as a score. If it is part of the name, give ${say({ separator: 'none' })}.`;
  const arePairs = rows.every(({ cells }) => String(cells.map(isNumeric)) === 'false,true');
  if (!isSure && rows[1] && arePairs) notes.push(onName);
  const implied = rows[1] && rows[0].cells[0] === '' ? { header: true } : {};
  return { format: 'text separated by spaces', rows, skipped, implied, notes };
}
