// The first step of reading: from a table and the options to a plan.
import { badInput } from '../../errors.js';
import { choose, indexOfName } from '../names.js';
import { isDistinct, nameOf, type Column, type Table } from '../table.js';
import type { Layout, ReadOptions } from '../types.js';
import { inapplicable } from '../wording.js';
import { ASIDE, ID, RANK, WEIGHT } from '../words.js';
import { findLong } from './find-long.js';
import {
  findOrderingLayout,
  orderingColumns,
  placeColumn,
  sharingColumns,
} from './find-orderings.js';
import { findScoreLayout, isNaming, nameColumn, scoreColumns } from './find-scores.js';
import { isByRow, isOrderings, type Plan, type Wanted } from './plan.js';

function columnFor(flag: string, { columns }: Table, given: string): Column {
  return columns[choose(flag, columns.map(nameOf), given)];
}

const isHeading = ({ columns }: Table, given: string): boolean =>
  indexOfName(columns.map(nameOf), given) >= 0;
const isPosition = (given: string): boolean => /^\d+$/.test(given);

function findLayout(table: Table, options: ReadOptions, wanted: Wanted, weights?: Column): Layout {
  const scores = scoreColumns(table, wanted).filter((column) => column !== weights);
  const proper = scores.filter(({ heading }) => !WEIGHT.test(heading) && !RANK.test(heading));
  const texts = table.columns.filter(({ kind }) => kind === 'text');
  const isOneLine = table.rows.length === 1 && texts.length > Math.max(1, scores.length);
  const isUnanimous =
    texts.length > 1 && proper.length === 0 && !scores.some(({ heading }) => RANK.test(heading));
  if (
    scores.length === 0 ||
    isOneLine ||
    isUnanimous ||
    sharingColumns(table).length > proper.length
  )
    return findOrderingLayout(table, wanted);
  const { columns = [] } = options;
  try {
    return findScoreLayout(table, scores, wanted, weights !== undefined);
  } catch (error) {
    // Two columns chosen where two judges are wanted are those judges.
    if (
      wanted === 'two' &&
      columns.length === 2 &&
      columns.every((given) => isHeading(table, given))
    )
      return 'judges-in-columns';
    throw error;
  }
}

/** --columns gives the columns of judge, item and rank, or some judges, or both in that order. */
function planLong(table: Table, { columns = [], layout }: ReadOptions): Plan | undefined {
  const roles = columns.slice(0, 3);
  const isColumn = (given: string): boolean =>
    isHeading(table, given) || (isPosition(given) && Number(given) <= table.columns.length);
  if (roles.length === 3 && roles.every(isColumn)) {
    const [judges, items, ranks] = roles.map((given) => columnFor('--columns', table, given));
    const areNames = judges.kind === 'text' && items.kind === 'text' && ranks.kind === 'numbers';
    if (layout === 'long' || areNames || findLong(table, false))
      return { layout: 'long', judges, items, values: [ranks], chosen: columns.slice(3) };
  }
  const plan = findLong(table, layout === 'long');
  return plan && { ...plan, chosen: columns };
}

function planColumns(table: Table, layout: Layout, { columns }: ReadOptions, wanted: Wanted): Plan {
  const chosen = columns?.map((given) => columnFor('--columns', table, given));
  if (isOrderings(layout)) {
    const values = chosen ?? orderingColumns(table, layout);
    return { layout, values, places: placeColumn(table, values) };
  }
  const names =
    chosen && chosen.length > 1 ? chosen.find(({ kind }) => kind === 'text') : undefined;
  const values = chosen?.filter((column) => column !== names) ?? scoreColumns(table, wanted);
  return { layout, values, items: names ?? nameColumn(table, values) };
}

/** Numbers without a heading before orderings of names are ids only if they count up. */
function requireNoCounts(
  { header, columns: [first], rows }: Table,
  layout: Layout,
  values: readonly Column[],
): void {
  if (
    header !== false ||
    !isOrderings(layout) ||
    first.kind !== 'numbers' ||
    values.includes(first)
  )
    return;
  if (first.values.some((value, r) => value !== first.values[0] + r))
    throw badInput(
      `The numbers in column 1, from line ${rows[0].line}, could be ids or say how often each ordering counts. Choose with --weights 1 or --weights none.`,
    );
}

/** Where judges are rows, --columns gives headings to keep, and judges by name or position. */
function planRows(table: Table, layout: Layout, options: ReadOptions, told?: Column): Plan {
  const { columns = [] } = options;
  const isColumn = (given: string): boolean => !isPosition(given) && isHeading(table, given);
  const kept = columns.filter(isColumn).map((given) => columnFor('--columns', table, given));
  const isFrequency = (column: Column): boolean =>
    column.kind === 'numbers' && WEIGHT.test(column.heading) && !kept.includes(column);
  const frequencies = table.columns.filter(isFrequency);
  const found = isOrderings(layout)
    ? (table.unpacked ?? orderingColumns(table, layout))
    : withUnranked(table, scoreColumns(table, 'any'));
  // Among items named a to z, n is one more.
  const isLetter = (column: Column): boolean =>
    /^m$/i.test(table.columns[column.index - 1]?.heading ?? '');
  const frequency = told ?? frequencies.find((column) => !isLetter(column));
  const values = (kept.length > 0 ? kept : found).filter((column) => column !== frequency);
  const names = nameColumn(table, [...found, ...values, frequency]);
  // Repeats under a heading such as "Group" describe the judges, and do not name them.
  const isGroup = names && names.heading !== '' && !isNaming(names) && !isDistinct(table, names);
  if (options.weights === undefined) requireNoCounts(table, layout, values);
  return {
    layout,
    values,
    judges: isGroup ? undefined : names,
    weights: told ?? (options.weights === undefined ? frequency : undefined),
    chosen: columns.filter((given) => !isColumn(given)),
  };
}

/** A heading over nothing is an item that nobody ranks. */
function withUnranked(table: Table, scores: readonly Column[]): Column[] {
  const unranked = table.columns.filter(
    ({ kind, heading, index }) =>
      kind === 'empty' &&
      heading !== '' &&
      index > 0 &&
      !ASIDE.test(heading) &&
      !/name$/i.test(heading) &&
      !ID.test(heading),
  );
  return [...scores, ...unranked].sort((a, b) => a.index - b.index);
}

export function findPlan(table: Table, options: ReadOptions, wanted: Wanted): Plan {
  const weights =
    typeof options.weights === 'string'
      ? columnFor('--weights', table, options.weights)
      : undefined;
  if (table.unpacked) return planRows(table, 'orderings-in-rows', options, weights);
  const long = (options.layout ?? 'long') === 'long' ? planLong(table, options) : undefined;
  if (long) return { ...long, weights };
  const layout = options.layout ?? findLayout(table, options, wanted, weights);
  if (weights && !isByRow(layout))
    throw inapplicable(
      '--weights NAME',
      'the judges are columns, which take weights as in --weights 1,2,1',
    );
  const plan = isByRow(layout)
    ? planRows(table, layout, options, weights)
    : planColumns(table, layout, options, wanted);
  if (plan.values.length === 0)
    throw badInput(
      `No column from line ${table.rows[0].line} on holds ${isOrderings(layout) ? 'names' : 'numbers'}, as --layout ${layout} needs.`,
    );
  return plan;
}
