// Of a workbook's XML only the cells, their texts and their formats are read.
import { badInput, quote } from '../../errors.js';
import type { Cell } from '../cells.js';
import type { Grid, Row } from '../grid.js';
import { keyOf } from '../names.js';
import { some, Unclear, wrongOption } from '../questions.js';
import type { ReadOptions } from '../types.js';
import { openZip, unlessDamaged, type Zip } from './archives.js';
import { unreadable } from './decode.js';
import { requireFew } from './limits.js';

/** An element's attributes, and its content. */
type Element = [string, string];

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const DAY = 86_400_000;
/** The built-in formats of dates and of times. */
const [DATES, TIMES] = [/^(1[4-7]|2[27-9]|3[0-6]|5[0-8])$/, /^(1[89]|2[01]|4[5-7])$/];
const LITERAL = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi;
const patterns: Record<string, RegExp> = {};

const unescaped = (text: string): string =>
  text.replace(/&(\w+);|&#(x?[\da-f]+);|_(x[\da-f]{4})_/gi, (all, ...[name, a, b]: string[]) =>
    name ? (ENTITIES[name] ?? all) : String.fromCodePoint(Number(`0${a ?? b}`)),
  );

/** The elements of a name, none of which holds another. */
function* elements(xml = '', name: string): Generator<Element> {
  const tags = (patterns[`<${name}`] ??= RegExp(`<(/?)(?:\\w+:)?${name}(?=[\\s/>])([^<>]*)>`, 'g'));
  let [opening, start] = ['', 0];
  for (const { 0: tag, 1: isClosing, 2: attributes, index } of xml.matchAll(tags)) {
    if (isClosing) yield [opening, xml.slice(start, index)];
    else if (attributes.endsWith('/')) yield [attributes, ''];
    [opening, start] = [attributes, index + tag.length];
  }
}

const contentOf = (xml: string, name: string): string | undefined =>
  [...elements(xml, name)][0]?.[1];

function attribute([own]: Element, name: string): string {
  patterns[name] ??= RegExp(`[\\s:]${name}\\s*=\\s*(["'])(.*?)\\1`);
  return unescaped(patterns[name].exec(own)?.[2] ?? '');
}

/** Without the reading aids that follow Japanese text. */
function textOf([, xml]: Element): string {
  const runs = elements(xml.split(/<(?:\w+:)?rPh\b/, 1)[0], 't');
  return unescaped(Array.from(runs, ([, text]) => text).join('')).trim();
}

/** The column from 0, and the line. */
function addressOf(address: string): [number, number] {
  const [, letters, digits] = /^([A-Z]{1,3})(\d{1,7})$/.exec(address)!;
  return [[...letters].reduce((sum, one) => sum * 26 + one.charCodeAt(0) - 64, 0) - 1, +digits];
}

/** For each style, how it shows a number. A date or a time becomes the text that a CSV file would have. */
function stylesOf(xml = '', epoch: number): ((value: number) => Cell)[] {
  const codes = new Map<string, string>();
  for (const own of elements(xml, 'numFmt'))
    codes.set(attribute(own, 'numFmtId'), attribute(own, 'formatCode').slice(0, 255));
  const stamp = (days: number): string => new Date(Math.round(days * DAY)).toJSON() ?? '#DATE!';
  const asDate = (days: number): string => stamp(days + epoch).replace(/(T00:00:00)?.000Z/, '');
  const hoursIn = (days: number): number => Math.floor(Math.round(days * DAY) / 3_600_000);
  const asTime = (days: number): Cell =>
    days < 0 ? days * 86_400 : hoursIn(days) + stamp(days).slice(13, -1).replace('.000', '');
  return Array.from(elements(contentOf(xml, 'cellXfs'), 'xf'), (own) => {
    const id = attribute(own, 'numFmtId');
    const code =
      codes.get(id)?.replace(LITERAL, '') ?? (DATES.test(id) ? 'd' : TIMES.test(id) ? 'h' : '');
    return /[yd]|mmm/i.test(code) ? asDate : /[hs]/i.test(code) ? asTime : Number;
  });
}

/** `spend` counts the memory that cells take. */
function rowsOf(xml: string, cellOf: (own: Element) => Cell, spend: (n: number) => void): Row[] {
  const rows = new Map<number, Cell[]>();
  function put(at: number, column: number, cell: Cell): void {
    const cells = rows.get(at) ?? rows.set(at, []).get(at)!;
    spend(Math.max(1, column + 1 - cells.length) + (cells.length ? 0 : 8));
    while (cells.length < column) cells.push('');
    cells[column] = cell;
  }
  let line = 0;
  for (const row of elements(xml, 'row')) {
    let column = -1;
    line = Number(attribute(row, 'r')) || line + 1;
    for (const own of elements(row[1], 'c')) {
      const [address, cell] = [attribute(own, 'r'), cellOf(own)];
      [column, line] = address ? addressOf(address) : [column + 1, line];
      if (cell !== '') put(line, column, cell);
    }
  }
  // A merged cell holds for each of its lines. Text across columns is a title, and is not repeated.
  for (const own of elements(xml, 'mergeCell')) {
    const corners = attribute(own, 'ref').split(':').map(addressOf);
    const [[left, top], [right, bottom]] = [corners[0], corners.at(-1)!];
    const cell = rows.get(top)?.[left] ?? '';
    for (let at = top; rows.has(at) && at <= bottom && cell !== ''; at++)
      for (let c = left; c <= (typeof cell === 'number' ? right : left); c++) put(at, c, cell);
  }
  return [...rows].sort(([a], [b]) => a - b).map(([at, cells]) => ({ line: at, cells }));
}

