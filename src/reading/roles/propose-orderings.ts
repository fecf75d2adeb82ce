// Proposes the ways in which a table of names may hold one ordering in each row or column.
import type { Wanted } from '../listed.js';
import { ofKind, union, type Column, type Columns } from '../table/columns.js';
import type { Table } from '../table/table.js';
import type { ReadOptions } from '../types.js';
import { ID, JUDGE, matchesAny, NAME, RANK, WEIGHT } from '../words.js';
import type { Proposal } from './roles.js';
import { findSharingGroups, repeatShare, textColumnsOf } from './shared-names.js';
import { isLabel, isRunningNumber, mayHeadPlace } from './traits.js';
import { findScoreColumns, findWeightColumn, rolesAround } from './usual-roles.js';

/** Columns that repeat each other in this share of the rows say the same, and are no places. */
const COPY_SHARE = 0.5;
/** It takes this many constant columns to suggest judges who all give the same ordering. */
const MIN_UNANIMOUS_PLACES = 3;

/** Whether the names of a table are more likely to hold the rankings than its numbers are. */
export function namesOutweighNumbers(table: Table, wanted: Wanted): boolean {
  const sharing = new Set(findSharingGroups(table.columns).flat());
  const scores = findScoreColumns(table, wanted).filter((column) => !sharing.has(column));
  if (scores.length === 0) return true;
  const textCount = ofKind(table.columns, 'text').length;
  if (textCount > 1 && scores.every(({ heading }) => WEIGHT.test(heading))) return true;
  if (table.rows.length === 1 && textCount > scores.length) return true;
  return sharing.size > scores.filter(({ heading }) => !matchesAny(heading, WEIGHT, RANK)).length;
}

function areCopies([first, ...others]: Columns): boolean {
  const copied = first.entries.filter((entry, row) =>
    others.every(({ entries }) => entries[row] === entry),
  );
  return copied.length >= COPY_SHARE * first.entries.length;
}

/** The columns that share names, without those that copy each other as a ward and its code do. */
function findSharingPlaces(table: Table): Set<Column> {
  const groups = findSharingGroups(table.columns);
  const varied = groups.filter((group) => repeatShare(group) < COPY_SHARE);
  // A mark such as "undervote" repeats in most ballots too, but does not fill them.
  const uncopied = groups.filter((group) => !areCopies(group));
  const places = [varied, uncopied].find(({ length }) => length > 0) ?? groups;
  return new Set(places.flat());
}

/** The columns that are places, if each row is an ordering. */
function findPlaceColumns(table: Table, numbers: Columns): Column[] {
  const hasHeader = table.header !== false;
  const isOneRow = table.rows.length === 1;
  const sharing = findSharingPlaces(table);
  const grouped = new Set(findSharingGroups(table.columns).flat());
  const arePlacesHeaded = [...sharing].every(mayHeadPlace);
  const texts = textColumnsOf(table.columns).filter((column) => {
    if (matchesAny(column.heading, JUDGE, NAME, ID)) return false;
    if (sharing.has(column) || mayHeadPlace(column) || isOneRow) return true;
    if (!hasHeader) return !column.isFirst || column.hasRepeats;
    // Unanimous judges share no name between two places.
    if (sharing.size === 0) return column.heading !== '';
    return !arePlacesHeaded && column.distinct.length === 1 && !grouped.has(column);
  });
  if (numbers.length === 0) return texts;

  // A name such as 1917 can fill most of a place, which then looks like a column of numbers.
  const textIndices = new Set(texts.map(({ index }) => index));
  const names = new Set(texts.flatMap((column) => column.distinct));
  const standsAmongPlaces = ({ isFirst, index }: Column): boolean =>
    !hasHeader && (isOneRow || (!isFirst && textIndices.has(index + 1)));
  const isPlace = (column: Column): boolean =>
    mayHeadPlace(column) || standsAmongPlaces(column) || names.has(column.entries[0]);
  return union(texts, numbers.filter(isPlace));
}

/** Numbers before orderings with no header are ids if they count up, and else may be weights. */
function weightChanges(table: Table, places: Columns, options: ReadOptions): ReadOptions[] {
  const [first] = table.columns;
  const isOpen = table.header === false && table.rows.length > 1 && options.weights === undefined;
  const mayBeWeights =
    isOpen && first?.kind === 'numbers' && first !== places[0] && !isRunningNumber(first);
  return mayBeWeights ? [{ weights: String(first.index + 1) }, { weights: false }] : [{}];
}

/** Where nothing else decides, the wanted number of judges does, and then the kind of headings. */
function customaryWay(
  table: Table,
  places: Columns,
  judges: Columns,
  wanted: Wanted,
): 'rows' | 'columns' | undefined {
  const hasTwoRows = table.rows.length === 2;
  const hasTwoColumns = judges.length === 2;
  if (wanted === 'two' && hasTwoRows !== hasTwoColumns) return hasTwoRows ? 'rows' : 'columns';
  if (table.header === false) return undefined;
  return places.every(mayHeadPlace) ? 'rows' : 'columns';
}

/** The readings of a table's cells as the names of items, with the best first. */
export function proposeOrderings(table: Table, options: ReadOptions, wanted: Wanted): Proposal[] {
  const { layout, weights } = options;
  const unpacked = table.columns.filter(({ isUnpacked }) => isUnpacked);
  if (unpacked.length > 0) {
    return [{ roles: rolesAround(table, 'orderings-in-rows', unpacked, weights) }];
  }

  const groups = findSharingGroups(table.columns);
  const texts = textColumnsOf(table.columns);
  const isFarFetched = !layout && !namesOutweighNumbers(table, wanted);
  if (isFarFetched && groups.length === 0) {
    const constant = texts.filter((column) => column.distinct.length < 2);
    if (constant.length < MIN_UNANIMOUS_PLACES) return [];
  }

  const weight = layout === 'orderings-in-columns' ? undefined : findWeightColumn(table, weights);
  const numbers = ofKind(table.columns, 'numbers').filter(
    (column) => column !== weight && !isLabel(table, column) && !RANK.test(column.heading),
  );
  const areIds = layout !== undefined && groups.length === 0 && numbers.length > texts.length;
  const nameColumns = groups.length > 0 ? union(groups.flat()) : texts;
  const places = areIds ? numbers : findPlaceColumns(table, numbers);
  const judges = areIds ? numbers : nameColumns;
  const custom = customaryWay(table, places, judges, wanted);
  const isOneRow = table.rows.length === 1;

  const proposals: Proposal[] = [];
  const isOneColumn = !isOneRow && judges.length === 1 && places.length <= 1;
  if (layout || !isOneColumn) {
    const roles = rolesAround(table, 'orderings-in-rows', places, weights);
    const isCustomary = custom === 'rows';
    for (const change of weightChanges(table, places, options)) {
      proposals.push({ roles, change, isFarFetched, needsRankings: isFarFetched, isCustomary });
    }
  }
  if (layout || !isOneRow) {
    // A name that repeats down a column, while none repeats in a row, shows that rows are meant.
    const areRowsMeant =
      !layout &&
      places.length > 1 &&
      places.some((column) => column.hasRepeats) &&
      repeatShare(places) === 0;
    proposals.push({
      roles: rolesAround(table, 'orderings-in-columns', judges),
      isFarFetched: isFarFetched || areRowsMeant,
      needsRankings: isFarFetched,
      isCustomary: custom === 'columns',
    });
  }
  return proposals;
}
