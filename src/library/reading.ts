import type { Input, ReadOptions, ReadRankings } from '../reading/types.js';

type Content = Input['content'];

/**
 * Reads rankings from a file's bytes or from text, or one list from each of several. What was
 * assumed is in `reading.doubts`. What is unclear is an error, whose `choices` have the options to go on with.
 */
export async function readRankings(
  inputs: Content | Input | readonly (Content | Input)[],
  options: ReadOptions = {},
): Promise<ReadRankings> {
  const named = [inputs]
    .flat()
    .map((input, i) =>
      typeof input === 'string' || input instanceof Uint8Array
        ? { name: `list ${i + 1}`, content: input }
        : input,
    );
  const { readerOf } = await import('../reading/index.js');
  return readerOf(named, 'any')(options);
}
