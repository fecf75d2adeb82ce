// The options that give columns a role by name: `judge`, `item`, `skip` and `where`.
import { quote } from '../../errors.js';
import { keyOf, MAX_LISTED_NAMES, requireName, type Names } from '../names.js';
import { some, Unclear, wrongOption } from '../questions.js';
import type { ReadOptions } from '../types.js';
import type { Body } from './columns.js';

/** The options that take columns out of the search for the values. */
export const ROLE_OPTIONS = ['judge', 'item', 'skip', 'where'] as const;
export type RoleOption = (typeof ROLE_OPTIONS)[number];

/** For the index of each column that is named, the option that names it, in the order given. */
export type StatedColumns = ReadonlyMap<number, RoleOption>;

/** The columns that one option names, as the user wrote them. */
export function referencesIn(options: ReadOptions, option: RoleOption): Names {
  return option === 'where' ? Object.keys(options.where ?? {}) : (options[option] ?? []);
}

/** The columns that any of the four options names, as the user wrote them. */
export function statedReferences(options: ReadOptions): Names {
  return ROLE_OPTIONS.flatMap((option) => referencesIn(options, option));
}

/** Whether any of the four options names a column. */
export function statesRoles(options: ReadOptions): boolean {
  return ROLE_OPTIONS.some((option) => referencesIn(options, option).length > 0);
}

/** Whether the column of the judges or of the items is stated. */
export function statesNames({ judge = [], item = [] }: ReadOptions): boolean {
  return judge.length > 0 || item.length > 0;
}

/** The name of each column: its heading, or else such as "column 2". */
export function columnNamesOf({ headings }: Body): Names {
  return headings.map(({ heading }, index) => heading || `column ${index + 1}`);
}

/** The error for a column that two options name. */
export function twoRoles(
  column: string,
  first: keyof ReadOptions,
  second: keyof ReadOptions,
): Unclear {
  return new Unclear(
    (say) =>
      `A column has one role, but ${quote(column)} is given to both ${say(first)} and ${say(second)}.`,
    [{ [second]: undefined }, { [first]: undefined }],
  );
}

/** Finds the columns that the options name. It refuses one that is missing or has two roles. */
export function findStatedColumns(names: Names, options: ReadOptions): StatedColumns {
  const stated = new Map<number, RoleOption>();
  for (const option of ROLE_OPTIONS) {
    for (const reference of referencesIn(options, option)) {
      const index = requireName(option, names, reference);
      const earlier = stated.get(index) ?? option;
      if (earlier !== option) throw twoRoles(names[index], earlier, option);
      stated.set(index, option);
    }
  }
  return stated;
}

/** The first `most` different cells of a column. */
export function distinctCells({ cells, rows }: Body, index: number, most: number): string[] {
  const found = new Set<string>();
  for (const row of rows) {
    found.add(String(cells.at(row, index)));
    if (found.size === most) break;
  }
  return [...found];
}

/** The rows that pass every filter. It refuses a value that no row has. */
export function filterRows(body: Body, names: Names, where: ReadOptions['where'] = {}): Int32Array {
  const keyAt = body.cells.map(keyOf);
  let { rows } = body;
  for (const [reference, value] of Object.entries(where)) {
    const index = requireName('where', names, reference);
    const key = keyOf(String(value).trim());
    const passing = rows.filter((row) => keyAt(row, index) === key);
    if (passing.length === 0) {
      const values = distinctCells({ ...body, rows }, index, Infinity);
      const among =
        rows.length < body.rows.length ? ' in the rows that the other filters keep' : '';
      const fault = `asks for ${quote(String(value))}, but${among} ${quote(names[index])} has only ${some(values, MAX_LISTED_NAMES)}`;
      const offered = values.slice(0, MAX_LISTED_NAMES);
      const instead = offered.map((other) => ({ where: { ...where, [reference]: other } }));
      throw wrongOption('where', fault, instead);
    }
    rows = passing;
  }
  return rows;
}
