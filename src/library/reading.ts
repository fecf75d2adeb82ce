import type { Input, ReadOptions, ReadRankings } from '../reading/types.js';

type Content = Input['content'];

/** Names an option, or some options with their values, as a caller of the library writes them. */
function asOptions(options: keyof ReadOptions | ReadOptions): string {
  if (typeof options === 'string') return `\`${options}\``;
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const properties = given.map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  return properties.length > 0 ? `{ ${properties.join(', ')} }` : '';
}

function withName(input: Content | Input, index: number): Input {
  const isContent = typeof input === 'string' || input instanceof Uint8Array;
  return isContent ? { name: `list ${index + 1}`, content: input } : input;
}

/**
 * Reads rankings from a table, a workbook, a PrefLib file or a list. It opens no file itself: give
 * it the bytes or the text.
 *
 * @param inputs - One file's content, or several, each of which holds one judge's list. Give
 *   `{ name, content }` to have a name in the messages.
 * @param options - What you know about the input. Whatever is left out is found from the content.
 * @returns The `data` for `rankings` or `testJudges`, and the `reading`, which says how the input
 *   was read. Look at `reading.doubts` for what had to be assumed.
 * @throws {DisarrayError} `BAD_USER_INPUT` if the input is unclear. The error's `choices` then hold
 *   the options with which to call again. `LIMIT_EXCEEDED` if the input is too large.
 * @example
 * ```js
 * import { readRankings } from 'disarray';
 *
 * const { data } = await readRankings('Tea,Panel,Public\nAssam,1,2\nOolong,2,1\nSencha,3,3\n');
 * console.log(data.judges); // [ 'Panel', 'Public' ]
 * ```
 */
export async function readRankings(
  inputs: Content | Input | readonly (Content | Input)[],
  options: ReadOptions = {},
): Promise<ReadRankings> {
  const named = [inputs].flat().map(withName);
  // The parser is large, so a bundle gets it as a separate file that loads on first use.
  const { readerOf } = await import('../reading/index.js');
  return readerOf(named, 'any', asOptions)(options);
}
