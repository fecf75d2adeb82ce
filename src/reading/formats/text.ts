// Tells the formats of text apart, by trying them from the most distinctive to the most general.
import { badInput } from '../../errors.js';
import { Cells, type Grid } from '../grid.js';
import type { Input, ReadOptions } from '../types.js';
import { readCode } from './code/index.js';
import { looksLikeCode } from './code/syntax.js';
import { decode } from './decode.js';
import { isLongText, requireShortText } from './limits.js';
import { readList } from './markdown/list.js';
import { readMarkdownTable } from './markdown/table.js';
import { findBallots, type Ballots } from './preflib.js';
import { readRVectors } from './printed/r-vectors.js';
import { isPrintedTable, readSpaced } from './printed/table.js';
import { readSeparated } from './separated/index.js';
import { unreadable } from './signatures.js';
import { headOf, type Source } from './source.js';
import { readRun } from './trec.js';
import { unwrap } from './unwrap.js';

/** Matches the start of a web page or an XML file, such as `<!DOCTYPE html>` or `<table>`. */
const MARKUP = /^\s*<(!doctype|\?xml|html|table)/i;

function readGrid(source: Source, fileName: string, options: ReadOptions): Grid {
  if (options.separator !== undefined) return readSeparated(source, options);
  if (MARKUP.test(source.text)) throw unreadable('HTML or XML');

  // Prints and Markdown take much memory. Of a long text only the head is tried, and if the head
  // is in such a format the text is refused.
  const tried = isLongText(source, options) ? headOf(source) : source;
  const printed = isPrintedTable(tried) ? readSpaced(tried, true) : readRVectors(tried);
  if (!printed && looksLikeCode(source)) return readCode(source, options);
  const displayed = printed ?? readMarkdownTable(tried) ?? readList(tried);
  if (displayed) {
    requireShortText(source, options);
    return displayed;
  }
  return readRun(source, fileName) ?? readSeparated(source, options);
}

function readSource(source: Source, fileName: string, options: ReadOptions): Grid<Cells> | Ballots {
  const ballots = findBallots(source, fileName);
  if (ballots) return ballots;
  const grid = readGrid(source, fileName, options);
  return { ...grid, rows: new Cells(grid.rows, options) };
}

/** Decodes an input that is neither a workbook nor compressed, finds its format, and reads it. */
export function openText({ name, content }: Input, options: ReadOptions): Grid<Cells> | Ballots {
  const decoded = decode(content, options.encoding);
  if (!/\S/.test(decoded.text)) throw badInput('The input is empty.');
  const unwrapped = unwrap(decoded.text, options);
  const opened = readSource(unwrapped.source, name, options);
  const encoding = decoded.encoding ? `, in ${decoded.encoding}` : '';
  return {
    ...opened,
    format: { ...opened.format, description: opened.format.description + encoding },
    skipped: [...unwrapped.skipped, ...opened.skipped],
    notes: [...(opened.notes ?? []), ...(decoded.notes ?? [])],
  };
}
