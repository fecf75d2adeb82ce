// Rankings as a program gives them: as scores or as orderings.
import { range } from '../../combinatorics/integers.js';
import { badInput, quote, requireExactlyOne, requireOneOf } from '../../errors.js';
import { placesOf } from '../pairs/comparison.js';
import { missingRules, type MissingRule, type RankingData } from './data.js';

export interface GivenRankings {
  /** scores[j][i] is judge j's rank or score of item i, or null. */
  readonly scores?: readonly (readonly (number | null | undefined)[])[] | null;
  /** Each judge names items, best first. */
  readonly orderings?: readonly (readonly string[])[] | null;
  /** 1, 2, … for scores if left out, and for orderings the names as they first appear. */
  readonly items?: readonly string[] | null;
  /** 1, 2, … if left out. */
  readonly judges?: readonly string[] | null;
  /** How many times each judge counts. */
  readonly weights?: readonly number[] | null;
  readonly highestFirst?: boolean;
  readonly missing?: MissingRule | null;
}

const numbered = (count: number): string[] => range(1, count + 1).map(String);

function requireOneEach(name: string, list: readonly unknown[], of: string, count: number): void {
  if (list.length !== count)
    throw badInput(
      `${name} must have one entry for each of the ${count} ${of}, but has ${list.length}.`,
    );
}

function fillScores(
  scores: Float64Array,
  given: NonNullable<GivenRankings['scores']>,
  n: number,
  sign: number,
): void {
  given.forEach((row, judge) => {
    requireOneEach(`Row ${judge + 1} of scores`, row, 'items', n);
    row.forEach((score, item) => {
      if (score == null) return;
      if (!Number.isFinite(score))
        throw badInput(
          `scores must hold finite numbers or null, but row ${judge + 1} has ${quote(String(score))} at position ${item + 1}.`,
        );
      scores[judge * n + item] = sign * score;
    });
  });
}

function fillPlaces(
  scores: Float64Array,
  given: NonNullable<GivenRankings['orderings']>,
  indexOf: Map<string, number>,
): void {
  given.forEach((ordering, judge) => {
    placesOf(`Row ${judge + 1} of orderings`, ordering).forEach((place, name) => {
      const item = indexOf.get(name);
      if (item === undefined)
        throw badInput(
          `orderings must name only the given items, but row ${judge + 1} has ${quote(name)} at position ${place + 1}.`,
        );
      scores[judge * indexOf.size + item] = place;
    });
  });
}

/** `requireRoom` hears the numbers of judges and items before their table is made. */
export function dataOf(
  given: GivenRankings,
  requireRoom?: (judges: number, items: number) => void,
): RankingData {
  const { scores: rows, orderings, highestFirst, missing } = given;
  const [form, count] = requireExactlyOne({
    scores: rows && `${rows.length} rows`,
    orderings: orderings && `${orderings.length} rows`,
  });
  if (missing != null) requireOneOf('missing', missing, missingRules);
  if (orderings && highestFirst)
    throw badInput(
      'highestFirst needs scores, since an ordering begins with its best, but came with orderings.',
    );
  const size = (rows ?? orderings ?? []).length;
  if (size === 0) throw badInput(`${form} must have at least one judge, but has ${count}.`);
  const items = given.items ?? (rows ? numbered(rows[0].length) : [...new Set(orderings?.flat())]);
  if (items.length === 0)
    throw badInput(`${given.items ? 'items' : form} must have at least one item, but has none.`);
  requireRoom?.(size, items.length);

  const [judges, weights] = [
    given.judges ?? numbered(size),
    given.weights ?? new Array<number>(size).fill(1),
  ];
  requireOneEach('judges', judges, `rows of ${form}`, size);
  requireOneEach('weights', weights, `rows of ${form}`, size);
  if (given.judges) placesOf('judges', judges, 'judge');
  const indexOf = placesOf('items', items);
  const scores = new Float64Array(size * items.length).fill(NaN);
  if (rows) fillScores(scores, rows, items.length, highestFirst ? -1 : 1);
  else fillPlaces(scores, orderings ?? [], indexOf);
  return {
    items,
    judges,
    weights: Float64Array.from(weights),
    scores,
    missing: missing ?? undefined,
  };
}
