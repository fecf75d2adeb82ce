// Proposes roles for the other columns, where the user has stated the judge, the item or both.
import { numberInLabel } from '../cells.js';
import type { Wanted } from '../listed.js';
import { inapplicable, some, Unclear, wrongOption } from '../questions.js';
import { filledOf, ofKind, without, type Column, type Columns } from '../table/columns.js';
import { twoRoles } from '../table/stated.js';
import { referencesTo, requireColumn, type Table } from '../table/table.js';
import type { Layout, ReadOptions } from '../types.js';
import { matchesAny, NUMBERED_RANK, PLACE } from '../words.js';
import { refersToColumn, statedValues } from './columns-option.js';
import {
  countCombinations,
  crossingRows,
  joinColumns,
  measureKeys,
  tellLinesApart,
  variesWithin,
} from './long-keys.js';
import { singleOutValue } from './propose-long.js';
import { namesOutweighNumbers, proposeOrderings } from './propose-orderings.js';
import { proposeScores } from './propose-scores.js';
import { isByColumn, isByRow, isOrderings, type Proposal } from './roles.js';
import { isLabel } from './traits.js';
import { findScoreColumns, rolesAround } from './usual-roles.js';

/** Each role that is left open is tried with at most this many columns, to bound the time. */
const MAX_TRIED_COLUMNS = 12;

/** What is stated, beyond the judge and the item that the table itself has. */
interface Statement {
  readonly table: Table;
  readonly options: ReadOptions;
  readonly values: Columns;
  readonly weight?: Column;
  /** The columns that are not empty and have no role yet. */
  readonly free: Columns;
}

/** Whether every entry has one number, as "Platz 2" has. */
function holdsLabels({ kind, distinct }: Column): boolean {
  return kind === 'text' && distinct.every((entry) => !Number.isNaN(numberInLabel(entry)));
}

function noValues({ table, options, free }: Statement): Unclear {
  const skip = [...(options.skip ?? []), ...referencesTo(table, free)];
  const names = some(free.map(({ name }) => name));
  const fault = `No column has ranks or scores. If the lines are in order, with the best first, leave out ${names}.`;
  return new Unclear(fault, [{ skip }]);
}

/** Whether a column sorts the lines into groups, as a week does and a measurement does not. */
function formsGroups({ distinct, entries }: Column): boolean {
  return distinct.length > 1 && 2 * distinct.length <= entries.length;
}

/** The columns that may divide a long table into parts. None is needed if no pair repeats. */
function findDividers(options: ReadOptions, judge: Column, item: Column, free: Columns): Columns {
  const hasPart = options.part !== undefined;
  if (!hasPart && (options.repeats || tellLinesApart(judge, item))) return [];
  if (hasPart && free.length === 1) return free;
  const telling = free
    .slice(0, MAX_TRIED_COLUMNS)
    .filter(formsGroups)
    .filter((column) => tellLinesApart(judge, item, column));
  const rows = crossingRows(judge, item);
  const counts = telling.map((column) => countCombinations(rows, [judge, item, column]));
  return telling.filter((_, at) => counts[at] === Math.max(...counts));
}

/** The columns that could be the values of a long table. */
function possibleValues({ table, values }: Statement, free: Columns): Columns {
  if (values.length > 0) return values;
  const numbers = ofKind(free, 'numbers', 'measures');
  const unlabelled = numbers.filter((column) => !isLabel(table, column));
  const found = [unlabelled, numbers].find(({ length }) => length > 0) ?? free.filter(holdsLabels);
  return found.slice(0, MAX_TRIED_COLUMNS);
}

function proposeLongWith(statement: Statement, judge: Columns, item: Columns): Proposal[] {
  const { table, options, weight } = statement;
  const free = without(statement.free, [...judge, ...item]);
  const judgeKey = joinColumns(judge);
  const itemKey = joinColumns(item);
  const values = possibleValues(statement, free);
  const likeliest = singleOutValue(values, judgeKey, itemKey);
  // Without any further column, each judge's lines are an ordering.
  const valueLists = values.length === 0 && free.length === 0 ? [[]] : values.map((one) => [one]);

  return valueLists.flatMap((own) => {
    const dividers = findDividers(options, judgeKey, itemKey, without(free, own));
    return (dividers.length > 0 ? dividers : [undefined]).map((divider): Proposal => {
      const rivals = referencesTo(table, without(dividers, [divider]));
      const change = {
        ...(table.judge.length === 0 && { judge: referencesTo(table, judge) }),
        ...(table.item.length === 0 && { item: referencesTo(table, item) }),
        ...(values.length > 1 && { columns: referencesTo(table, own) }),
        ...(rivals.length > 0 && { skip: [...(options.skip ?? []), ...rivals] }),
      };
      const namedCount = ofKind([judgeKey, itemKey], 'text').length;
      return {
        roles: { layout: 'long', judge, item, values: own, weight, divider },
        change,
        longKeys: { ...measureKeys(judgeKey, itemKey, divider), namedCount },
        isFarFetched: likeliest !== undefined && likeliest !== own[0],
      };
    });
  });
}

/** Asks what to do if a judge and an item have several lines, which differ in further columns. */
function requireOneLineEach({ table, options, free }: Statement, { roles }: Proposal): void {
  if (options.repeats || roles.divider) return;
  const judge = joinColumns(table.judge);
  const item = joinColumns(table.item);
  if (tellLinesApart(judge, item)) return;
  const rows = crossingRows(judge, item);
  const pair = joinColumns([judge, item]);
  const further = without(free, roles.values)
    .slice(0, MAX_TRIED_COLUMNS)
    .filter((column) => formsGroups(column) && variesWithin(rows, column, pair));
  if (further.length === 0) return;

  const changes = referencesTo(table, further).flatMap((name, at): ReadOptions[] => {
    const firstValue = String(table.cells.at(table.rows[0], further[at].index));
    return [
      { where: { ...options.where, [name]: firstValue } },
      { judge: [...options.judge!, name] },
    ];
  });
  const names = some(further.map(({ name }) => name));
  throw new Unclear(`A judge has several lines for an item, which differ in ${names}.`, changes);
}

