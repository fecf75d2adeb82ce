// Proposes the ways in which a table may have one line for each judge and item.
import { filledOf, ofKind, without, type Column, type Columns } from '../table/columns.js';
import { findColumn, referencesTo, requireColumn, type Table } from '../table/table.js';
import type { ReadOptions } from '../types.js';
import { ITEM, JUDGE, matchesAny, TIME_OR_AGE, METADATA, RANK, SCORE, WEIGHT } from '../words.js';
import {
  crossingRows,
  measureKeys,
  MIN_COVERAGE,
  tellLinesApart,
  variesWithin,
} from './long-keys.js';
import type { Proposal } from './roles.js';
import { findSharingGroups } from './shared-names.js';
import { isLabel, mayHeadPlace } from './traits.js';

/** A long table needs a judge, an item and a value. */
export const LONG_COLUMNS = 3;
/** A wider table is not searched for keys, since long tables are narrow. */
const MAX_SEARCHED_COLUMNS = 40;
/** Every pair of keys is tried with every third, which bounds their number. */
const MAX_KEY_COLUMNS = 6;
/** Each pair of keys is proposed with at most this many columns of values. */
const MAX_VALUE_COLUMNS = 4;
/** With more columns of text or of numbers, repeating names may just describe a wide table. */
const MAX_PLAIN = { texts: 4, scores: 8 };
/** Among more rows than this, real scores vary for one judge and for one item. */
const MAX_ROWS_WITHOUT_VARIATION = 20;
/** Two judges of two items have this many lines. */
const MIN_CROSSING_ROWS = 4;

/** Fewer lines of two names each may well be ballots with two places. */
const MIN_ORDERED_LINES = 8;

/** What the columns could be, before any two of them are tried together. */
interface KeyColumns {
  /** Those in which something repeats, so that they could name judges, items or parts. */
  readonly keys: Columns;
  /** Those that plainly hold names. */
  readonly named: ReadonlySet<Column | undefined>;
  readonly headedJudge?: Column;
  readonly headedItem?: Column;
  /** Whether both headings are there, and the cells bear them out. */
  readonly areHeaded: boolean;
}

/** The columns of judge and item, and of the value if the user gave it. */
interface Pair {
  readonly judge: Column;
  readonly item: Column;
  readonly value?: Column;
  /** Whether options or headings have settled the two. */
  readonly isSettled: boolean;
}

/** The columns of judge, item and value, if the option `columns` begins with three columns. */
export function longColumnsIn(table: Table, { columns = [] }: ReadOptions): Columns | undefined {
  const first = columns.slice(0, LONG_COLUMNS);
  if (first.length < LONG_COLUMNS || !first.every((one) => findColumn(table, one))) {
    return undefined;
  }
  return first.map((reference) => requireColumn(table, 'columns', reference));
}

function bearOutHeadings(filled: Columns, judge?: Column, item?: Column): boolean {
  if (!judge || !item) return false;
  if (judge.hasRepeats && item.hasRepeats) return true;
  if (filled.length > LONG_COLUMNS) return false;
  return item.hasRepeats || (judge.hasRepeats && judge.kind === 'text');
}

function findKeyColumns(table: Table): KeyColumns {
  const filled = filledOf(table.columns);
  const headable = filled.filter(({ heading }) => !METADATA.test(heading));
  const headedJudge = headable.find(({ heading }) => JUDGE.test(heading));
  const headedItem = headable.find(({ heading }) => ITEM.test(heading));
  const areHeaded = bearOutHeadings(filled, headedJudge, headedItem);

  const columns = without(filled, findSharingGroups(table.columns).flat());
  const holdsNames = (column: Column): boolean =>
    column.kind === 'text'
      ? !METADATA.test(column.heading)
      : isLabel(table, column) && !TIME_OR_AGE.test(column.heading);
  const named = new Set([headedJudge, headedItem, ...columns.filter(holdsNames)]);
  const mayHoldIds = ({ heading, values }: Column): boolean =>
    columns.length <= MAX_KEY_COLUMNS &&
    !matchesAny(heading, RANK, SCORE) &&
    values.every(Number.isInteger);

  const searched = columns.length > MAX_SEARCHED_COLUMNS ? [] : columns;
  const likely = searched.filter((column) => named.has(column));
  const possible = without(searched, likely).filter(
    (one) => one.kind === 'text' || mayHoldIds(one),
  );
  const keys = [...likely, ...possible].filter((key) => key.hasRepeats).slice(0, MAX_KEY_COLUMNS);
  return { keys, named, headedJudge, headedItem, areHeaded };
}

