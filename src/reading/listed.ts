// What the inputs give, before the weights, the direction and the missing rule are applied.
import type { Account } from './grid.js';
import type { Names } from './names.js';
import type { Phrase, Question } from './questions.js';
import type { ReadOptions } from './types.js';

/** How many judges are expected of an input. Each of several inputs holds one. */
export type Wanted = 'one' | 'two' | 'any';

/** The number that each judge gives each item. */
export interface Scored {
  readonly items: Names;
  readonly judges: Names;
  /** Judge by judge, with NaN for none. */
  readonly scores: Float64Array;
  readonly weights?: Float64Array;
  /** The heading of the column that has the weights, if they come from a column. */
  readonly weightHeading?: string;
  /** Where judges are named after their inputs, the headings that they had there. */
  readonly headings?: Names;
  /** Whether the items have no names of their own, and so match by position. */
  readonly isNameless?: boolean;
  /** Where a score stands, if there is a cell for it. */
  readonly whereIs?: (judge: number, item: number) => string | undefined;
}

/** The judges' lists, and what there is to say of how they were read. */
export interface Listed extends Account {
  readonly scored: Scored;
  /** The options that were not given, but found. */
  readonly found: ReadOptions;
  readonly notes: readonly Phrase[];
  /** The most consequential comes first. */
  readonly doubts: readonly Question[];
  /** Whether its numbers are scores, which could run either way. */
  readonly hasScores: boolean;
  /** If one part was read, the names of all. */
  readonly parts?: Names;
  /** In the long layout, the name of the column that has the ranks or scores. */
  readonly valueColumn?: string;
  /** The value of the option `columns` that keeps only some judges, unless it is their names. */
  readonly columnsForJudges?: (judges: Names) => Names;
}
