// From an input's bytes to a grid of cells. The content decides the format, not the file's name.
import { badInput } from '../../errors.js';
import type { Grid, Input, ReadOptions, ReadRankings, Skipped } from '../types.js';
import { readBallots } from './ballots.js';
import { decode, startsWith, unreadable } from './decode.js';
import { readDelimited } from './delimited.js';
import { requireBytes } from './limits.js';
import { looksLikeLiteral } from './literals.js';
import { readList, readMarkdownTable } from './markdown.js';
import { findBallots } from './preflib.js';
import { isPrinted, readRVectors, readSpaced } from './printed.js';
import { skippedLine, type Source } from './source.js';
import { readStructured } from './structured.js';

const FENCE = /^\s*(```|~~~)[\w-]*\s*$/;
const COLOUR = new RegExp(`${'\x1b'}\\[[\\d;]{0,20}m`, 'g');
const PROMPT = /^(>>> |> [A-Za-z.][\w.$]*(\(.*\))? *$|In \[\d+\]:|Out\[\d+\]: *$)/;

/** Takes off what copying adds: colours, a code fence, the command that printed it, and knitr's marks. */
function unwrap(whole: string): [Source, Skipped[]] {
  const text = whole
    .replace(COLOUR, '')
    .replace(/\r\r\n|\r\n?/g, '\n')
    .replace(/\n$/, '');
  if (!/^\s*(```|~~~|>|In \[|Out\[|#[#>] )/.test(text)) return [{ text, firstLine: 1 }, []];
  const lines = text.split('\n');
  const skipped: Skipped[] = [];
  let start = lines.findIndex((line) => line.trim());
  let end = lines.findLastIndex((line) => line.trim()) + 1;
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
  const printed = isPrinted(source) ? readSpaced(source, true) : readRVectors(source);
  if (printed) return printed;
  if (looksLikeLiteral(source)) return readStructured(source, options);
  return readMarkdownTable(source) ?? readList(source) ?? readDelimited(source, options);
}

/** With two inputs an option may be meant for the other, so it is noted rather than refused. */
function unused(flag: string, value: string | undefined, name: string): string[] {
  return value === undefined ? [] : [`${flag} does not apply to ${name}.`];
}

export async function openInput(input: Input, options: ReadOptions): Promise<Grid | ReadRankings> {
  const { name, content } = input;
  requireBytes('The input', content.length, options);
  if (typeof content !== 'string' && startsWith(content, 'PK\x03\x04')) {
    const grid = await (await import('./xlsx.js')).readXlsx(content, options);
    const notes = [
      ...(grid.notes ?? []),
      ...unused('--separator', options.separator, name),
      ...unused('--encoding', options.encoding, name),
    ];
    return { ...grid, notes };
  }
  const { text, encoding, note } = decode(content, options.encoding);
  const [source, wrapping] = unwrap(text);
  if (!/\S/.test(source.text)) throw badInput('The input is empty.');
  const encoded = (format: string): string => (encoding ? `${format}, in ${encoding}` : format);
  const notes = note ? [note] : [];
  const ballots = findBallots(source, name);
  if (ballots) {
    const { reading, data } = readBallots(ballots, options);
    const given = options.encoding === undefined ? {} : { encoding: options.encoding };
    return {
      data,
      reading: {
        ...reading,
        formats: reading.formats.map(encoded),
        specification: { ...reading.specification, ...given },
        skipped: [...wrapping, ...reading.skipped],
        notes: [...reading.notes, ...notes],
      },
    };
  }
  const grid = readText(source, options);
  return {
    ...grid,
    format: encoded(grid.format),
    skipped: [...wrapping, ...grid.skipped],
    notes: [...(grid.notes ?? []), ...notes, ...unused('--sheet', options.sheet, name)],
  };
}