type Sheet = { name: string; rows: Row[]; isHidden: boolean; hidesCells: boolean };

function sheetsOf(file: Zip, options: ReadOptions): Sheet[] {
  const [workbook, targets] = [file('xl/workbook.xml'), new Map<string, string>()];
  if (file('content.xml')) throw unreadable('an OpenDocument file, such as ods');
  if (workbook === undefined) throw unreadable('a zip archive without an xlsx workbook');
  for (const own of elements(file('xl/_rels/workbook.xml.rels'), 'Relationship'))
    for (const key of [attribute(own, 'Id'), attribute(own, 'Type').split('/').pop()!])
      targets.set(key, attribute(own, 'Target').replace(/^\/?xl\//, ''));
  const part = (key: string): string => file(`xl/${targets.get(key) ?? `${key}.xml`}`) ?? '';
  const texts = Array.from(elements(part('sharedStrings'), 'si'), textOf);
  // Day 0 is the end of 1899 or the start of 1904, here in days from 1970.
  const styles = stylesOf(part('styles'), /date1904=["'](1|true)/.test(workbook) ? -24107 : -25569);
  function cellOf(own: Element): Cell {
    const [type, value] = [attribute(own, 't'), contentOf(own[1], 'v')];
    if (type === 'inlineStr') return textOf(own);
    if (!value) return type !== 'str' && /<(\w+:)?f\b/.test(own[1]) ? '#UNCALCULATED!' : '';
    if (type === 's') return texts[Number(value)].toString();
    if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
    if ((type || 'n') !== 'n' || !Number.isFinite(Number(value))) return unescaped(value).trim();
    return (styles[Number(attribute(own, 's'))] ?? Number)(Number(value));
  }
  let spent = 0;
  return Array.from(elements(workbook, 'sheet'), (own) => {
    const [name, xml] = [attribute(own, 'name'), part(attribute(own, 'id'))];
    const rows = rowsOf(xml, cellOf, (more) => requireFew('values', (spent += more), options));
    const hidesCells = /<(row|col)\s[^<>]*hidden="(1|true)"/.test(xml);
    return { name, rows, isHidden: /idden/.test(attribute(own, 'state')), hidesCells };
  });
}

function chooseSheet(sheets: readonly Sheet[], given: string | undefined): Sheet {
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  if (filled.length === 0) throw badInput('The workbook is empty.');
  const visible = filled.filter(({ isHidden }) => !isHidden);
  const isWide = ({ cells }: Row): boolean => cells.filter((cell) => cell !== '').length > 1;
  const tables = visible.filter(({ rows }) => rows.filter(isWide).length > 1);
  const likely = [tables, visible].find((all) => all[0] && given === undefined) ?? filled;
  const names = likely.map(({ name }) => name);
  const changes = names.map((sheet) => ({ sheet }));
  if (given === undefined && likely.length === 1) return likely[0];
  if (given === undefined)
    throw new Unclear(`The sheets ${some(names, 20)} each have data.`, changes);
  const sheet = sheets.find(({ name }) => keyOf(name) === keyOf(given)) ?? sheets[+given - 1];
  if (filled.includes(sheet)) return sheet;
  const fault = `must be one of ${some(names, 20)}, or its position from 1 to ${sheets.length}, but got ${quote(given)}`;
  throw wrongOption('sheet', fault, changes);
}

export function readXlsx(bytes: Uint8Array, options: ReadOptions): Grid {
  const sheets = unlessDamaged('The workbook', () => sheetsOf(openZip(bytes, options), options));
  const { name, rows, hidesCells } = chooseSheet(sheets, options.sheet);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  requireFew('cells', rows[rows.length - 1].line * width, options);
  const skipped = sheets.flatMap((one) => {
    const what = `${one.isHidden ? 'a hidden' : 'another'} sheet`;
    return one.name !== name && one.rows[0] ? { where: `sheet ${quote(one.name)}`, what } : [];
  });
  const notes = hidesCells ? ['The sheet has hidden rows or columns, which are read too.'] : [];
  const format = `the sheet ${quote(name)} of an xlsx workbook`;
  return { format, rows, skipped, implied: {}, notes };
}
