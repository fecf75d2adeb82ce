// The table that nested lists and objects stand for.
import { badInput, quote } from '../../errors.js';
import { missingRules } from '../../statistics/panels/data.js';
import { ABSENT, isNumeric, type Cell } from '../cells.js';
import { oneColumn, type Grid, type Row } from '../grid.js';
import type { ReadOptions, Skipped } from '../types.js';
import { requireFew } from './limits.js';
import { parseLiterals, type Collection, type Value } from './literals.js';
import type { Source } from './source.js';

type Table = Pick<Grid, 'rows' | 'implied'>;

const isCollection = (value?: Value): value is Collection => typeof value === 'object';
const isObject = (value: Value): boolean => isCollection(value) && value.keys.length > 0;
const isList = (value?: Value): value is Collection => isCollection(value) && !isObject(value);
const isMatrix = (value?: Value): value is Collection =>
  isList(value) && value.values.length > 0 && value.values.every(isList);

function cellsOf(value: Value, line: number): Cell[] {
  if (!isCollection(value))
    throw badInput(`Line ${line} has ${quote(`${value}`)} in place of a list.`);
  const nested = value.values.findIndex(isCollection);
  if (nested < 0) return value.values as Cell[];
  const fact = `This seems to be nested JSON: line ${value.lines[nested]} has a list or an object where a name or a number belongs. Only flat tables are read, such as a list of orderings, or records of judge, item and rank.`;
  throw badInput(fact);
}

const listsIn = ({ values, lines }: Collection): Cell[][] =>
  values.map((one, at) => cellsOf(one, lines[at]));
const rowsAt = (lines: number[], table: Cell[][]): Row[] =>
  table.map((cells, at) => ({ line: lines[at] ?? lines[0], cells }));

/** With the rows' names, if they have any, in a first column. */
function headed(headings: Cell[], table: Cell[][], lines: number[], names?: Cell[]): Table {
  const all = [headings, ...table].map((row, r) => (names ? [names[r - 1] ?? '', ...row] : row));
  return { rows: rowsAt([lines[0], ...lines], all), implied: { header: true } };
}

/** The keys of all the objects, and each object's values in that order. */
function alignByKey({ values, lines }: Collection, options: ReadOptions): [string[], Cell[][]] {
  const objects = values.map((value, at) => {
    if (isCollection(value) && value.keys.length >= value.values.length) return value;
    throw badInput(`Line ${lines[at]} has a value without names, where the others are objects.`);
  });
  const keys = [...new Set(objects.flatMap((object) => object.keys))];
  requireFew('cells', keys.length * values.length, options);
  const table = objects.map((object) => {
    const own = new Map<string, Cell>();
    for (const [k, cell] of cellsOf(object, 0).entries())
      if (own.size === own.set(object.keys[k], cell).size)
        throw badInput(`Line ${object.lines[k]} repeats the key ${quote(object.keys[k])}.`);
    return keys.map((key) => own.get(key) ?? '');
  });
  return [keys, table];
}

/** A record of a judge's name and a list, such as {"judge": "Ann", "ranking": ["b", "a"]}. */
function labelled(record: Value): Cell[] | undefined {
  const members = isCollection(record) && record.keys.length === 2 ? record.values : [];
  const [list, label] = [members.find(isList), members.find((one) => typeof one === 'string')];
  return list && label !== undefined ? [label, ...cellsOf(list, 0)] : undefined;
}

function fromList(list: Collection, options: ReadOptions): Table {
  const [{ values, lines }, implied] = [list, { header: false }];
  const lone = (): Cell[][] => cellsOf(list, 0).map((cell) => [cell]);
  if (!isCollection(values[0])) return { rows: oneColumn(rowsAt(lines, lone())), implied };
  if (!values.some(isObject)) return { rows: rowsAt(lines, listsIn(list)), implied: {} };
  if (!values.every(labelled)) return headed(...alignByKey(list, options), lines);
  const rows = rowsAt(lines, values.map(labelled) as Cell[][]);
  const areScores = rows.every(({ cells }) => cells.slice(1).every(isNumeric));
  return { rows, implied: areScores ? implied : { ...implied, layout: 'orderings-in-rows' } };
}

function fromObject(object: Collection, options: ReadOptions): Table {
  const { keys, values, lines } = object;
  if (!values.some(isCollection)) {
    const pairs = cellsOf(object, 0).map((cell, at) => [keys[at], cell]);
    return { rows: rowsAt(lines, pairs), implied: { header: false, layout: 'judges-in-columns' } };
  }
  const aligned = values.some(isObject) ? alignByKey(object, options) : undefined;
  const columns = aligned?.[1] ?? listsIn(object);
  const length = columns.reduce((most, column) => Math.max(most, column.length), 0);
  requireFew('cells', length * columns.length, options);
  const table = Array.from({ length }, (_, at) => columns.map((column) => column[at] ?? ''));
  return headed(keys, table, [...(values[0] as Collection).lines, lines[0]], aligned?.[0]);
}