/** Names repeat in a long table. A fraction that repeats is a score that does so by chance. */
function mayBeKey({ hasRepeats, kind, values }: Column): boolean {
  return hasRepeats && !(kind === 'numbers' && values.some((value) => value % 1 > 0));
}

/** A table is long if the stated names repeat throughout, and one more column tells lines apart. */
function proposeLongWithOneKey(statement: Statement): Proposal[] {
  const { table, options, values, free } = statement;
  const hasJudge = table.judge.length > 0;
  const stated = joinColumns(hasJudge ? table.judge : table.item);
  if (options.layout !== 'long') {
    const repeatsThroughout = 2 * stated.distinct.length <= stated.entries.length;
    const hasFewValues = values.length === 1 || ofKind(free, 'numbers').length <= 2;
    if (options.layout || !repeatsThroughout || values.length > 1 || !hasFewValues) return [];
  }
  const keys = free
    .slice(0, MAX_TRIED_COLUMNS)
    .filter((key) => options.layout === 'long' || mayBeKey(key));
  return keys
    .flatMap((key) =>
      hasJudge
        ? proposeLongWith(statement, table.judge, [key])
        : proposeLongWith(statement, [key], table.item),
    )
    .filter(({ roles }) => {
      const areEnough = tellLinesApart(joinColumns(roles.judge), joinColumns(roles.item));
      return areEnough || roles.divider !== undefined;
    });
}

/** What the values in a judge's row may be. Numbers under headings of places may be ids. */
export function layoutsOfRow(values: Columns): Layout[] {
  if (values.some(({ isUnpacked }) => isUnpacked)) return ['orderings-in-rows'];
  if (2 * ofKind(values, 'text').length > filledOf(values).length) return ['orderings-in-rows'];
  const mayBeIds = values.every(({ heading }) => matchesAny(heading, PLACE, NUMBERED_RANK));
  return mayBeIds ? ['judges-in-rows', 'orderings-in-rows'] : ['judges-in-rows'];
}

function proposeRows(statement: Statement, wanted: Wanted): Proposal[] {
  const { table, options, values } = statement;
  if (values.length > 0) {
    const layouts = options.layout ? [options.layout] : layoutsOfRow(values);
    return layouts.map((layout) => ({
      roles: rolesAround(table, layout, values, options.weights),
    }));
  }
  const hasNames =
    table.columns.some(({ isUnpacked }) => isUnpacked) || namesOutweighNumbers(table, wanted);
  const likely: Layout[] = hasNames
    ? ['orderings-in-rows']
    : layoutsOfRow(findScoreColumns(table, 'any'));
  return (options.layout ? [options.layout] : likely).flatMap((layout) => {
    const propose = isOrderings(layout) ? proposeOrderings : proposeScores;
    const proposals = propose(table, { ...options, layout }, wanted);
    return proposals.filter(({ roles }) => roles.layout === layout);
  });
}

function proposeColumns(statement: Statement, wanted: Wanted): Proposal[] {
  const { table, options, free } = statement;
  if (
    options.layout === 'orderings-in-columns' ||
    (statement.values.length === 0 && free.length === 0)
  ) {
    return [{ roles: { layout: 'orderings-in-columns', judge: [], item: table.item, values: [] } }];
  }
  const possible = [statement.values, findScoreColumns(table, wanted), free.filter(holdsLabels)];
  const values = possible.find(({ length }) => length > 0);
  if (!values) throw noValues(statement);
  return [{ roles: rolesAround(table, 'judges-in-columns', values) }];
}

function requireFittingLayout({ judge, item }: Table, layout?: Layout): void {
  if (layout && judge.length > 0 && isByColumn(layout)) {
    throw inapplicable('layout', 'a column names the judges, so that they are not columns');
  }
  if (layout && item.length > 0 && isByRow(layout)) {
    throw inapplicable('layout', 'a column names the items, so that a row is not a judge');
  }
}

/** The readings that agree with a stated judge or item. */
export function proposeStated(table: Table, options: ReadOptions, wanted: Wanted): Proposal[] {
  const { layout, weights, columns = [], part } = options;
  requireFittingLayout(table, layout);
  const values = statedValues(table, options);
  const weight = typeof weights === 'string' ? requireColumn(table, 'weights', weights) : undefined;
  if (weight && values.includes(weight)) throw twoRoles(weight.name, 'columns', 'weights');
  const free = without(filledOf(table.columns), [...values, weight]);
  const statement = { table, options, values, weight, free };

  if (table.judge.length > 0 && table.item.length > 0) {
    if (values.length > 1) {
      const each = referencesTo(table, values).map((one) => ({ columns: [one] }));
      const fault = `gives ${values.length} columns, but a judge and an item take one of values`;
      throw wrongOption('columns', fault, each);
    }
    const proposals = proposeLongWith(statement, table.judge, table.item);
    if (proposals.length === 0) throw noValues(statement);
    requireOneLineEach(statement, proposals[0]);
    return proposals;
  }
  const long = proposeLongWithOneKey(statement);
  if (long.length > 0 || layout === 'long') return long;
  if (table.judge.length > 0) return proposeRows(statement, wanted);
  // Here the judges are columns, so every entry of the option must be one.
  const stray = columns.find((reference) => !refersToColumn(table, reference));
  if (stray !== undefined && part === undefined) requireColumn(table, 'columns', stray);
  return proposeColumns(statement, wanted);
}
