// The library. Every function but createServer runs on the caller's thread, with no time limit.
import type { RunningServer, ServerOptions } from './server/options.js';
import type * as Server from './server/server.js';

export * from './library/counts.js';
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
export * from './library/mallows.js';
export * from './library/objects.js';
export * from './library/rankings.js';
export * from './library/reading.js';
export * from './library/samples.js';

export type { ClosedForm } from './combinatorics/counting/closed-form.js';
export type { Line } from './combinatorics/counting/line.js';
export { DisarrayError, type ErrorCode } from './errors.js';
export type { SamplingMethod } from './combinatorics/sampling/source.js';
export type { Agreement } from './statistics/panels/agreement.js';
export type { Concentration } from './statistics/panels/concentration.js';
export type { Bin } from './statistics/pairs/distribution.js';
export type { Significance } from './statistics/pairs/significance.js';
export type { Estimate } from './combinatorics/walk/estimate.js';
export type { Alternative } from './statistics/pairs/footrule.js';
export type { MallowsModel, MallowsParameters } from './combinatorics/walk/mallows.js';
export type { Kind as TriangleKind } from './combinatorics/weighting.js';
export type { Interval, MissingRule, RankingData } from './statistics/panels/data.js';
export type { GivenRankings } from './statistics/panels/given.js';
export type { Choice, Doubt, Input, Reading, ReadOptions, ReadRankings } from './reading/types.js';
export type { RunningServer, ServerOptions };

/** Starts what `disarray serve` does. Only this loads the database driver and the web server. */
export async function createServer(options: ServerOptions = {}): Promise<RunningServer> {
  // Out of a bundler's sight, so that the rest bundles for a browser.
  const file = './server/server.js';
  const server = (await import(/* @vite-ignore */ /* webpackIgnore: true */ file)) as typeof Server;
  return server.createServer(options);
}
