// The option `columns` names the columns of values. Where judges are not columns, it may also
// name the judges to keep.
import { wholeNumber } from '../cells.js';
import { isAmong, type Names } from '../names.js';
import { without, type Column, type Columns } from '../table/columns.js';
import { statesNames, statesRoles } from '../table/stated.js';
import { findColumn, requireColumn, type Table } from '../table/table.js';
import type { ReadOptions } from '../types.js';
import { LONG_COLUMNS, longColumnsIn } from './propose-long.js';
import { isByRow, type Roles } from './roles.js';
import { rolesAround } from './usual-roles.js';

const COLUMN_POSITION = /^column \d+$/;
const JUDGE_POSITION = /^judge \d+$/;

/** Whether an entry of the option refers to a column rather than to a judge. */
export function refersToColumn(table: Table, reference: string): boolean {
  if (COLUMN_POSITION.test(reference)) return true;
  const column = findColumn(table, reference);
  if (!column) return false;
  return !JUDGE_POSITION.test(reference) || isAmong([column.heading])(reference);
}

/** The stated columns of values. The heading of packed orderings stands for all their places. */
export function statedValues(table: Table, { columns = [] }: ReadOptions): Column[] {
  const unpacked = table.columns.filter(({ isUnpacked }) => isUnpacked);
  return columns.flatMap((reference) => {
    const places = unpacked.filter(({ question }) => isAmong([question!])(reference));
    if (places.length > 0) return places;
    return refersToColumn(table, reference) ? [requireColumn(table, 'columns', reference)] : [];
  });
}

/** The entries of the option that name judges. */
export function chosenJudges(table: Table, roles: Roles, options: ReadOptions): Names {
  const { columns = [] } = options;
  if (statesNames(options)) {
    const isQuestion = isAmong(roles.values.flatMap(({ question }) => question ?? []));
    return columns.filter((one) => !refersToColumn(table, one) && !isQuestion(one));
  }
  if (roles.layout === 'long') {
    const beginsWithRoles = longColumnsIn(table, options)?.[0] === roles.judge[0];
    return beginsWithRoles ? columns.slice(LONG_COLUMNS) : columns;
  }
  if (!isByRow(roles.layout)) return [];
  // Without any stated role, a bare number is the position of a judge.
  const isJudgePosition = (one: string): boolean =>
    !statesRoles(options) && !Number.isNaN(wholeNumber(one));
  return columns.filter((one) => isJudgePosition(one) || !refersToColumn(table, one));
}

/** Among the chosen columns of judges, the one that has the items' names instead. */
function findNamesAmong(chosen: Columns, roles: Roles): Column | undefined {
  if (roles.layout !== 'judges-in-columns' || chosen.length < 2) return undefined;
  return chosen.find(
    (column) =>
      column.kind === 'text' &&
      (column === chosen[0] || column === roles.item[0] || column.values.every(Number.isNaN)),
  );
}

/** Puts the chosen columns in place of the proposed values, unless the proposal has them. */
export function withChosenColumns(table: Table, roles: Roles, options: ReadOptions): Roles {
  const { columns = [], weights } = options;
  if (roles.layout === 'long' || statesNames(options)) return roles;
  const judges = new Set(chosenJudges(table, roles, options));
  const references = columns.filter((reference) => !judges.has(reference));
  if (references.length === 0) return roles;
  const chosen = references.map((reference) => requireColumn(table, 'columns', reference));
  const names = findNamesAmong(chosen, roles);
  const around = rolesAround(table, roles.layout, without(chosen, [names]), weights);
  return names ? { ...around, item: [names] } : around;
}
