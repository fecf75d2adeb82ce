import type { Decimal } from '../cells.js';
import type { Column } from '../columns.js';
import type { Account } from '../grid.js';
import type { Phrase, Question } from '../questions.js';
import type { Layout, ReadOptions } from '../types.js';

/** How many judges are expected of one input. */
export type Wanted = 'one' | 'two' | 'any';

/** The role of each column. The other columns are left out. */
export interface Plan {
  readonly layout: Layout;
  /** The scores, or in an ordering the names. */
  readonly values: readonly Column[];
  readonly items?: Column;
  readonly judges?: Column;
  readonly weights?: Column;
  /** The places beside orderings in columns, which may show ties. */
  readonly places?: Column;
  /** The column whose values divide a long table into parts. */
  readonly by?: Column;
  readonly decimal?: Decimal;
}

export interface Candidate extends Plan {
  /** The options that ask for it, besides its layout. */
  readonly change?: ReadOptions;
  /** An offer is never taken unasked. */
  readonly isOffer?: boolean;
  /** Unless it gives rankings it is only offered, and if it was an offer it is dropped. */
  readonly needsRanks?: boolean;
  /** How much the headings speak for it. */
  readonly hint?: number;
  /** Whether it is taken, with a doubt, where nothing else decides. */
  readonly isUsual?: boolean;
  /** In the long layout, the positions of the rows of some judges. */
  readonly sample?: readonly number[];
}

export interface Scored {
  readonly items: readonly string[];
  readonly judges: readonly string[];
  /** Judge by judge, with NaN for none. */
  readonly scores: Float64Array;
  readonly weights?: Float64Array;
  /** Where judges are named after their inputs, the headings that they had there. */
  readonly headings?: readonly string[];
  /** Whether the items have no names of their own, and so match by position. */
  readonly isNameless?: boolean;
  /** Where a score stands, if there is a cell for it. */
  readonly whereIs?: (judge: number, item: number) => string | undefined;
}

/** What the inputs give, before weights, direction and the missing rule. */
export interface Listed extends Account {
  readonly scored: Scored;
  readonly found: ReadOptions;
  readonly notes: readonly Phrase[];
  readonly doubts: readonly Question[];
  /** Whether its numbers are scores, which could run either way. */
  readonly hasScores: boolean;
  readonly parts?: readonly string[];
}

export const isOrderings = (layout: Layout): boolean => layout.startsWith('orderings');
export const isByRow = (layout: Layout): boolean => layout.endsWith('rows');
