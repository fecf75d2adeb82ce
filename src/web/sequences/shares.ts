// Each sequence's share of D(n,A), the number of all permutations of the set, and the running total
// of those shares down the table.
import type { RequestOptions, SequenceFieldsFragment as Sequence } from '../../client/index.js';
import { allPages, api } from '../api.js';
import { formatSignificant, log10Of, superscript } from '../format.js';
import type { Listing } from './blocks.js';

/** A share below this is written with an exponent, so that nobody has to count its zeros. */
const MIN_PLAIN_LOG10 = -5;

/** Four digits would round a greater share to 100%. */
const ALMOST_ALL = 0.99995;

/** What the shares of one page are found from. The shares are kept as common logarithms. */
export interface ShareBasis {
  /** The logarithm of D(n,A). */
  readonly logWhole: number;
  /** The sum of P(a) over the pages before this one. */
  readonly before: bigint;
}

async function sumOfFirst(
  listing: Listing,
  count: number,
  options: RequestOptions,
): Promise<bigint> {
  if (count === 0) return 0n;
  const { pageSize } = await api().limits(undefined, options);
  let left = count;
  let total = 0n;
  const pages = allPages((after) =>
    api().buildingSequences({ ...listing, first: Math.min(pageSize, left), after }, options),
  );
  for await (const sequences of pages) {
    for (const { permutationCount } of sequences) total += permutationCount;
    left -= sequences.length;
    if (left === 0) break;
  }
  return total;
}

/** The estimate of D(n,A) has far more digits than a share shows, and is quick for any set. */
export async function fetchShareBasis(
  listing: Listing,
  sequencesBefore: number,
  options: RequestOptions,
): Promise<ShareBasis | undefined> {
  const [estimate, before] = await Promise.all([
    api().estimatePermutations({ n: listing.n, d: listing.area }, options),
    sumOfFirst(listing, sequencesBefore, options),
  ]);
  return estimate ? { logWhole: estimate.log10, before } : undefined;
}

function formatShare(part: bigint, logWhole: number, isAll: boolean): string {
  if (isAll) return '100%';
  const logShare = log10Of(part) - logWhole;
  if (10 ** logShare >= ALMOST_ALL) return '> 99.99%';
  if (logShare >= MIN_PLAIN_LOG10) return `${formatSignificant(100 * 10 ** logShare)}%`;
  const exponent = Math.floor(logShare);
  const [mantissa, carry] = (10 ** (logShare - exponent)).toExponential(1).split('e');
  return `${mantissa} × 10⁻${superscript(String(-exponent - Number(carry)))}`;
}

/**
 * The share and the running total of each sequence on a page, as text.
 *
 * @param endsSet - Whether the page ends the whole of S(n,A), so that its last total is exactly 1.
 */
export function formatShares(
  sequences: readonly Sequence[],
  { logWhole, before }: ShareBasis,
  endsSet: boolean,
): { share: string; total: string }[] {
  let total = before;
  return sequences.map(({ permutationCount }, index) => {
    total += permutationCount;
    const isLast = endsSet && index === sequences.length - 1;
    return {
      share: formatShare(permutationCount, logWhole, isLast && total === permutationCount),
      total: formatShare(total, logWhole, isLast),
    };
  });
}
