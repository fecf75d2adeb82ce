// The library. Its functions run on the caller's thread with no time limit, need no database, and
// work in a browser too. The exceptions are createServer and those of database.ts.
import { serverOptionsShape, type RunningServer, type ServerOptions } from './server/options.js';
import type * as Server from './server/server.js';
import { checkCall } from './signatures/check-call.js';

export * from './database.js';
export * from './library/counts.js';
export type { BuildingSequence } from './library/describe-sequence.js';
export {
  compareOrderings,
  compareRankings,
  footruleDistribution,
  testJudges,
  testOrderings,
  testRankings,
  type FootruleDistribution,
  type FootruleTest,
  type TestOptions,
  type TestResult,
} from './library/footrule.js';
export { mallows } from './library/mallows.js';
export * from './library/mixing.js';
export * from './library/objects.js';
export * from './library/sequences.js';
export * from './library/rankings.js';
export * from './library/reading.js';
export * from './library/samples.js';
export * from './library/shuffles.js';
export * from './library/tallies.js';

export type { PermutationFamily } from './combinatorics/families/index.js';
export type { RowSummary } from './combinatorics/counting/row-summary.js';
export type { PathWeights } from './combinatorics/tallies/polynomials.js';
export type { PermutationStatistic } from './combinatorics/tallies/statistics.js';
export type { FamilyOptions } from './library/family.js';
export type { ClosedForm } from './combinatorics/counting/closed-form.js';
export type { SequenceOrder } from './combinatorics/objects/sequence-order.js';
export type { Line } from './combinatorics/counting/line.js';
export { DisarrayError, type ErrorCode } from './errors.js';
export type { SamplingMethod } from './combinatorics/sampling/sample-spec.js';
export type { ShuffleMethod } from './combinatorics/shuffling/method.js';
export type { Agreement } from './statistics/panels/agreement.js';
export type { Concentration } from './statistics/panels/concentration.js';
export type { Bin } from './statistics/pairs/distribution.js';
export type { Significance } from './statistics/pairs/significance.js';
export type { Estimate } from './combinatorics/walk/estimate.js';
export type { Alternative } from './statistics/pairs/footrule.js';
export type { MallowsModel, MallowsParameters } from './combinatorics/walk/mallows.js';
export type { Kind as TriangleKind } from './combinatorics/weighting.js';
export type { Interval, MissingRule, RankingData, WeightKind } from './statistics/panels/data.js';
export type { Homogeneity } from './statistics/panels/homogeneity.js';
export type { ItemSummary } from './statistics/panels/items.js';
export type { ItemPair } from './statistics/panels/nemenyi.js';
export type { GivenRankings } from './statistics/panels/given.js';
export type {
  CellKind,
  Choice,
  ColumnView,
  Doubt,
  Input,
  Inspection,
  Reading,
  ReadOptions,
  ReadRankings,
  Role,
  TableView,
} from './reading/types.js';
export type * from './store/reports.js';
export type { RunningServer, ServerOptions };

/**
 * Starts the server that `disarray serve` starts: the GraphQL API, the explorer and the exports. It
 * needs Node, and reads no environment variable.
 *
 * @param options - The host and port, the database file, the token, the allowed origins and the
 *   limits.
 * @returns The server's URL, and a method that stops it.
 * @throws {DisarrayError} `BAD_USER_INPUT` if an option is wrong or the port is taken, and
 *   `STORAGE_ERROR` if the database cannot be opened.
 * @example
 * ```js
 * import { mkdtempSync } from 'node:fs';
 * import { tmpdir } from 'node:os';
 * import { createServer } from 'disarray';
 *
 * const folder = mkdtempSync(`${tmpdir()}/disarray-`);
 * const server = await createServer({ port: 0, db: `${folder}/disarray.db` });
 * const response = await fetch(`${server.url}/health`);
 * console.log(response.status); // 200
 * await server.close();
 * ```
 */
export async function createServer(options: ServerOptions = {}): Promise<RunningServer> {
  checkCall('createServer', arguments, { options: serverOptionsShape() });
  // A bundler cannot follow an import of a variable, so a browser's bundle leaves the server out.
  const file = './server/server.js';
  const server = (await import(/* @vite-ignore */ /* webpackIgnore: true */ file)) as typeof Server;
  return server.createServer(options);
}
