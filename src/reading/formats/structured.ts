// The table that nested lists and objects stand for.
import { badInput, quote } from '../../errors.js';
import { missingRules } from '../../statistics/panels/data.js';
import type { Cell, Grid, GridRow, ReadOptions, Skipped } from '../types.js';
import { requireCells } from './limits.js';
import { parseLiterals, type Collection, type Value } from './literals.js';
import { ABSENT, isNumeric, oneColumn, type Source } from './source.js';

type Table = Pick<Grid, 'rows' | 'implied'>;

const isCollection = (value: Value | undefined): value is Collection => typeof value === 'object';
const isObject = (value: Value): boolean => isCollection(value) && value.keys.length > 0;

function cellsOf(value: Value, line: number): Cell[] {
  if (!isCollection(value))
    throw badInput(`Line ${line} has ${quote(String(value))} where the others have a list.`);
  const nested = value.values.findIndex(isCollection);
  if (nested < 0) return value.values as Cell[];
  throw badInput(
    `Line ${value.lines[nested]} has a list or an object where a name or a number belongs. Give one flat table, with ties as equal ranks.`,
  );
}

/** The keys of all the objects, and each object's values in that order. */
function alignByKey({ values, lines }: Collection, options: ReadOptions): [string[], Cell[][]] {
  const places = new Map<string, number>();
  values.forEach((value, at) => {
    if (!isCollection(value) || value.keys.length < value.values.length)
      throw badInput(`Line ${lines[at]} has a value without names, where the others are objects.`);
    for (const key of value.keys) if (!places.has(key)) places.set(key, places.size);
  });
  requireCells(places.size * values.length, options);
  const table = (values as Collection[]).map((object, at) => {
    const cells = new Array<Cell | undefined>(places.size);
    cellsOf(object, lines[at]).forEach((cell, k) => {
      const place = places.get(object.keys[k])!;
      if (cells[place] !== undefined)
        throw badInput(`Line ${object.lines[k]} repeats the key ${quote(object.keys[k])}.`);
      cells[place] = cell;
    });
    return Array.from(cells, (cell) => cell ?? '');
  });
  return [[...places.keys()], table];
}

/** Records of a judge's name and a list, such as {"judge": "Ann", "ranking": ["b", "a"]}. */
function fromLabelledLists({ values, lines }: Collection): Table | undefined {
  const rows: GridRow[] = [];
  for (const [at, record] of values.entries()) {
    if (!isCollection(record) || record.keys.length !== 2) return undefined;
    const list = record.values.find(isCollection);
    const label = record.values.find((value) => typeof value !== 'object');
    if (!list || isObject(list) || typeof label !== 'string') return undefined;
    rows.push({ line: lines[at], cells: [label, ...cellsOf(list, lines[at])] });
  }
  const areNames = rows.some(({ cells }) =>
    cells.slice(1).some((cell) => !isNumeric(String(cell))),
  );
  return { rows, implied: { header: false, ...(areNames && { layout: 'orderings-in-rows' }) } };
}

function fromList(list: Collection, options: ReadOptions): Table {
  const { values, lines } = list;
  const numbered = (table: Cell[][]): GridRow[] =>
    table.map((cells, at) => ({ line: lines[at], cells }));
  if (!isCollection(values[0]))
    return {
      rows: oneColumn(numbered(cellsOf(list, 0).map((cell) => [cell]))),
      implied: { header: false },
    };
  if (!values.some(isObject))
    return { rows: numbered(values.map((row, at) => cellsOf(row, lines[at]))), implied: {} };
  const labelled = fromLabelledLists(list);
  if (labelled) return labelled;
  const [keys, table] = alignByKey(list, options);
  return { rows: [{ line: lines[0], cells: keys }, ...numbered(table)], implied: { header: true } };
}

function fromObject(object: Collection, options: ReadOptions): Table {
  const { keys, values, lines } = object;
  if (!values.some(isCollection)) {
    const rows = cellsOf(object, 0).map((cell, at) => ({
      line: lines[at],
      cells: [keys[at], cell],
    }));
    return { rows, implied: { header: false, layout: 'judges-in-columns' } };
  }
  const [names, columns] = values.some(isObject)
    ? alignByKey(object, options)
    : [undefined, values.map((column, at) => cellsOf(column, lines[at]))];
  const height = columns.reduce((most, column) => Math.max(most, column.length), 0);
  requireCells(height * columns.length, options);
  const rows = Array.from({ length: height }, (_, at) => ({
    line: (values[0] as Collection).lines[at] ?? lines[0],
    cells: [...(names ? [names[at]] : []), ...columns.map((column) => column[at] ?? '')],
  }));
  const header = { line: lines[0], cells: names ? ['', ...keys] : keys };
  return { rows: [header, ...rows], implied: { header: true } };
}

function member({ keys, values }: Collection, key: string): Value | undefined {
  const value = values[keys.indexOf(key)];
  return value === ABSENT ? undefined : value;
}

function isMatrix(value: Value | undefined): value is Collection {
  if (!isCollection(value) || isObject(value)) return false;
  return (
    value.values.length > 0 && value.values.every((row) => isCollection(row) && !isObject(row))
  );
}