function member({ keys, values }: Collection, key: string): Value | undefined {
  return values[keys.indexOf(key)] === ABSENT ? undefined : values[keys.indexOf(key)];
}

function listMember(object: Collection, key: string, length?: number): Cell[] | undefined {
  const [value, line] = [member(object, key), object.lines[object.keys.indexOf(key)]];
  const cells = value === undefined ? undefined : cellsOf(value, line);
  if (!cells || cells.length === (length ?? cells.length)) return cells;
  throw badInput(`Line ${line}: ${key} must have ${length} entries, but has ${cells.length}.`);
}

/** The arguments of the API's `rankings`. */
function fromArguments(object: Collection, matrix: Collection, options: ReadOptions): Table {
  const [areScores, lists] = [matrix === member(object, 'scores'), listsIn(matrix)];
  const judges =
    listMember(object, 'judges', lists.length) ?? lists.map((_, j) => `Judge ${j + 1}`);
  const weights = listMember(object, 'weights', lists.length)?.map((w) => (w === '' ? NaN : +w));
  const seen = areScores ? lists[0].map((_, i) => i + 1) : [...new Set(lists.flat())];
  const named = listMember(object, 'items', areScores ? seen.length : undefined);
  const items = (named ?? seen).map(String);
  const [rule, rules] = [member(object, 'missing'), missingRules.join(', ')];
  const missing = missingRules.find((name) => name === rule);
  if (rule !== undefined && !missing) throw badInput(`missing must be one of ${rules}.`);
  requireFew('cells', items.length * lists.length, options);
  const places = new Map(items.map((item, at) => [item, at]));
  const table = lists.map((list, j) => {
    const [line, ranks] = [`Line ${matrix.lines[j]}`, items.map((): Cell => '')];
    if (areScores && list.length === items.length) return list;
    if (areScores) throw badInput(`${line} has ${list.length} scores for ${items.length} items.`);
    list.map(String).forEach((item, at) => {
      const fault = places.has(item) ? ' twice' : ', which is not among the items';
      if (ranks[places.get(item)!] !== '') throw badInput(`${line} names ${quote(item)}${fault}.`);
      ranks[places.get(item)!] = at + 1;
    });
    return ranks;
  });
  const { rows } = headed(items, table, matrix.lines, judges.map(String));
  const highestFirst = member(object, 'highestFirst') === 'true' || undefined;
  const given = { weights: weights ?? false, missing, highestFirst } as const;
  return { rows, implied: { header: true, layout: 'judges-in-rows', ...given } };
}

function tableOf(value: Collection, options: ReadOptions, skipped: Skipped[]): Table {
  if (!isObject(value)) return fromList(value, options);
  function useOnly(...used: string[]): void {
    for (const [at, key] of value.keys.entries())
      if (!used.includes(key) || value.keys.indexOf(key) < at)
        skipped.push({ where: `line ${value.lines[at]}`, what: `the member ${quote(key)}` });
  }
  const key = ['scores', 'orderings'].find((one) => isMatrix(member(value, one)));
  if (key) useOnly(key, 'items', 'judges', 'weights', 'missing', 'highestFirst');
  if (key) return fromArguments(value, member(value, key) as Collection, options);
  // What pandas writes with orient="split".
  const data = member(value, 'data');
  if (isMatrix(data) && member(value, 'columns')) {
    useOnly('data', 'columns', 'index');
    const index = listMember(value, 'index', data.values.length);
    return headed(listMember(value, 'columns')!, listsIn(data), data.lines, index);
  }
  const [only, other] = value.values.filter(isCollection);
  const isWrapped = only && !other && (value.keys.length > 1 || only.values.some(isCollection));
  if (isWrapped) useOnly(value.keys[value.values.indexOf(only)]);
  return isWrapped ? tableOf(only, options, skipped) : fromObject(value, options);
}

export function readStructured(source: Source, options: ReadOptions): Grid {
  const [all, head] = [parseLiterals(source, options), source.text.slice(0, 200)];
  const [[first, second], skipped] = [all.values, [] as Skipped[]];
  const table = tableOf(!second && isCollection(first) ? first : all, options, skipped);
  const isJson = /^\s*[[{][\s[{]*("|[-\d.]+\s*[,\]]|null)/.test(head);
  const other = isJson ? `JSON${second ? ' Lines' : ''}` : 'Python values';
  return { format: /\b(c|list|data\.frame)\(/.test(head) ? 'R code' : other, skipped, ...table };
}
