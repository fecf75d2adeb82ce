import { strToU8, Unzip, UnzipInflate, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { badInput, DisarrayError, quote } from '../../errors.js';
import type { Cell, Grid, GridRow, ReadOptions } from '../types.js';
import { unreadable } from './decode.js';
import { requireBytes, requireCells } from './limits.js';

interface Sheet {
  readonly name: string;
  readonly rows: readonly GridRow[];
  readonly isHidden: boolean;
}

/** Deflate expands about a thousandfold at most, so one step overshoots a limit by 8 MB at most. */
const STEP = 8192;

/** The XML parts, measured as they inflate, since a zip's declared sizes may lie. */
function unzipParts(bytes: Uint8Array, options: ReadOptions): Map<string, string> {
  const parts = new Map<string, string>();
  let size = 0;
  let open = 0;
  const unzip = new Unzip((file) => {
    if (!/\.xml(\.rels)?$/.test(file.name)) return;
    const decoder = new TextDecoder();
    let text = '';
    open++;
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      requireBytes('Once unzipped, the workbook', (size += chunk.length), options);
      text += decoder.decode(chunk, { stream: !isLast });
      if (!isLast) return;
      parts.set(file.name, text);
      open--;
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP)
    unzip.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  if (open > 0) throw new Error('A part is cut short.');
  return parts;
}

/** How many cells the library will make of a sheet, which it fills to a rectangle. */
function areaOf(xml: string): number {
  let [rows, height, width] = [0, 0, 0];
  for (const [tag] of xml.matchAll(/<(?:[^\s<>:]+:)?(?:c|row)\s[^<]*/g)) {
    for (const [, address] of tag.matchAll(/[\s:"']r\s*=\s*["']([^"']*)/g)) {
      const [, letters, digits] = /^([A-Z]{0,3})(\d{1,7})$/.exec(address) ?? [];
      if (!digits) throw new Error('A cell has no valid address.');
      rows = Math.max(rows, Number(digits));
      if (!letters || tag.trimEnd().endsWith('/>')) continue;
      height = Math.max(height, Number(digits));
      width = Math.max(
        width,
        [...letters].reduce((sum, c) => sum * 26 + c.charCodeAt(0) - 64, 0),
      );
    }
  }
  // A row costs about as much memory as eight cells.
  return 8 * rows + height * width;
}

/** The library takes errors, and formulas that were never calculated, for empty cells. */
function withFaultsAsText(xml: string): string {
  return xml
    .replace(/(<(?:\w+:)?c\s[^<>]*?\bt=)["']e["']/g, '$1"str"')
    .replace(
      /<c\s([^<>]*)><f(?:\s[^<>]*)?(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      (cell, attributes: string) =>
        attributes.includes('t="str"')
          ? cell
          : `<c ${/\br="\w+"/.exec(attributes)?.[0]} t="str"><v>#UNCALCULATED!</v></c>`,
    );
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (!(value instanceof Date)) return '';
  return Number.isNaN(value.getTime())
    ? '#DATE!'
    : value.toISOString().replace(/T00:00:00.000Z|.000Z/, '');
}

async function sheetsOf(parts: Map<string, string>, options: ReadOptions): Promise<Sheet[]> {
  const workbook = parts.get('xl/workbook.xml');
  if (workbook === undefined) {
    if (parts.has('content.xml')) throw unreadable('an OpenDocument file, such as ods');
    throw unreadable(
      parts.has('word/document.xml') ? 'a Word document' : 'a zip archive without an xlsx workbook',
    );
  }
  let cells = 0;
  for (const xml of parts.values()) if (xml.includes('sheetData')) cells += areaOf(xml);
  requireCells(cells, options);
  // Zipped anew, so that the library sees only what was measured.
  const files = [...parts].map(([name, xml]) => [name, strToU8(withFaultsAsText(xml))] as const);
  const sheets = await readWorkbook(
    new Blob([zipSync(Object.fromEntries(files), { level: 0 }).slice()]),
  );
  const tags = workbook.match(/<(?:\w+:)?sheet\s[^<>]*/g) ?? [];
  return sheets.map(({ sheet, data = [] }, at) => ({
    name: sheet,
    isHidden: /\sstate=["'](veryH|h)idden/.test(tags[at] ?? ''),
    rows: data.map((row, line) => ({
      line: line + 1,
      cells: row.slice(0, row.findLastIndex((value) => value !== null) + 1).map(cellOf),
    })),
  }));
}

function hasData({ rows }: Sheet): boolean {
  return rows.some(({ cells }) => cells.length > 0);
}

function hasTable({ rows }: Sheet): boolean {
  return rows.filter(({ cells }) => cells.filter((cell) => cell !== '').length > 1).length > 1;
}

function chooseSheet(sheets: readonly Sheet[], given: string | undefined): Sheet {
  const list = (some: readonly Sheet[]): string =>
    some
      .slice(0, 20)
      .map(({ name }) => quote(name))
      .join(', ') + (some.length > 20 ? ', …' : '');
  if (given !== undefined) {
    const named = sheets.find(
      ({ name }) => name.trim().toLowerCase() === given.trim().toLowerCase(),
    );
    const sheet = named ?? sheets[Number(given) - 1];
    if (sheet && hasData(sheet)) return sheet;
    if (sheet) throw badInput(`The sheet ${quote(sheet.name)} is empty.`);
    throw badInput(
      `--sheet must be one of ${list(sheets)}, or a position from 1 to ${sheets.length}, but got ${quote(given)}.`,
    );
  }
  const filled = sheets.filter(hasData);
  if (filled.length === 0) throw badInput('The workbook is empty.');
  const visible = filled.filter(({ isHidden }) => !isHidden);
  const candidates = [visible.filter(hasTable), visible, filled].find((some) => some.length > 0)!;
  if (candidates.length === 1) return candidates[0];
  throw badInput(`The sheets ${list(candidates)} each have data. Choose one with --sheet.`);
}

export async function readXlsx(bytes: Uint8Array, options: ReadOptions): Promise<Grid> {
  let parts, sheets;
  try {
    parts = unzipParts(bytes, options);
    sheets = await sheetsOf(parts, options);
  } catch (cause) {
    if (cause instanceof DisarrayError) throw cause;
    const message = 'The workbook is damaged or cut short. Save it again, as xlsx or CSV.';
    throw new DisarrayError('BAD_USER_INPUT', message, { cause });
  }
  const chosen = chooseSheet(sheets, options.sheet);
  const hidesCells = [...parts.values()].some((xml) =>
    /<(row|col)\s[^<>]*hidden="(1|true)"/.test(xml),
  );
  return {
    format: `the sheet ${quote(chosen.name)} of an xlsx workbook`,
    rows: chosen.rows,
    skipped: sheets
      .filter((sheet) => sheet !== chosen && hasData(sheet))
      .map(({ name, isHidden }) => ({
        where: `sheet ${quote(name)}`,
        what: `${isHidden ? 'a hidden' : 'another'} sheet, which --sheet can choose`,
      })),
    implied: {},
    notes: hidesCells
      ? ['The workbook has hidden rows or columns, which are read like any other.']
      : [],
  };
}
