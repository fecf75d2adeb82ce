// Reads rankings from files and pasted text. A format gives a grid of cells (formats/), the grid
// becomes a table (table/), and each column of the table gets a role (roles/).
import { flagsFor } from '../text/flags.js';
import type { Wanted } from './listed.js';
import type { Say } from './questions.js';
import { RankingsReader } from './reader.js';
import type { Input, ReadOptions, ReadRankings } from './types.js';

export { describeReading } from './describe.js';
export { inspect } from './inspect.js';
export { withRole } from './with-role.js';

/** Reads the same inputs with any options. It throws an error with choices if they are unclear. */
export type Reader = (options?: ReadOptions) => ReadRankings;

/**
 * Gives a reader of one table, or of one list from each of several inputs.
 *
 * @param wanted - That two judges are wanted is evidence for the layout, and any other number of
 *   them is then an error.
 * @param say - How messages name the options.
 */
export function readerOf(inputs: readonly Input[], wanted: Wanted, say: Say = flagsFor): Reader {
  const reader = new RankingsReader(inputs, wanted, say);
  return (options = {}) => reader.read(options);
}
