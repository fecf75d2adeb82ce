// Shows how inputs are read, or how far reading them gets: the top of each table, the role of each
// column, the rule that decided, and the options that state those roles.
import { flagsFor } from '../text/flags.js';
import { definedOnly } from './choices.js';
import type { InputReader, Progress } from './input.js';
import type { Settled } from './judges.js';
import type { Wanted } from './listed.js';
import { findName } from './names.js';
import { Unclear, unclearOf, type Say } from './questions.js';
import { normalize, RankingsReader } from './reader.js';
import { skippedColumns } from './roles/notes.js';
import { layoutsOfRow } from './roles/propose-stated.js';
import { isByRow, type Roles } from './roles/roles.js';
import { wholeGrid } from './table/body.js';
import { columnsOf, type Column, type Columns } from './table/columns.js';
import { columnNamesOf, distinctCells, referencesIn, ROLE_OPTIONS } from './table/stated.js';
import { referencesAmong, referenceTo, type Table } from './table/table.js';
import type { Input, Inspection, ReadOptions, Role, TableView } from './types.js';

/** How much of a table is shown. The values are those from which a filter can be chosen. */
const SHOWN = { rows: 10, columns: 200, values: 100 };
/** The values are taken from at most this many cells, so that a large table is shown at once. */
const MAX_SEARCHED_CELLS = 10_000_000;
const STATED_ROLES = { judge: 'judge', item: 'item', skip: 'skip', where: 'filter' } as const;

/** The roles that the options state, as far as their columns exist. */
function statedRoles(
  names: readonly string[],
  options: ReadOptions,
): Map<number | undefined, Role> {
  const roles = new Map<number | undefined, Role>();
  for (const reference of options.columns ?? []) roles.set(findName(names, reference), 'value');
  if (typeof options.weights === 'string') roles.set(findName(names, options.weights), 'weight');
  for (const option of ROLE_OPTIONS) {
    for (const reference of referencesIn(options, option)) {
      roles.set(findName(names, reference), STATED_ROLES[option]);
    }
  }
  return roles;
}

function roleOf(index: number, table: Table, roles: Roles): Role {
  const isAmong = (columns: readonly (Column | undefined)[]): boolean =>
    columns.some((column) => column?.index === index);
  if (isAmong(roles.judge)) return 'judge';
  if (isAmong(roles.item)) return 'item';
  if (isAmong([roles.weight])) return 'weight';
  if (isAmong([roles.divider]) || table.stated.get(index) === 'where') return 'filter';
  return isAmong(roles.values) || isAmong([roles.places]) ? 'value' : 'skip';
}

/** The input's columns, before reading a survey's question renames or empties them. */
function originalColumns({ table, body, opened }: Progress): Columns {
  if (table) {
    const isOriginal = table.allColumns.every(
      ({ heading }, at) => heading === table.body.headings[at].heading,
    );
    return isOriginal ? table.allColumns : columnsOf(table.body, 0);
  }
  if (!opened || !('rows' in opened) || opened.rows.height === 0) return [];
  return columnsOf(body ?? wholeGrid(opened), 0);
}

function viewOf(name: string, progress: Progress, options: ReadOptions): TableView[] {
  const { opened, table, roles } = progress;
  if (!opened) return [];
  const format = opened.format.description;
  if (!('rows' in opened)) {
    return [
      { name, format, lines: [], rowCount: opened.orders.length, columns: [], columnCount: 0 },
    ];
  }
  const body = table?.body ?? progress.body ?? wholeGrid(opened);
  const { cells, rows } = table ?? body;
  const shownRows = [...rows.subarray(0, SHOWN.rows)];
  const all = originalColumns(progress);
  const shown = all.slice(0, SHOWN.columns);
  const searched = { ...body, rows: body.rows.subarray(0, MAX_SEARCHED_CELLS / shown.length) };
  const stated = statedRoles(columnNamesOf(body), options);
  const columns = shown.map((column) => ({
    heading: column.heading,
    reference: referenceTo(all, column),
    role: table && roles ? roleOf(column.index, table, roles) : (stated.get(column.index) ?? null),
    kind: column.kind,
    cells: shownRows.map((row) => String(cells.at(row, column.index))),
    values: distinctCells(searched, column.index, SHOWN.values),
  }));
  const lines = shownRows.map((row) => cells.lineOf(row));
  return [{ name, format, lines, rowCount: rows.length, columns, columnCount: all.length }];
}

