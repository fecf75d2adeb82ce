// From a table and the roles of its columns to scores. Nothing is guessed here.
import { badInput, quote } from '../../errors.js';
import { isGap, valueIn, type Decimal } from '../cells.js';
import type { Format } from '../formats/format.js';
import type { Scored } from '../listed.js';
import { areDistinct, groupsBy, isAmong, keyOf, type Names } from '../names.js';
import { counted, Unclear } from '../questions.js';
import { filledOf, type Column, type Columns } from '../table/columns.js';
import { statesNames } from '../table/stated.js';
import { addressOf, type Table } from '../table/table.js';
import type { ReadOptions } from '../types.js';
import { gather, type Mentions } from './gather.js';
import { createNumberReader } from './numbers.js';
import { isByRow, isOrderings, type Roles } from './roles.js';

type Noun = 'judge' | 'item';

/** What the functions below share. */
interface Context {
  readonly table: Table;
  readonly roles: Roles;
  readonly options: ReadOptions;
  readonly numberAt: (row: number, index: number) => number;
  readonly weightAt: (row: number, column: Column) => number;
}

/** Stands between the cells of a name that has several columns. */
const NAME_JOINER = ' / ';
const BRACED = /^\{.*\}$/;

function lineOf({ cells }: Table, row: number): string {
  return `line ${cells.lineOf(row)}`;
}

function nameAt(table: Table, row: number, columns: Columns, noun: Noun): string {
  const cellAt = ({ index }: Column): string => String(table.cells.at(row, index));
  const name =
    columns.length === 1
      ? cellAt(columns[0])
      : columns.map(cellAt).filter(Boolean).join(NAME_JOINER);
  if (name !== '') return name;
  const address = addressOf(table, row, columns[0].index);
  throw badInput(`The ${noun} on ${address} has no name. Name it, or delete the line.`);
}

function requireDistinct(names: Names, noun: Noun, where: (at: number) => string): Names {
  const seen = new Set<string>();
  for (const [at, name] of names.entries()) {
    if (seen.has(name)) {
      const places = `on ${where(names.indexOf(name))} and on ${where(at)}`;
      throw badInput(`The ${noun} ${quote(name)} stands twice: ${places}. Rename or delete one.`);
    }
    seen.add(name);
  }
  return names;
}

function namesOfRows(table: Table, columns: Columns, noun: Noun): Names {
  const { rows } = table;
  if (columns.length === 0) return Array.from(rows, (_, at) => `${noun} ${at + 1}`);
  const names = Array.from(rows, (row) => nameAt(table, row, columns, noun));
  return requireDistinct(names, noun, (at) => lineOf(table, rows[at]));
}

/** The numbers over columns of orderings, if every column has one. They may count voters. */
export function countsOver({ layout, values }: Roles): number[] | undefined {
  if (layout !== 'orderings-in-columns' || values.length < 2) return undefined;
  const counts = values.map(({ heading }) => valueIn(heading));
  return counts.every((count) => count >= 0) ? counts : undefined;
}

function namesOfColumns({ table, roles, options }: Context, noun: Noun): Names {
  const { values } = roles;
  if (table.header === false && noun === 'item') return values.map((_, at) => `item ${at + 1}`);
  const positionOf = (at: number): string => `column ${values[at].index + 1}`;
  const names = values.map(({ name }) => name);
  if (areDistinct(names)) return names;
  if (countsOver(roles) !== undefined) return names.map((_, at) => positionOf(at));
  // A user who has chosen the columns one by one knows that their headings repeat.
  const areChosen = options.columns?.length === values.length && areDistinct(values);
  if (areChosen) return names.map((name, at) => `${name} (${positionOf(at)})`);
  return requireDistinct(names, noun, positionOf);
}

function judgesOf(context: Context): Names {
  const { table, roles } = context;
  if (isByRow(roles.layout)) return namesOfRows(table, roles.judge, 'judge');
  return namesOfColumns(context, 'judge');
}

/** Reads a table in which each line names an item. Without values, the lines are in order. */
function readLines({ table, roles, options, numberAt, weightAt }: Context): Scored {
  const { judge, item, weight } = roles;
  const value = roles.values.at(0);
  const isNa = isAmong(options.na);
  const judgeAt = (row: number): string =>
    judge.length > 0 ? nameAt(table, row, judge, 'judge') : item[0].name;
  const lists = [...groupsBy(table.rows, (row) => keyOf(judgeAt(row))).values()];
  const mentions: Mentions = (visit) => {
    for (const [own, rows] of lists.entries()) {
      for (const [at, row] of rows.entries()) {
        if (item.every(({ index }) => isNa(table.cells.at(row, index)))) continue;
        const name = nameAt(table, row, item, 'item');
        visit(own, name, value ? numberAt(row, value.index) : at + 1, row, 0);
      }
    }
  };

  function weightOf([first, ...rest]: number[], column: Column): number {
    const other = rest.find((row) => weightAt(row, column) !== weightAt(first, column));
    if (other === undefined) return weightAt(first, column);
    const fault = `A judge has one weight on ${lineOf(table, first)} and another on ${lineOf(table, other)}.`;
    throw new Unclear(fault, [{ weights: false }]);
  }
  const judges = lists.map(([row]) => judgeAt(row));
  const weights = weight && Float64Array.from(lists, (rows) => weightOf(rows, weight));
  return { ...gather(judges, mentions, (row) => lineOf(table, row), options), weights };
}

