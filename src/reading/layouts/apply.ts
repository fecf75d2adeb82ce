// The second step of reading: from a table and its plan to scores. Nothing is guessed here.
import { badInput, quote } from '../../errors.js';
import { isGap } from '../cells.js';
import { keyOf } from '../names.js';
import { numbersOf } from '../numbers.js';
import { cellAt, nameOf, placeOf, type Column, type Table } from '../table.js';
import type { Cell, GridRow, ReadOptions } from '../types.js';
import { counted } from '../wording.js';
import { joinLists, type List } from './lists.js';
import { isByRow, isOrderings, type Plan, type Scored } from './plan.js';

function requireDistinct(
  names: readonly string[],
  noun: string,
  whereIs: (at: number) => string,
): void {
  const seen = new Set<string>();
  const at = names.findIndex((name) => seen.size === seen.add(name).size);
  if (at >= 0)
    throw badInput(
      `The ${noun} ${quote(names[at])} stands twice: on ${whereIs(names.indexOf(names[at]))} and on ${whereIs(at)}. Rename one, or delete it.`,
    );
}

function requiredName(row: GridRow, column: Column, noun: string): string {
  const name = String(cellAt(row, column));
  if (name === '')
    throw badInput(
      `The ${noun} on ${placeOf(row, column)} has no name. Name it, or delete the line if it is a summary.`,
    );
  return name;
}

function namesOfRows({ rows }: Table, column: Column | undefined, noun: string): string[] {
  if (!column) return rows.map((_, r) => `${noun} ${r + 1}`);
  const names = rows.map((row) => requiredName(row, column, noun));
  requireDistinct(names, noun, (r) => `line ${rows[r].line}`);
  return names;
}

function namesOfColumns({ header }: Table, columns: readonly Column[], noun: string): string[] {
  const names = columns.map((column, c) =>
    header === false && noun === 'item' ? `item ${c + 1}` : nameOf(column),
  );
  requireDistinct(
    names,
    noun,
    (c) => `${header === false ? '' : `line ${header}, `}column ${columns[c].index + 1}`,
  );
  return names;
}

/** In a row that is cut short, nothing tells which cell is lacking. */
function requireFullRows({ rows }: Table, columns: readonly Column[]): void {
  const width = columns.reduce(
    (most, { index, kind }) => (kind === 'empty' ? most : Math.max(most, index + 1)),
    0,
  );
  const short = rows.find(({ cells }) => cells.length < width && cells.length > 0);
  if (short)
    throw badInput(
      `Line ${short.line} has ${counted(short.cells.length, 'cell')}, but others have ${width}. Write NA where a score is missing.`,
    );
}

function readScores(table: Table, plan: Plan): Scored {
  const { rows } = table;
  const { values } = plan;
  const byRow = isByRow(plan.layout);
  requireFullRows(table, values);
  const scores = new Float64Array(rows.length * values.length);
  values.forEach((column, c) => {
    const numbers = numbersOf(table, column, plan.decimal);
    if (!byRow) scores.set(numbers, c * rows.length);
    else for (let r = 0; r < rows.length; r++) scores[r * values.length + c] = numbers[r];
  });
  return {
    scores,
    items: byRow ? namesOfColumns(table, values, 'item') : namesOfRows(table, plan.items, 'item'),
    judges: byRow
      ? namesOfRows(table, plan.judges, 'judge')
      : namesOfColumns(table, values, 'judge'),
    isNameless: byRow ? table.header === false : !plan.items,
    whereIs: (j, i) => (byRow ? placeOf(rows[j], values[i]) : placeOf(rows[i], values[j])),
  };
}

/** Items that tie share a cell, as in "a = b" or "{a, b}". */
function tiedIn(text: string): string[] {
  const parts = /^\{.*\}$/.test(text) ? text.slice(1, -1).split(',') : text.split(' = ');
  return parts.map((part) => part.trim()).filter((part) => part !== '');
}

const isTie = (text: string): boolean => text.startsWith('{') || text.includes(' = ');

