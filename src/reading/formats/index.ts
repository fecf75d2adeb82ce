// Turns an input's bytes into cells. The content decides the format, whatever the file is called.
import type { Cells, Grid } from '../grid.js';
import type { Input, ReadOptions } from '../types.js';
import { gunzip, isGzip } from './archives/gzip.js';
import { isZip } from './archives/zip.js';
import { requireBytes } from './limits.js';
import type { Ballots } from './preflib.js';
import { openText } from './text.js';
import { recallWorkbook, rememberWorkbook } from './xlsx/cache.js';
import { readSheet } from './xlsx/index.js';
import { openWorkbook, type Workbook } from './xlsx/workbook.js';

/** An input whose format has been read. PrefLib gives ballots, and every other format a grid. */
export type Opened = Grid<Cells> | Ballots;

/** What an input holds once any compression has been taken off. */
type Unpacked =
  | { readonly workbook: Workbook }
  | { readonly text: Uint8Array | string; readonly wasGzipped: boolean };

function unpack({ content }: Input, options: ReadOptions): Unpacked {
  requireBytes('The input', content.length, options);
  if (typeof content === 'string') return { text: content, wasGzipped: false };
  const known = recallWorkbook(content, options);
  if (known) return { workbook: known };

  const wasGzipped = isGzip(content);
  const bytes = wasGzipped ? gunzip(content, options) : content;
  if (!isZip(bytes)) return { text: bytes, wasGzipped };
  const workbook = openWorkbook(bytes, options);
  rememberWorkbook(content, options, workbook);
  return { workbook };
}

/** Finds the format of an input and reads it. Throws if it is damaged, too large or unclear. */
export function openInput(input: Input, options: ReadOptions): Opened {
  const unpacked = unpack(input, options);
  if ('workbook' in unpacked) return readSheet(unpacked.workbook, options);
  const opened = openText({ name: input.name, content: unpacked.text }, options);
  if (!unpacked.wasGzipped) return opened;
  const description = `${opened.format.description}, gzipped`;
  return { ...opened, format: { ...opened.format, description } };
}

/**
 * Lists the visible sheets of a workbook that may hold a list, in order, or returns undefined for
 * any other input. Each name can be given to `openInput` as `sheet`, and the workbook is parsed
 * once.
 */
export function sheetNames(input: Input, options: ReadOptions): string[] | undefined {
  const unpacked = unpack(input, options);
  if (!('workbook' in unpacked)) return undefined;
  return unpacked.workbook.listSheets.map(({ name }) => name);
}
