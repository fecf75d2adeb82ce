import type { Input, ReadOptions, ReadRankings } from '../reading/types.js';

type Content = Input['content'];

/**
 * Reads rankings from a file's bytes or from text, or one list from each of several. What is
 * unclear is an error that names the option which settles it, written as its flag.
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
  return (await import('../reading/index.js')).readRankings(named, options);
}