function listMember(object: Collection, key: string, length?: number): Cell[] | undefined {
  const value = member(object, key);
  if (value === undefined) return undefined;
  const line = object.lines[object.keys.indexOf(key)];
  const cells = cellsOf(value, line);
  if (length === undefined || cells.length === length) return cells;
  throw badInput(`Line ${line}: ${key} must have ${length} entries, but has ${cells.length}.`);
}

/** The arguments of the API's `rankings`. */
function fromArguments(object: Collection, matrix: Collection, options: ReadOptions): Table {
  const areScores = matrix === member(object, 'scores');
  const lists = matrix.values.map((row, at) => cellsOf(row, matrix.lines[at]));
  const judges = listMember(object, 'judges', lists.length);
  const weights = listMember(object, 'weights', lists.length)?.map((w) => (w === '' ? NaN : +w));
  const given = listMember(object, 'items', areScores ? lists[0].length : undefined);
  const items = (
    given ?? (areScores ? lists[0].map((_, i) => i + 1) : [...new Set(lists.flat())])
  ).map(String);
  const rule = member(object, 'missing');
  const missing = missingRules.find((name) => name === rule);
  if (rule !== undefined && !missing)
    throw badInput(`missing must be one of ${missingRules.join(', ')}.`);
  requireCells(items.length * lists.length, options);
  const places = new Map(items.map((item, at) => [item, at]));
  const ranksOf = (ordering: Cell[], line: number): Cell[] => {
    const ranks = new Array<Cell>(items.length).fill('');
    ordering.forEach((item, at) => {
      const place = places.get(String(item)) ?? -1;
      const fault = place < 0 ? ', which is not among the items' : ' twice';
      if (ranks[place] !== '') throw badInput(`Line ${line} names ${quote(String(item))}${fault}.`);
      ranks[place] = at + 1;
    });
    return ranks;
  };
  const rows = lists.map((list, at) => {
    const line = matrix.lines[at];
    if (areScores && list.length !== items.length)
      throw badInput(`Line ${line} has ${list.length} scores for ${items.length} items.`);
    const judge = String(judges?.[at] ?? `Judge ${at + 1}`);
    return { line, cells: [judge, ...(areScores ? list : ranksOf(list, line))] };
  });
  const highestFirst = member(object, 'highestFirst') === 'true';
  return {
    rows: [{ line: object.lines[0], cells: ['', ...items] }, ...rows],
    implied: {
      header: true,
      layout: 'judges-in-rows',
      weights: weights ?? false,
      ...(missing && { missing }),
      ...(highestFirst && { highestFirst }),
    },
  };
}

/** What pandas writes with orient="split". */
function fromSplit(object: Collection, data: Collection): Table {
  const index = listMember(object, 'index', data.values.length);
  const rows = data.values.map((row, at) => ({
    line: data.lines[at],
    cells: [...(index ? [index[at]] : []), ...cellsOf(row, data.lines[at])],
  }));
  const cells = [...(index ? [''] : []), ...listMember(object, 'columns')!];
  return { rows: [{ line: object.lines[0], cells }, ...rows], implied: { header: true } };
}

function tableOf(value: Collection, options: ReadOptions, skipped: Skipped[]): Table {
  if (!isObject(value)) return fromList(value, options);
  const useOnly = (used: readonly string[]): void =>
    value.keys.forEach((key, at) => {
      if (!used.includes(key) || value.keys.indexOf(key) < at)
        skipped.push({ where: `line ${value.lines[at]}`, what: `the member ${quote(key)}` });
    });
  for (const key of ['scores', 'orderings']) {
    const matrix = member(value, key);
    if (!isMatrix(matrix)) continue;
    useOnly([key, 'items', 'judges', 'weights', 'missing', 'highestFirst']);
    return fromArguments(value, matrix, options);
  }
  const data = member(value, 'data');
  if (isMatrix(data) && member(value, 'columns')) {
    useOnly(['data', 'columns', 'index']);
    return fromSplit(value, data);
  }
  const [only, other] = value.values.filter(isCollection);
  if (!only || other || (value.keys.length === 1 && !only.values.some(isCollection)))
    return fromObject(value, options);
  useOnly([value.keys[value.values.indexOf(only)]]);
  return tableOf(only, options, skipped);
}

function languageOf(text: string, count: number): string {
  if (/\b(c|list|data\.frame)\(/.test(text.slice(0, 200))) return 'R code';
  const isJson = /^\s*[[{][\s[{]*("|[-\d.]+\s*[,\]]|null)/.test(text.slice(0, 200));
  if (!isJson) return 'Python values';
  return count > 1 ? 'JSON Lines' : 'JSON';
}

export function readStructured(source: Source, options: ReadOptions): Grid {
  const all = parseLiterals(source, options);
  const [first] = all.values;
  const skipped: Skipped[] = [];
  const table = tableOf(
    all.values.length === 1 && isCollection(first) ? first : all,
    options,
    skipped,
  );
  return { format: languageOf(source.text, all.values.length), skipped, ...table };
}
