// The model of a table: each column has one role, and a layout follows from the roles.
import type { Column, Columns } from '../table/columns.js';
import type { Layout, ReadOptions } from '../types.js';

/** The role of each column. A column that is not mentioned is left out. */
export interface Roles {
  readonly layout: Layout;
  /** The columns that together name the judge. Without any, judges are columns or are numbered. */
  readonly judge: Columns;
  /** The columns that together name the item. */
  readonly item: Columns;
  /** The ranks or scores, or the names in an ordering. Without any, the lines are in order. */
  readonly values: Columns;
  readonly weight?: Column;
  /** The places beside orderings in columns, which may show ties. */
  readonly places?: Column;
  /** The column whose values divide a long table into parts, such as topics or weeks. */
  readonly divider?: Column;
}

/** What a proposer found out about the columns of judge and item in a long table. */
export interface LongKeys {
  /** The entries of the judges' column, joined if several columns name the judge. */
  readonly judgeEntries: readonly string[];
  /** The positions in the sample of the rows of the first judges, within the first part. */
  readonly sampleRows: readonly number[];
  /** The share of all pairs of a judge and an item that have a line. */
  readonly coverage: number;
  /** How many of the two columns plainly hold names, and not mere numbers. */
  readonly namedCount: number;
}

/** A complete set of roles that a proposer finds possible. The rules choose among proposals. */
export interface Proposal {
  readonly roles: Roles;
  /** The options that ask for it, besides its layout. */
  readonly change?: ReadOptions;
  /** A far-fetched proposal is offered as a choice, and never taken unasked. */
  readonly isFarFetched?: boolean;
  /**
   * Whether only rankings in the cells would make it believable. Without them it becomes
   * far-fetched, or is dropped if it was far-fetched already.
   */
  readonly needsRankings?: boolean;
  /** Whether tables like this one are usually meant this way. */
  readonly isCustomary?: boolean;
  readonly longKeys?: LongKeys;
  /** Whether the user has named the column of weights, which is then never questioned. */
  readonly hasStatedWeight?: boolean;
}

/** Whether the cells of a layout hold names in order, and not numbers. */
export function isOrderings(layout: Layout): boolean {
  return layout === 'orderings-in-rows' || layout === 'orderings-in-columns';
}

/** Whether a layout has one row for each judge. */
export function isByRow(layout: Layout): boolean {
  return layout === 'judges-in-rows' || layout === 'orderings-in-rows';
}

/** Whether a layout has one column for each judge. */
export function isByColumn(layout: Layout): boolean {
  return layout === 'judges-in-columns' || layout === 'orderings-in-columns';
}
