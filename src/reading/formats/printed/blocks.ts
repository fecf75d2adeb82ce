// R and pandas print a table that is wider than the screen in blocks of columns, one below the
// other. Each block has an indented header, and repeats the names of the rows.
import { isNumeric } from '../../cells.js';
import type { TextRow } from '../separated/fields.js';
import { splitSpaced } from '../spaced/index.js';
import { withWords, type WordLine } from '../spaced/words.js';

type Block = readonly WordLine[];

/** Matches the backslash with which pandas ends the header of a block that is continued. */
const CONTINUATION = /\\\s*$/;

/** Divides the lines into their blocks. A table that is not printed so is one block. */
function findBlocks(lines: Block): Block[] {
  const firstWords = lines.map(({ words }) => words[0]);
  const isHeader = (at: number): boolean =>
    lines[at].text.startsWith(' ') && (at === 0 || firstWords[at] !== firstWords[0]);
  const beginsSecondBlock = (at: number): boolean =>
    at > 1 && isHeader(at) && firstWords[at + 1] === firstWords[1];
  const height = lines.findIndex((_, at) => beginsSecondBlock(at));
  if (height < 0 || lines.length % height !== 0) return [lines];
  const repeatsFirstBlock = firstWords.every((word, at) =>
    at % height === 0 ? isHeader(at) : word === firstWords[at % height],
  );
  if (!repeatsFirstBlock) return [lines];

  const blocks: Block[] = [];
  for (let start = 0; start < lines.length; start += height) {
    const { line, text } = lines[start];
    const header = withWords({ line, text: text.replace(CONTINUATION, '') });
    blocks.push([header, ...lines.slice(start + 1, start + height)]);
  }
  return blocks;
}

/** pandas puts the name of the index on a line of its own, below an empty corner of the header. */
function findIndexName(block: Block): string | undefined {
  if (block.length <= 2) return undefined;
  const [header, second, firstRow] = block;
  const [name, nextWord = ''] = second.words;
  if (nextWord !== '' || isNumeric(name) || firstRow.words.length < 2) return undefined;
  const corner = header.text.slice(0, name.length + 1);
  return corner.trim() === '' ? name : undefined;
}

function splitBlock(block: Block, isKnownTable: boolean): TextRow[] | undefined {
  const indexName = findIndexName(block);
  if (indexName === undefined) return splitSpaced(block, isKnownTable);
  const [header, ...body] = splitSpaced(block.toSpliced(1, 1), true)!;
  return [{ line: header.line, cells: header.cells.with(0, indexName) }, ...body];
}

/** Splits each block into cells, and puts them side by side. Returns undefined for no table. */
export function joinBlocks(lines: Block, isKnownTable: boolean): TextRow[] | undefined {
  const [first, ...later] = findBlocks(lines).map((block) => splitBlock(block, isKnownTable));
  if (!first || later.some((block) => block?.length !== first.length)) return undefined;
  if (later.length === 0) return first;
  return first.map(({ line, cells }, at) => {
    const laterCells = later.flatMap((block) => block![at].cells.slice(1));
    return { line, cells: [...cells, ...laterCells] };
  });
}