function findPairs(table: Table, found: KeyColumns, options: ReadOptions): Pair[] {
  const { keys, named, headedJudge, headedItem, areHeaded } = found;
  const given = longColumnsIn(table, options);
  if (given) {
    const [judge, item, value] = given;
    const fitKinds = judge.kind === 'text' && item.kind === 'text' && value.kind !== 'text';
    if (options.layout || areHeaded || fitKinds) return [{ judge, item, value, isSettled: true }];
  }

  const all = keys
    .filter((judge) => judge.distinct.length > 1)
    .flatMap((judge) => without(keys, [judge]).map((item) => ({ judge, item, isSettled: false })));
  const telling = all.filter(({ judge, item }) => tellLinesApart(judge, item));
  const needNoPart = telling.some(({ judge, item }) => named.has(judge) && named.has(item));
  if (areHeaded && (!needNoPart || tellLinesApart(headedJudge!, headedItem!))) {
    return [{ judge: headedJudge!, item: headedItem!, isSettled: true }];
  }
  // If the layout is stated and the cells show nothing, the columns are taken in their order.
  const filled = filledOf(table.columns);
  const showsNothing = !telling.some(({ item }) => item.distinct.length > 1);
  if (options.layout && filled.length === LONG_COLUMNS && showsNothing) {
    return [{ judge: filled[0], item: filled[1], isSettled: true }];
  }
  return needNoPart ? telling : all;
}

/** The columns that may divide the table into parts, with `undefined` for no parts. */
function findDividers(pair: Pair, keys: Columns, hasPart: boolean): (Column | undefined)[] {
  const { judge, item, value } = pair;
  const rows = crossingRows(judge, item);
  // Unasked, a further column divides the table only if a judge is in several of its parts.
  const mayDivide = (key: Column): boolean =>
    variesWithin(rows, key, judge) ||
    (hasPart && key.distinct.length > 1) ||
    (value !== undefined && key.isFirst);
  const dividers = without(keys, [judge, item, value]).filter(
    (key) => tellLinesApart(judge, item, key) && mayDivide(key),
  );
  const areEnough = tellLinesApart(judge, item);
  const mayBeWhole = dividers.length > 0 ? areEnough && !hasPart : areEnough || pair.isSettled;
  return mayBeWhole ? [undefined, ...dividers] : dividers;
}

/** Of several columns of numbers, the only one with some trait of scores, if there is one. */
export function singleOutValue(values: Columns, judge: Column, item: Column): Column | undefined {
  const rows = crossingRows(judge, item);
  const varies = (column: Column): boolean =>
    rows.length <= MAX_ROWS_WITHOUT_VARIATION ||
    (variesWithin(rows, column, judge) && variesWithin(rows, column, item));
  const selections = [
    values,
    values.filter(({ kind }) => kind === 'numbers'),
    values.filter(({ heading }) => matchesAny(heading, RANK, SCORE)),
    values.filter(varies),
  ];
  return selections.find(({ length }) => length === 1)?.[0];
}

/** Whether all the lines with the same entry follow each other. */
function standsInRuns({ entries, distinct }: Column): boolean {
  return entries.filter((entry, row) => entry !== entries[row - 1]).length === distinct.length;
}

