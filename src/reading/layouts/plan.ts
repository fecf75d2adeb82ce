import type { Decimal } from '../cells.js';
import type { Column } from '../table.js';
import type { Layout } from '../types.js';

/** How many judges are expected of one input. */
export type Wanted = 'one' | 'two' | 'any';

/** The part that each column plays. The other columns are left out. */
export interface Plan {
  readonly layout: Layout;
  /** The scores, or in an ordering the names. */
  readonly values: readonly Column[];
  readonly items?: Column;
  readonly judges?: Column;
  readonly weights?: Column;
  /** The places beside orderings in columns, which may show ties. */
  readonly places?: Column;
  /** The judges that the user chose, where they are not columns. */
  readonly chosen?: readonly string[];
  readonly decimal?: Decimal;
}

/** The rankings in one table. */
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
  readonly whereIs?: (judge: number, item: number) => string;
}

export const isOrderings = (layout?: Layout): boolean => layout?.startsWith('orderings') ?? false;
export const isByRow = (layout: Layout): boolean => layout.endsWith('rows');