/** Whether the roles alone leave the layout open. */
function needsLayout({ layout, judge, item, values }: Roles): boolean {
  if (judge.length === 0 && item.length === 0) return true;
  if (isByRow(layout)) return layoutsOfRow(values).join() !== layout;
  return false;
}

/** The options that state the roles of one input, if it has come that far. */
function roleOptionsOf(progress: Progress, options: ReadOptions): ReadOptions | undefined {
  const { table, roles, part } = progress;
  if (!table || !roles) return undefined;
  // A single column needs no roles. It may come from a list that was written on one line.
  if (table.allColumns.length === 1 && table.stated.size === 0) return { layout: roles.layout };
  const all = originalColumns(progress);
  function references(columns: Columns): string[] | undefined {
    const originals = columns.map(({ index }) => all[index]);
    return columns.length > 0 ? referencesAmong(all, originals) : undefined;
  }
  const isAmbiguous = (name: string): boolean =>
    findName(columnNamesOf(table.body), name) !== undefined;
  const { judges = [] } = progress;
  const columns = [
    ...(references(roles.values) ?? []),
    ...judges.map(({ name, position }) => (isAmbiguous(name) ? `judge ${position}` : name)),
  ];
  return {
    layout: needsLayout(roles) ? roles.layout : undefined,
    judge: references(roles.judge),
    item: references(roles.item),
    columns: columns.length > 0 ? columns : undefined,
    weights: roles.weight ? references([roles.weight])![0] : options.weights,
    skip: references(skippedColumns(table, roles)),
    part,
  };
}

/** The options that repeat a reading, with the roles stated if all inputs have the same. */
function repeatingOptions(
  progresses: readonly Progress[],
  options: ReadOptions,
  settled?: Settled,
): ReadOptions {
  const known = { ...definedOnly(settled?.found ?? {}), ...options };
  const each = progresses.map((progress) => roleOptionsOf(progress, options));
  const areAlike = new Set(each.map((own) => JSON.stringify(own))).size === 1;
  if (!areAlike || !each[0]) return known;
  // A format's own header and direction would be lost once the roles are stated.
  const { highestFirst = progresses[0].implied?.highestFirst } = known;
  return definedOnly({ ...known, highestFirst, ...each[0], part: each[0].part ?? options.part });
}

/** The progress of each input. Those after a refused one have not been read yet. */
function progressOf(reader: InputReader, options: ReadOptions, isOneOfSeveral: boolean): Progress {
  if (reader.progress.opened || !isOneOfSeveral) return reader.progress;
  try {
    reader.list(options);
  } catch (error) {
    // Only the first refusal is reported. This throws again if the error is a bug.
    unclearOf(error);
  }
  return reader.progress;
}

/**
 * Shows how some inputs are read. An input that is refused gives a `refusal`, with its table if it
 * has one. Only an input that is too large to open is an error.
 */
export function inspect(
  inputs: readonly Input[],
  wanted: Wanted,
  given: ReadOptions,
  say: Say = flagsFor,
): Inspection {
  const options = normalize(given);
  const reader = new RankingsReader(inputs, wanted, say);
  let result: Settled | Unclear;
  try {
    result = reader.attempt(options);
  } catch (error) {
    result = unclearOf(error);
  }

  // Trying choices reads the inputs again, so the progress is taken first.
  const { readers } = reader.lister;
  const progresses = readers.map((one) => progressOf(one, options, readers.length > 1));
  const tables = readers.flatMap(({ input }, at) => viewOf(input.name, progresses[at], options));
  const decided = progresses.find(({ reason }) => reason)?.reason;
  const rule = decided ? { name: decided.name, reason: decided.reason } : null;

  if (!(result instanceof Unclear)) {
    const repeating = repeatingOptions(progresses, options, result);
    const { reading } = reader.resultOf(result, options);
    return { tables, rule, options: repeating, reading, refusal: null };
  }
  const repeating = repeatingOptions(progresses, options);
  const refusal = reader.refusalFor(result, options);
  if (tables.length === 0 && result.code !== 'BAD_USER_INPUT') {
    throw new Unclear(refusal.question, [], result.code);
  }
  return { tables, rule, options: repeating, reading: null, refusal };
}
