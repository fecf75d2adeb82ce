// Checks the rankings that a program passes in, as scores or as orderings, and makes one table of
// them.
import { range } from '../../combinatorics/integers.js';
import {
  badInput,
  describeValue,
  describeWord,
  requireExactlyOne,
  requireOneOf,
} from '../../errors.js';
import { indexNames } from '../pairs/comparison.js';
import { missingRules, type MissingRule, type RankingData, type WeightKind } from './data.js';

/** Several judges' rankings of the same items. Give exactly one of `scores` and `orderings`. */
export interface GivenRankings {
  /**
   * A row for each judge: scores[j][i] is judge j's rank or score of item i, or null if the judge
   * leaves the item out. The lowest is the best unless `highestFirst`, and equal scores are ties.
   */
  readonly scores?: readonly (readonly (number | null | undefined)[])[] | null;
  /** A row for each judge, which names items from the best on. It may stop before the last item. */
  readonly orderings?: readonly (readonly string[])[] | null;
  /**
   * The items' names. If left out, they are "1", "2", … for `scores`, and for `orderings` the names
   * in the order in which they first appear.
   */
  readonly items?: readonly string[] | null;
  /** The judges' names, or "1", "2", … if left out. */
  readonly judges?: readonly string[] | null;
  /** How many times each judge counts, or 1 each if left out. */
  readonly weights?: readonly number[] | null;
  /**
   * What the weights mean. If it is left out, whole weights are frequencies, and any others are
   * importance. Give `IMPORTANCE` for criteria with weights such as 50, 30 and 20.
   */
  readonly weightsAre?: WeightKind | null;
  /** Whether the highest score is the best. It cannot be used with `orderings`. */
  readonly highestFirst?: boolean;
  /**
   * What becomes of an item that a judge leaves out. It is required if any ranking is incomplete.
   */
  readonly missing?: MissingRule | null;
}

/**
 * Checks given rankings and turns them into a table of scores. `requireRoom` is called with the
 * table's size before the table is made, and may throw to refuse it.
 */
export function toRankingData(
  given: GivenRankings,
  requireRoom?: (judges: number, items: number) => void,
): RankingData {
  const { scores: rows, orderings, highestFirst, missing } = given;
  // `form` is the name of the argument that was given, and `count` describes its length.
  const [form, count] = requireExactlyOne({
    scores: rows && `${rows.length} rows`,
    orderings: orderings && `${orderings.length} rows`,
  });
  if (missing != null) requireOneOf('missing', missing, missingRules);
  if (orderings && highestFirst) {
    throw badInput(
      'highestFirst needs scores, since an ordering begins with its best item, but got orderings.',
    );
  }
  const judgeCount = (rows ?? orderings ?? []).length;
  if (judgeCount === 0) throw badInput(`${form} must have at least one judge, but has ${count}.`);
  const items = given.items ?? defaultItems(given);
  if (items.length === 0) {
    throw badInput(`${given.items ? 'items' : form} must have at least one item, but has none.`);
  }
  requireRoom?.(judgeCount, items.length);

  const judges = given.judges ?? numberedNames(judgeCount);
  const weights = given.weights ?? new Array<number>(judgeCount).fill(1);
  requireOneEach('judges', judges, `rows of ${form}`, judgeCount);
  requireOneEach('weights', weights, `rows of ${form}`, judgeCount);
  // Indexing the judges' names checks that none is repeated.
  if (given.judges) indexNames('judges', judges, 'judge');
  const itemIndices = indexNames('items', items);

  const scores = new Float64Array(judgeCount * items.length).fill(NaN);
  if (rows) fillFromScores(scores, rows, items.length, highestFirst ? -1 : 1);
  else fillFromOrderings(scores, orderings ?? [], itemIndices);
  return {
    items,
    judges,
    weights: Float64Array.from(weights),
    weightsAre: given.weightsAre ?? undefined,
    scores,
    missing: missing ?? undefined,
  };
}

function numberedNames(count: number): string[] {
  return range(1, count + 1).map(String);
}

function defaultItems({ scores, orderings }: GivenRankings): string[] {
  return scores ? numberedNames(scores[0].length) : [...new Set(orderings?.flat())];
}

function requireOneEach(name: string, list: readonly unknown[], of: string, count: number): void {
  if (list.length !== count) {
    throw badInput(
      `${name} must have one entry for each of the ${count} ${of}, but has ${list.length}.`,
    );
  }
}

/** Copies rows of n scores into the table. A `sign` of −1 makes the highest score the lowest. */
function fillFromScores(
  table: Float64Array,
  rows: NonNullable<GivenRankings['scores']>,
  n: number,
  sign: number,
): void {
  rows.forEach((row, judge) => {
    requireOneEach(`Row ${judge + 1} of scores`, row, 'items', n);
    row.forEach((score, item) => {
      if (score == null) return;
      if (!Number.isFinite(score)) {
        throw badInput(
          `scores must hold finite numbers or null, but row ${judge + 1} has ${describeValue(score)} at position ${item + 1}.`,
        );
      }
      table[judge * n + item] = sign * score;
    });
  });
}

/** Writes each item's place in each ordering into the table, as its score. */
function fillFromOrderings(
  table: Float64Array,
  orderings: NonNullable<GivenRankings['orderings']>,
  itemIndices: Map<string, number>,
): void {
  orderings.forEach((ordering, judge) => {
    const places = indexNames(`Row ${judge + 1} of orderings`, ordering);
    places.forEach((place, name) => {
      const item = itemIndices.get(name);
      if (item === undefined) {
        throw badInput(
          `orderings must name only the given items, but row ${judge + 1} has ${describeWord(name)} at position ${place + 1}.`,
        );
      }
      table[judge * itemIndices.size + item] = place;
    });
  });
}
