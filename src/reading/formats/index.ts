// From an input's bytes to its cells. The content decides the format, not the file's name.
import { badInput } from '../../errors.js';
import { Cells, type Grid } from '../grid.js';
import type { Input, ReadOptions, Skipped } from '../types.js';
import { gunzip } from './archives.js';
import { decode, startsWith, unreadable } from './decode.js';
import { readDelimited, readRun } from './delimited.js';
import { isLongText, requireBytes, requireFew, requireShortText } from './limits.js';
import { looksLikeLiteral } from './literals.js';
import { readList, readMarkdownTable } from './markdown.js';
import { findBallots, type Ballots } from './preflib.js';
import { isPrinted, readRVectors, readSpaced } from './printed.js';
import { countOf, headOf, skippedLine, type Source } from './source.js';
import { readStructured } from './structured.js';
import { readXlsx } from './xlsx.js';

export type Opened = Grid<Cells> | Ballots;

const FENCE = /^\s*(```|~~~)[\w-]*\s*$/;
const COLOUR = new RegExp(`${'\x1b'}\\[[\\d;]{0,20}m`, 'g');
const PROMPT = /^(>>> |> [A-Za-z.][\w.$]*(\(.*\))? *$|In \[\d+\]:|Out\[\d+\]: *$)/;

/** Takes off what copying adds: colours, a code fence, the command that printed it, and knitr's marks. */
function unwrap(whole: string, options: ReadOptions): [Source, Skipped[]] {
  for (const mark of '\n\r\x1b') requireFew('lines', countOf(mark, whole), options);
  const plain = whole.replace(COLOUR, '').replace(/\r\r\n|\r\n?/g, '\n');
  const source = { text: plain.replace(/\n$/, ''), firstLine: 1 };
  const isWrapped = /^\s*(```|~~~|>|In \[|Out\[|#[#>] )/.test(plain);
  if (!isWrapped || isLongText(source, options)) return [source, []];
  const [lines, skipped] = [plain.trimEnd().split('\n'), [] as Skipped[]];
  let [start, end] = [lines.findIndex((line) => line.trim()), lines.length];
  if (FENCE.test(lines[start]) && FENCE.test(lines[end - 1])) [start, end] = [start + 1, end - 1];
  for (; start < end - 1 && PROMPT.test(lines[start]); start++)
    skipped.push(skippedLine({ line: start + 1, text: lines[start] }, 'command'));
  if (skipped.length > 0 && /^(>|>>>) *$/.test(lines[end - 1])) end--;
  let kept = lines.slice(start, end);
  if (kept.every((line) => /^#[#>]( |$)/.test(line))) kept = kept.map((line) => line.slice(3));
  return [{ text: kept.join('\n'), firstLine: start + 1 }, skipped];
}

function readText(source: Source, options: ReadOptions): Grid {
  if (options.separator !== undefined) return readDelimited(source, options);
  if (/^\s*<(!doctype|\?xml|html|table)/i.test(source.text)) throw unreadable('HTML or XML');
  const seen = isLongText(source, options) ? headOf(source) : source;
  const printed = isPrinted(seen) ? readSpaced(seen, true) : readRVectors(seen);
  if (!printed && looksLikeLiteral(source)) return readStructured(source, options);
  const shown = printed ?? readMarkdownTable(seen) ?? readList(seen);
  if (shown) requireShortText(source, options);
  return shown ?? readRun(source, options) ?? readDelimited(source, options);
}

export function openInput({ name, content }: Input, options: ReadOptions): Opened {
  requireBytes('The input', content.length, options);
  const packed = (grid: Grid): Grid<Cells> => ({ ...grid, rows: new Cells(grid.rows, options) });
  const isGzip = typeof content !== 'string' && startsWith(content, '\x1f\x8b');
  const plain = isGzip ? gunzip(content, options) : content;
  if (typeof plain !== 'string' && startsWith(plain, 'PK\x03\x04'))
    return packed(readXlsx(plain, options));
  const { text, encoding, notes = [] } = decode(plain, options.encoding);
  if (!/\S/.test(text)) throw badInput('The input is empty.');
  const [source, wrapping] = unwrap(text, options);
  const opened = findBallots(source, name) ?? packed(readText(source, options));
  const format = `${opened.format}${encoding ? `, in ${encoding}` : ''}${isGzip ? ', gzipped' : ''}`;
  const skipped = [...wrapping, ...opened.skipped];
  return { ...opened, format, skipped, notes: [...(opened.notes ?? []), ...notes] };
}