/** Items that tie share a cell, as in "a = b" or "{a, b}". */
function namesIn(text: string): string[] {
  if (!text.includes('{') && !text.includes('=')) return [text];
  const names = BRACED.test(text) ? text.slice(1, -1).split(',') : text.split(' = ');
  return names.flatMap((name) => name.trim() || []);
}

function readOrderings(context: Context): Scored {
  const { table, roles, options, numberAt } = context;
  const { rows } = table;
  const { values, places } = roles;
  const byRow = isByRow(roles.layout);
  const isNa = isAmong(options.na);
  const namesAt = table.cells.map((cell) =>
    isGap(cell) || isNa(cell) ? [] : namesIn(String(cell)),
  );
  const judges = judgesOf(context);
  const placeCount = byRow ? values.length : rows.length;
  const mentions: Mentions = (visit) => {
    for (let judge = 0; judge < judges.length; judge++) {
      for (let place = 0; place < placeCount; place++) {
        const row = rows[byRow ? judge : place];
        const { index } = values[byRow ? place : judge];
        const score = places ? numberAt(row, places.index) : place + 1;
        for (const name of namesAt(row, index)) visit(judge, name, score, row, index);
      }
    }
  };
  return gather(judges, mentions, (row, index) => addressOf(table, row, index), options);
}

function readScores(context: Context, format: Format): Scored {
  const { table, roles, numberAt } = context;
  const { cells, rows } = table;
  const byRow = isByRow(roles.layout);
  const indices = Int32Array.from(roles.values, ({ index }) => index);
  const width = (filledOf(roles.values).at(-1)?.index ?? 0) + 1;
  const rowStep = byRow ? indices.length : 1;
  const columnStep = byRow ? 1 : rows.length;
  const scores = new Float64Array(rows.length * indices.length);
  for (const [at, row] of rows.entries()) {
    // A workbook's cells have addresses, so its short rows have lost no cell in the middle.
    if (cells.widthOf(row) < width && format.kind !== 'workbook') {
      const fault = `Line ${cells.lineOf(row)} has ${counted(cells.widthOf(row), 'cell')}, but others have ${width}.`;
      throw new Unclear(`${fault} Write NA where a score is missing.`, [{ separator: 'space' }]);
    }
    for (let column = 0; column < indices.length; column++) {
      scores[at * rowStep + column * columnStep] = numberAt(row, indices[column]);
    }
  }
  return {
    scores,
    items: byRow ? namesOfColumns(context, 'item') : namesOfRows(table, roles.item, 'item'),
    judges: judgesOf(context),
    isNameless: byRow ? table.header === false : roles.item.length === 0,
    whereIs: (judge, item) =>
      addressOf(table, rows[byRow ? judge : item], indices[byRow ? item : judge]),
  };
}

/** Reads every row of a table by the roles. */
export function applyRoles(
  table: Table,
  roles: Roles,
  options: ReadOptions,
  { format, decimal }: { format: Format; decimal?: Decimal },
): Scored {
  const { layout, values, weight } = roles;
  // One column of text alone is more likely a mistake than labels, unless its role is clear.
  const areLabels =
    !isOrderings(layout) &&
    (values.length > 1 || statesNames(options)) &&
    values.every(({ kind }) => kind === 'text');
  const numberAt = createNumberReader(table, values, { decimal, na: options.na, areLabels });

  function weightAt(row: number, { index }: Column): number {
    const cell = table.cells.at(row, index);
    const value = valueIn(cell, decimal ?? '.');
    if (value >= 0) return value;
    const fault = `A weight must be a number of at least 0, but ${addressOf(table, row, index)} has ${quote(String(cell))}.`;
    throw new Unclear(fault, [{ weights: false }]);
  }

  const context = { table, roles, options, numberAt, weightAt };
  if (layout === 'long' || values.length === 0) return readLines(context);
  const weights = weight && Float64Array.from(table.rows, (row) => weightAt(row, weight));
  const scored = isOrderings(layout) ? readOrderings(context) : readScores(context, format);
  return { ...scored, weights };
}
