// What a user should know of a reading: what it skips, and how it takes the numbers.
import { quote } from '../../errors.js';
import { isGap, type Decimal } from '../cells.js';
import type { Scored } from '../listed.js';
import { counted, type Phrase } from '../questions.js';
import { examinedLists, isRanking } from '../rankings.js';
import { without, type Column, type Columns } from '../table/columns.js';
import { addressOf, type Table } from '../table/table.js';
import type { CellKind, Skipped } from '../types.js';
import { isOrderings, type Roles } from './roles.js';

const CONTENTS: Record<CellKind, string> = {
  empty: 'nothing',
  numbers: 'the numbers',
  measures: 'the text',
  text: 'the text',
};

/** Those of some columns that have no role, though they have cells or a heading. */
export function unusedColumns(columns: Columns, roles: Roles): Column[] {
  const { values, item, judge, weight, places, divider } = roles;
  const unused = without(columns, [...values, ...item, ...judge, weight, places, divider]);
  return unused.filter(({ kind, heading }) => kind !== 'empty' || heading !== '');
}

/** The columns that are left out, whether the user or the reader chose so. Filters are not. */
export function skippedColumns(table: Table, roles: Roles): Column[] {
  const unused = unusedColumns(table.allColumns, roles);
  return unused.filter(({ index }) => table.stated.get(index) !== 'where');
}

/** NA in an ordering is no item, though it could be meant as one, so the first is reported. */
function firstMarkedGap(table: Table, { layout, values }: Roles): Skipped[] {
  if (!isOrderings(layout)) return [];
  const isMarked = table.cells.map((cell) => cell !== '' && isGap(cell));
  for (const row of table.rows) {
    const column = values.find(({ index }) => isMarked(row, index));
    if (!column) continue;
    const cell = quote(String(table.cells.at(row, column.index)));
    const what = `${cell}, and any later cell like it, as an empty place`;
    return [{ where: addressOf(table, row, column.index), what }];
  }
  return [];
}

/** Everything of the input that is not among the rankings. */
export function skippedBy(table: Table, roles: Roles): Skipped[] {
  const columns = skippedColumns(table, roles).map(({ index, heading, kind }) => ({
    where: `column ${index + 1}`,
    what: heading === '' ? CONTENTS[kind] : `${CONTENTS[kind]} under ${quote(heading)}`,
  }));
  return [...table.skipped, ...columns, ...firstMarkedGap(table, roles)];
}

/** Says how many rows the filters keep, if there are filters. */
export function notesOnFilters({ stated, allColumns, cells, rows, body }: Table): Phrase[] {
  const conditions = [...stated]
    .filter(([, option]) => option === 'where')
    .map(([at]) => `${quote(allColumns[at].name)} is ${quote(String(cells.at(rows[0], at)))}`);
  if (conditions.length === 0) return [];
  const count = `${rows.length} of ${counted(body.rows.length, 'row')}`;
  return [`Only the rows in which ${conditions.join(' and ')} were read: ${count}.`];
}

/** Says how the cells were understood. */
export function notesOn(roles: Roles, scored: Scored, decimal?: Decimal): Phrase[] {
  const { layout, values, item, weight } = roles;
  const notes: Phrase[] = [];
  if (values.length === 0) {
    notes.push('The lines were taken to be in order, with the best first.');
  } else if (isOrderings(layout)) {
    notes.push('Each ordering begins with its best.');
    if (values.every(({ kind }) => kind === 'numbers')) {
      notes.push('The numbers were taken as the ids of items, not as ranks.');
    }
  } else if (item.length === 0 && examinedLists(scored).every(isRanking)) {
    const asIds = layout === 'judges-in-rows' ? 'orderings-in-rows' : 'orderings-in-columns';
    notes.push(
      (say) => `The numbers were taken as ranks. For ids in order, give ${say({ layout: asIds })}.`,
    );
  }
  if (weight) {
    const fact = `${quote(weight.name)} says how many times each judge counts`;
    notes.push((say) => `${fact} (${say({ weights: false })} ignores it).`);
  }
  if (decimal === ',') notes.push('The comma is the decimal mark.');
  return notes;
}