/** Two columns of names alone may be a judge and an item, with each judge's lines in order. */
function proposeLinesInOrder(table: Table, { keys }: KeyColumns): Proposal[] {
  const names = ofKind(keys, 'text').filter((key) => key.distinct.length > 1 && !mayHeadPlace(key));
  const hasOnlyNames = names.length === 2 && filledOf(table.columns).length === 2;
  if (!hasOnlyNames || table.header === false || table.rows.length < MIN_ORDERED_LINES) return [];
  const judge = names.find(standsInRuns);
  const [item] = without(names, [judge]);
  if (!judge || !tellLinesApart(judge, item)) return [];
  const longKeys = { ...measureKeys(judge, item), namedCount: names.length };
  if (longKeys.coverage < MIN_COVERAGE) return [];
  const roles = { layout: 'long', judge: [judge], item: [item], values: [] } as const;
  const change = { judge: referencesTo(table, [judge]), item: referencesTo(table, [item]) };
  return [{ roles, change, longKeys }];
}

/** The readings of a table as long, where neither the judge nor the item is stated by role. */
export function proposeLong(table: Table, options: ReadOptions): Proposal[] {
  const { layout, part, weights } = options;
  if (layout !== undefined && layout !== 'long') return [];
  const isLayoutStated = layout !== undefined;
  const found = findKeyColumns(table);
  const inOrder = proposeLinesInOrder(table, found);
  if (inOrder.length > 0) return inOrder;
  const { keys, named } = found;
  const weight = typeof weights === 'string' ? requireColumn(table, 'weights', weights) : undefined;

  const filled = filledOf(table.columns);
  const isExtra = (column: Column): boolean =>
    filled.length > LONG_COLUMNS && (isLabel(table, column) || WEIGHT.test(column.heading));
  const scores = filled.filter((one) => one.kind !== 'text' && one !== weight && !isExtra(one));
  const texts = filled.filter(({ kind, heading }) => kind === 'text' && !METADATA.test(heading));
  const isPlainTable =
    texts.length > 0 &&
    texts.length <= MAX_PLAIN.texts &&
    scores.length <= MAX_PLAIN.scores &&
    texts.every((text) => keys.includes(text));

  function propose(pair: Pair, divider: Column | undefined, mayBeWhole: boolean): Proposal[] {
    const { judge, item } = pair;
    const values = pair.value
      ? [pair.value]
      : without(scores, [judge, item, divider]).slice(0, MAX_VALUE_COLUMNS);
    const likeliest = singleOutValue(values, judge, item);
    const areNamed = named.has(judge) && named.has(item) && (mayBeWhole || named.has(divider));
    const areKeysClear = pair.isSettled || isLayoutStated || (isPlainTable && areNamed);
    const areClear = areKeysClear && (likeliest !== undefined || found.areHeaded || isLayoutStated);
    const namedCount = [judge, item].filter((key) => named.has(key)).length;
    const longKeys = { ...measureKeys(judge, item, divider), namedCount };
    const isFull =
      longKeys.coverage >= MIN_COVERAGE && crossingRows(judge, item).length >= MIN_CROSSING_ROWS;
    const defiesHeadings =
      !pair.value && (found.headedJudge === item || found.headedItem === judge);
    const dividesNeedlessly = divider !== undefined && mayBeWhole;

    return values.map((value) => ({
      roles: { layout: 'long', judge: [judge], item: [item], values: [value], weight, divider },
      change: { columns: referencesTo(table, [judge, item, value]) },
      longKeys,
      isCustomary: isLayoutStated && judge.index < item.index,
      isFarFetched: defiesHeadings || (likeliest ?? value) !== value || !(areKeysClear || isFull),
      needsRankings: dividesNeedlessly || !(areClear || (defiesHeadings && isFull)),
    }));
  }

  return findPairs(table, found, options).flatMap((pair) => {
    const dividers = findDividers(pair, keys, Boolean(part));
    return dividers.flatMap((divider) => propose(pair, divider, dividers.includes(undefined)));
  });
}
