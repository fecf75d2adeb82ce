// Lays out a list or an object as the table that it stands for.
import { badInput, quote } from '../../../errors.js';
import { isNumeric, type Cell } from '../../cells.js';
import { oneColumn, type Grid, type Row } from '../../grid.js';
import type { ReadOptions } from '../../types.js';
import { requireWithinLimit } from '../limits.js';
import {
  flatValues,
  isCollection,
  isList,
  isObject,
  listsIn,
  type Collection,
  type Value,
} from './values.js';

/** The rows of a grid, and the options that their structure settles. */
export type Table = Pick<Grid, 'rows' | 'implied'>;

/** Gives each row its line. Rows beyond the known lines get the first one. */
function withLines(rows: readonly Cell[][], lines: readonly number[]): Row[] {
  return rows.map((cells, at) => ({ line: lines[at] ?? lines[0], cells }));
}

/** Puts a header above some rows, and their names in a first column if they have any. */
export function withHeader(
  headings: Cell[],
  body: Cell[][],
  lines: readonly number[],
  rowNames?: readonly Cell[],
): Table {
  const header = rowNames ? ['', ...headings] : headings;
  const named = rowNames ? body.map((cells, at) => [rowNames[at] ?? '', ...cells]) : body;
  return { rows: withLines([header, ...named], [lines[0], ...lines]), implied: { header: true } };
}

function cellsByKey(object: Collection): Map<string, Cell> {
  const cells = new Map<string, Cell>();
  for (const [at, cell] of flatValues(object).entries()) {
    const key = object.keys[at];
    if (cells.has(key)) throw badInput(`Line ${object.lines[at]} repeats the key ${quote(key)}.`);
    cells.set(key, cell);
  }
  return cells;
}

/** Returns the keys of all the objects in a collection, and each object's values in that order. */
function alignByKey(
  { values, lines }: Collection,
  options: ReadOptions,
): { keys: string[]; lists: Cell[][] } {
  const allKeys = new Set<string>();
  const objects = values.map((value, at) => {
    if (!isCollection(value) || value.keys.length < value.values.length) {
      throw badInput(`Line ${lines[at]} has a value without names, where the others are objects.`);
    }
    for (const key of value.keys) allKeys.add(key);
    return value;
  });
  const keys = [...allKeys];
  requireWithinLimit('cells', keys.length * objects.length, options);
  const lists = objects.map((object) => {
    const cells = cellsByKey(object);
    return keys.map((key) => cells.get(key) ?? '');
  });
  return { keys, lists };
}

/** Returns the label and then the list of a record such as {"by": "Ann", "order": ["b", "a"]}. */
function labelledList(record: Value): Cell[] | undefined {
  if (!isCollection(record) || record.keys.length !== 2) return undefined;
  const list = record.values.find(isList);
  const label = record.values.find((value) => typeof value === 'string');
  return list && label !== undefined ? [label, ...flatValues(list)] : undefined;
}

/** Lays out a list of plain values as a column, and any other list with a row for each member. */
export function tableOfList(list: Collection, options: ReadOptions): Table {
  const { values, lines } = list;
  if (!isCollection(values[0])) {
    const rows = flatValues(list).map((cell) => [cell]);
    return { rows: oneColumn(withLines(rows, lines)), implied: { header: false } };
  }
  if (!values.some(isObject)) return { rows: withLines(listsIn(list), lines), implied: {} };
  if (!values.every((record) => labelledList(record) !== undefined)) {
    const { keys, lists } = alignByKey(list, options);
    return withHeader(keys, lists, lines);
  }
  const labelled = values.map((record) => labelledList(record)!);
  const areScores = labelled.every((cells) => cells.slice(1).every(isNumeric));
  return {
    rows: withLines(labelled, lines),
    implied: areScores ? { header: false } : { header: false, layout: 'orderings-in-rows' },
  };
}

/** Lays out an object of plain values as items and scores, and any other with a column per key. */
export function tableOfObject(object: Collection, options: ReadOptions): Table {
  const { keys, values, lines } = object;
  if (!values.some(isCollection)) {
    const pairs = flatValues(object).map((cell, at) => [keys[at], cell]);
    return {
      rows: withLines(pairs, lines),
      implied: { header: false, layout: 'judges-in-columns' },
    };
  }
  const aligned = values.some(isObject) ? alignByKey(object, options) : undefined;
  const columns = aligned?.lists ?? listsIn(object);
  const height = columns.reduce((tallest, column) => Math.max(tallest, column.length), 0);
  requireWithinLimit('cells', height * columns.length, options);
  const body = Array.from({ length: height }, (_, row) => columns.map((cells) => cells[row] ?? ''));
  const firstColumn = values[0] as Collection;
  return withHeader(keys, body, [...firstColumn.lines, lines[0]], aligned?.keys);
}
