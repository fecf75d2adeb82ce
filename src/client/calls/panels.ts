import * as documents from '../generated/documents.js';
import type * as Types from '../generated/operations.js';
import { call } from '../named-calls.js';
import type { RequestOptions } from '../options.js';
import type { Transport } from '../transport.js';

/** The client's methods that analyse a panel: several judges' rankings of the same items. */
export interface PanelCalls {
  /**
   * Turns several judges' scores or orderings into the ranks that every analysis of them uses.
   *
   * @param variables - Either `scores` or `orderings`. `scores[j][i]` is judge j's rank or score of
   *   item i, and is null if that judge left the item out. In `orderings`, each judge names items,
   *   best first. `items` and `judges` give names, and `weights` says how many times each judge
   *   counts. `weightsAre` says whether they are FREQUENCIES or IMPORTANCE. The lowest score is the
   *   best unless `highestFirst`. Incomplete rankings need a `missing` rule: TIED_LAST, NEXT_RANK,
   *   DROP_ITEMS or UNSEEN. Under UNSEEN there is no full table of ranks, so call `givenRanks`.
   * @param options - A `signal` that aborts the request.
   * @returns The `items`, the `judges`, and `ranks[j][i]` with ties as mid-ranks and the rule in
   *   `missing` applied.
   * @throws A `ClientError` with `BAD_USER_INPUT` for invalid rankings, and with `LIMIT_EXCEEDED`
   *   for too many judges or items.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const { ranks } = await client.rankings({ scores: [[90, 70, 70]], highestFirst: true });
   * console.log(ranks); // [ [ 1, 2.5, 2.5 ] ]
   * ```
   */
  rankings(
    variables: Types.RankingsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.RankingsQuery['rankings']>;

  /**
   * Tests whether the judges agree more than by chance. Call this before `consensus`. That method
   * returns an ordering even for judges who rank at random, and the ordering then means nothing.
   *
   * @param variables - The judges' `scores` or `orderings`, with the other variables of the method
   *   `rankings`. The shuffles start from `seed`, by default 0.
   * @param options - A `signal` that aborts the request.
   * @returns `kendallW`, which is 1 for equal rankings, its `pValue`, and the number of `shuffles`
   *   that gave the p-value, which is null where an approximation was used. There are also
   *   Friedman's `chiSquare` with its `degreesOfFreedom`, and the weight of the `blankJudges`.
   * @throws A `ClientError` with `BAD_USER_INPUT` for invalid rankings or fewer than two judges,
   *   and with `LIMIT_EXCEEDED` for more work than the server allows. A judge who has weight 0, or
   *   who ties all the items, does not count towards the two.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const orderings = [['a', 'b', 'c'], ['b', 'a', 'c'], ['a', 'c', 'b']];
   * const { kendallW, pValue } = await client.agreement({ orderings, weights: [6, 3, 3] });
   * console.log(kendallW.toFixed(2), pValue < 0.05); // 0.56 true
   * ```
   */
  agreement(
    variables: Types.AgreementQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.AgreementQuery['rankings']['agreement']>;

  /**
   * Finds an ordering with the least weighted sum of footrule distances to the judges.
   *
   * @param variables - The judges' `scores` or `orderings`, with the other variables of the method
   *   `rankings`. `top` asks for the best list of that many items.
   * @param options - A `signal` that aborts the request.
   * @returns The `ordering`, best first, its `totalDistance`, whether it `isUnique`, and the
   *   `distances` of the judges from it.
   * @throws A `ClientError` with `BAD_USER_INPUT` for invalid rankings, and with `LIMIT_EXCEEDED`
   *   for more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const orderings = [['a', 'b', 'c'], ['b', 'a', 'c'], ['a', 'c', 'b']];
   * const { ordering, totalDistance } = await client.consensus({ orderings });
   * console.log(ordering, totalDistance); // [ 'a', 'b', 'c' ] 4
   * ```
   */
  consensus(
    variables: Types.ConsensusQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.ConsensusQuery['rankings']['consensus']>;

  /**
   * Finds a bootstrap confidence interval for each item's place in the consensus, by resampling the
   * judges with replacement. The intervals are too narrow for few judges or weak agreement.
   *
   * @param variables - The judges' `scores` or `orderings`, with the other variables of the method
   *   `rankings`. `top` is as for `consensus`. By default the `level` is 0.95, there are 200
   *   `resamples`, and the `seed` is 0.
   * @param options - A `signal` that aborts the request.
   * @returns The `ordering`, and `placeIntervals` with a `low` and a `high` place for each of its
   *   items.
   * @throws A `ClientError` with `BAD_USER_INPUT` for invalid rankings or a level outside 0 to 1,
   *   and with `LIMIT_EXCEEDED` for more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const orderings = [['a', 'b', 'c'], ['b', 'a', 'c'], ['a', 'c', 'b']];
   * const found = await client.placeIntervals({ orderings, weights: [6, 3, 3] });
   * console.log(found.ordering[1], found.placeIntervals[1]); // b { low: 2, high: 3 }
   * ```
   */
  placeIntervals(
    variables: Types.PlaceIntervalsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.PlaceIntervalsQuery['rankings']['consensus']>;

  /**
   * Estimates how closely the judges keep to one unknown ordering, as the theta of a Mallows model.
   * Theta is 0 for random judges. If its confidence interval includes 0, the agreement may be
   * chance.
   *
   * @param variables - The judges' `scores` or `orderings`, with the other variables of the method
   *   `rankings`. By default the `level` of the interval is 0.95, and the `seed` of the simulation
   *   is 0.
   * @param options - A `signal` that aborts the request.
   * @returns `theta`, `alpha` (theta·n), the `interval` of theta, and `panels`, which is the number
   *   of panels that were simulated. An infinite value is null.
   * @throws A `ClientError` with `BAD_USER_INPUT` for invalid rankings or fewer than two judges,
   *   and with `LIMIT_EXCEEDED` for more work than the server allows. A judge who has weight 0, or
   *   who ties all the items, does not count towards the two.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const orderings = [['a', 'b', 'c'], ['b', 'a', 'c'], ['a', 'c', 'b']];
   * const { interval } = await client.concentration({ orderings, weights: [6, 3, 3] });
   * console.log(interval.low.toFixed(1), interval.high.toFixed(1)); // 0.3 1.2
   * ```
   */
  concentration(
    variables: Types.ConcentrationQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.ConcentrationQuery['rankings']['concentration']>;

  /**
   * Fits a Mallows model around a centre by maximum likelihood. The fit is valid only for a centre
   * that was chosen without looking at these rankings. The default centre, the consensus, is not
   * such a centre: it is as close to the judges as possible, so theta comes out too high. Pass a
   * `center` that you knew beforehand, or use `concentration`.
   *
   * @param variables - The judges' `scores` or `orderings`, with the other variables of the method
   *   `rankings`. `center` names the items, best first, and is the consensus by default. The
   *   `level` of the interval is 0.95 by default.
   * @param options - A `signal` that aborts the request.
   * @returns The `model`, its `center` and `logLikelihood`, and the `standardError` and `interval`
   *   of theta.
   * @throws A `ClientError` with `BAD_USER_INPUT` for invalid rankings or where no model fits, and
   *   with `LIMIT_EXCEEDED` for more work than the server allows. No model fits if a ranking has
   *   ties or missing items, or if theta would be infinite, as when every judge gives the centre
   *   itself.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const orderings = [['a', 'b', 'c'], ['b', 'a', 'c'], ['a', 'c', 'b']];
   * const { model } = await client.fitMallows({ orderings, center: ['a', 'b', 'c'] });
   * console.log(model.theta.toFixed(2)); // 0.55
   * ```
   */
  fitMallows(
    variables: Types.FitMallowsQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.FitMallowsQuery['rankings']['fit']>;

  /**
   * Gives the footrule distance between each pair of judges.
   *
   * @param variables - The judges' `scores` or `orderings`, with the other variables of the method
   *   `rankings`.
   * @param options - A `signal` that aborts the request.
   * @returns A symmetric matrix with a row and a column for each judge.
   * @throws A `ClientError` with `BAD_USER_INPUT` for invalid rankings, and with `LIMIT_EXCEEDED`
   *   for too many judges.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const orderings = [['a', 'b', 'c'], ['b', 'a', 'c'], ['a', 'c', 'b']];
   * const distances = await client.distances({ orderings });
   * console.log(distances[1]); // [ 2, 0, 4 ]
   * ```
   */
  distances(
    variables: Types.DistancesQueryVariables,
    options?: RequestOptions,
  ): Promise<number[][]>;

  /**
   * Tests each other judge against a reference judge. This is the Sum of Ranking Differences.
   *
   * @param variables - The judges' `scores` or `orderings`, with the other variables of the method
   *   `rankings`. `judge` names the reference. The `alternative` is AGREEMENT by default, or
   *   DISAGREEMENT or TWO_SIDED. A simulated p-value starts from `seed`, by default 0.
   * @param options - A `signal` that aborts the request.
   * @returns For each other `judge`, a `test` like the result of `testRankings`.
   * @throws A `ClientError` with `BAD_USER_INPUT` for invalid rankings or an unknown judge, and
   *   with `LIMIT_EXCEEDED` for more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const orderings = [['a', 'b', 'c'], ['b', 'a', 'c'], ['a', 'c', 'b']];
   * const judges = ['Truth', 'Ann', 'Bob'];
   * const tests = await client.against({ orderings, judges, judge: 'Truth' });
   * console.log(tests[0].judge, tests[0].test.distance); // Ann 2
   * ```
   */
  against(
    variables: Types.AgainstQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.AgainstQuery['rankings']['against']>;

  /**
   * Gives each judge's ranks of only those items that the judge has ranked.
   *
   * @param variables - The judges' `scores` or `orderings`, with the other variables of the method
   *   `rankings`.
   * @param options - A `signal` that aborts the request.
   * @returns The `items`, the `judges`, and `givenRanks[j][i]`, which is null if judge j left item
   *   i out.
   * @throws A `ClientError` with `BAD_USER_INPUT` for invalid rankings, and with `LIMIT_EXCEEDED`
   *   for more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const orderings = [['a', 'b'], ['c', 'b']];
   * const { givenRanks } = await client.givenRanks({ orderings, missing: 'UNSEEN' });
   * console.log(givenRanks); // [ [ 1, 2, null ], [ null, 2, 1 ] ]
   * ```
   */
  givenRanks(
    variables: Types.GivenRanksQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.GivenRanksQuery['rankings']>;

  /**
   * Says how the judges have ranked each item.
   *
   * @param variables - The judges' `scores` or `orderings`, with the other variables of the method
   *   `rankings`.
   * @param options - A `signal` that aborts the request.
   * @returns For each `item`, its `meanRank`, its `firstPlaces` and its `timesRanked`.
   * @throws A `ClientError` with `BAD_USER_INPUT` for invalid rankings, and with `LIMIT_EXCEEDED`
   *   for more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const orderings = [['a', 'b', 'c'], ['b', 'a', 'c'], ['a', 'c', 'b']];
   * const [first] = await client.itemSummaries({ orderings });
   * console.log(first.item, first.firstPlaces); // a 2
   * ```
   */
  itemSummaries(
    variables: Types.ItemSummariesQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.ItemSummariesQuery['rankings']['itemSummaries']>;

  /**
   * Finds the items that differ in their mean ranks, by Nemenyi's test.
   *
   * @param variables - The judges' `scores` or `orderings`, with the other variables of the method
   *   `rankings`. `level` is the chance of any false difference, by default 0.05.
   * @param options - A `signal` that aborts the request.
   * @returns The `criticalDifference`, the `pairs` that lie further apart, and the `groups` of
   *   items that the test cannot tell apart.
   * @throws A `ClientError` with `BAD_USER_INPUT` for invalid rankings, under UNSEEN or with
   *   unequal weights of importance, and with `LIMIT_EXCEEDED` for more work than the server
   *   allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const orderings = [['a', 'b', 'c'], ['b', 'a', 'c'], ['a', 'c', 'b']];
   * const { groups } = await client.differences({ orderings, weights: [6, 3, 3] });
   * console.log(groups); // [ [ 'a', 'b' ], [ 'b', 'c' ] ]
   * ```
   */
  differences(
    variables: Types.DifferencesQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.DifferencesQuery['rankings']['differences']>;

  /**
   * Tests whether one Mallows model describes all the judges, or whether they form camps.
   *
   * @param variables - The judges' `scores` or `orderings`, with the other variables of the method
   *   `rankings`. The simulation starts from `seed`, by default 0.
   * @param options - A `signal` that aborts the request.
   * @returns The `pValue` and the number of simulated `panels`, or null for fewer than 10 judges. A
   *   p-value of 0.01 or less points to camps or careless judges.
   * @throws A `ClientError` with `BAD_USER_INPUT` for invalid rankings or under UNSEEN, and with
   *   `LIMIT_EXCEEDED` for more work than the server allows.
   * @example
   * ```js
   * import { createClient } from 'disarray/client';
   *
   * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
   * const orderings = [[...'abcdef'], [...'fedcba']];
   * const { pValue } = await client.homogeneity({ orderings, weights: [14, 6] });
   * console.log(pValue); // 0.005
   * ```
   */
  homogeneity(
    variables: Types.HomogeneityQueryVariables,
    options?: RequestOptions,
  ): Promise<Types.HomogeneityQuery['rankings']['homogeneity']>;
}

/** Binds each method of `PanelCalls` to its operation in operations.graphql. */
export function panelCalls(transport: Transport): PanelCalls {
  return {
    rankings: call(transport, documents.Rankings, (data) => data.rankings),
    agreement: call(transport, documents.Agreement, (data) => data.rankings.agreement),
    consensus: call(transport, documents.Consensus, (data) => data.rankings.consensus),
    placeIntervals: call(transport, documents.PlaceIntervals, (data) => data.rankings.consensus),
    concentration: call(transport, documents.Concentration, (data) => data.rankings.concentration),
    fitMallows: call(transport, documents.FitMallows, (data) => data.rankings.fit),
    distances: call(transport, documents.Distances, (data) => data.rankings.distances),
    against: call(transport, documents.Against, (data) => data.rankings.against),
    givenRanks: call(transport, documents.GivenRanks, (data) => data.rankings),
    itemSummaries: call(transport, documents.ItemSummaries, (data) => data.rankings.itemSummaries),
    differences: call(transport, documents.Differences, (data) => data.rankings.differences),
    homogeneity: call(transport, documents.Homogeneity, (data) => data.rankings.homogeneity),
  };
}