function orderingOf(
  judge: string,
  cells: readonly Cell[],
  whereIs: (at: number) => string,
  places: Float64Array,
  isOneName: (cell: Cell) => cell is string,
): List {
  if (cells.every(isOneName)) return { judge, names: cells, scores: places, whereIs };
  const [names, scores, sources]: [string[], number[], number[]] = [[], [], []];
  const add = (name: string, at: number): void => {
    names.push(name);
    scores.push(places[at]);
    sources.push(at);
  };
  cells.forEach((cell, at) => {
    const text = String(cell);
    if (isGap(cell)) return;
    if (isTie(text)) for (const name of tiedIn(text)) add(name, at);
    else add(text, at);
  });
  return { judge, names, scores, whereIs: (entry) => whereIs(sources[entry]) };
}

function readOrderings(table: Table, plan: Plan, options: ReadOptions): Scored {
  const { rows } = table;
  const { values, places } = plan;
  const length = isByRow(plan.layout) ? values.length : rows.length;
  const ranks = places?.values ?? Float64Array.from({ length }, (_, at) => at + 1);
  const isWholeRow = values.every(({ index }, c) => index === c);
  // Most cells are one name that has been seen before, and most lists need no copy.
  const seen = new Set<Cell>();
  const isOneName = (cell: Cell): cell is string =>
    seen.has(cell) ||
    (typeof cell === 'string' && !isGap(cell) && !isTie(cell) && seen.add(cell).has(cell));
  const lists = isByRow(plan.layout)
    ? namesOfRows(table, plan.judges, 'judge').map((judge, r) =>
        orderingOf(
          judge,
          isWholeRow && rows[r].cells.length === length
            ? rows[r].cells
            : values.map((column) => cellAt(rows[r], column)),
          (c) => placeOf(rows[r], values[c]),
          ranks,
          isOneName,
        ),
      )
    : namesOfColumns(table, values, 'judge').map((judge, c) =>
        orderingOf(
          judge,
          rows.map((row) => cellAt(row, values[c])),
          (r) => placeOf(rows[r], values[c]),
          ranks,
          isOneName,
        ),
      );
  return joinLists(lists, options);
}

function weightsOf(table: Table, column: Column, plan: Plan): Float64Array {
  const weights = numbersOf(table, column, plan.decimal);
  const bad = table.rows[weights.findIndex((weight) => !(weight >= 0))] as GridRow | undefined;
  if (bad)
    throw badInput(
      `A weight must be a number of at least 0, but ${placeOf(bad, column)} has ${quote(String(cellAt(bad, column)))}.`,
    );
  return weights;
}

function readLong(
  table: Table,
  plan: Plan,
  judges: Column,
  items: Column,
  options: ReadOptions,
): Scored {
  const { rows } = table;
  const ranks = numbersOf(table, plan.values[0], plan.decimal);
  const groups = new Map<string, number[]>();
  rows.forEach((row, r) => {
    const key = keyOf(requiredName(row, judges, 'judge'));
    if (!groups.get(key)?.push(r)) groups.set(key, [r]);
  });
  const members = [...groups.values()];
  const scored = joinLists(
    members.map((group) => ({
      judge: String(cellAt(rows[group[0]], judges)),
      names: group.map((r) => requiredName(rows[r], items, 'item')),
      scores: group.map((r) => ranks[r]),
      whereIs: (entry) => `line ${rows[group[entry]].line}`,
    })),
    options,
  );
  if (!plan.weights) return scored;
  const byRow = weightsOf(table, plan.weights, plan);
  const weights = Float64Array.from(members, ([first, ...others]) => {
    const other = others.find((r) => byRow[r] !== byRow[first]);
    if (other === undefined) return byRow[first];
    throw badInput(`Lines ${rows[first].line} and ${rows[other].line} give one judge two weights.`);
  });
  return { ...scored, weights };
}

export function applyPlan(table: Table, plan: Plan, options: ReadOptions): Scored {
  if (plan.judges && plan.items) return readLong(table, plan, plan.judges, plan.items, options);
  const scored = isOrderings(plan.layout)
    ? readOrderings(table, plan, options)
    : readScores(table, plan);
  return { ...scored, weights: plan.weights && weightsOf(table, plan.weights, plan) };
}
