// The typed client, `disarray/client`. Its methods are declared and documented by topic in calls/.
import { chainCalls, type ChainCalls } from './calls/chains.js';
import { countCalls, type CountCalls } from './calls/counts.js';
import { customCalls, type CustomCalls } from './calls/custom.js';
import { mallowsCalls, type MallowsCalls } from './calls/mallows.js';
import { memberCalls, type MemberCalls } from './calls/members.js';
import { objectCalls, type ObjectCalls } from './calls/objects.js';
import { pairCalls, type PairCalls } from './calls/pairs.js';
import { panelCalls, type PanelCalls } from './calls/panels.js';
import { serviceCalls, type ServiceCalls } from './calls/service.js';
import { shuffleCalls, type ShuffleCalls } from './calls/shuffles.js';
import { tallyCalls, type TallyCalls } from './calls/tallies.js';
import { triangleCalls, type TriangleCalls } from './calls/triangles.js';
import type { ClientOptions } from './options.js';
import { checkClientCall, CLIENT_OPTIONS } from './signatures.js';
import { Transport } from './transport.js';

export type * from './generated/operations.js';
export { ClientError } from './errors.js';
export type { Call, Stream } from './named-calls.js';
export type { ClientOptions, RequestOptions, SubscribeOptions } from './options.js';

/**
 * What `createClient` returns. Each named method takes one object, with the arguments of its fields
 * in the schema, and gives exact counts as `bigint`. `request` and `subscribe` send anything else.
 *
 * A method fails with a `ClientError`. Its documentation names the codes that its own arguments
 * can cause. Any method can also fail with `NETWORK_ERROR`, `BUSY` or `TIMEOUT`.
 */
export interface Client
  extends
    CountCalls,
    MemberCalls,
    ObjectCalls,
    ChainCalls,
    TriangleCalls,
    ShuffleCalls,
    TallyCalls,
    PairCalls,
    PanelCalls,
    MallowsCalls,
    ServiceCalls,
    CustomCalls {}

/**
 * Makes a client of a Disarray server, for Node or a browser. It connects only when one of its
 * methods is called, and needs no closing.
 *
 * @param options - The server's `url`, its `token` if mutations need one, further `headers`, and
 *   a `fetch` to use in place of the global one.
 * @returns An object with a method for each common question. See {@link Client}.
 * @throws A `TypeError` if `url` is not a valid URL, and a `ClientError` with `BAD_USER_INPUT` if
 *   a header cannot be sent or `pingSeconds` is not above 0.
 * @example
 * ```js
 * import { createClient } from 'disarray/client';
 *
 * const client = createClient({ url: 'http://127.0.0.1:4000/graphql' });
 * const signal = AbortSignal.timeout(60_000);
 * console.log(await client.countPermutations({ n: 10, d: 12 }, { signal })); // 182256n
 * ```
 */
export function createClient(options: ClientOptions = {}): Client {
  checkClientCall('createClient', arguments, { options: CLIENT_OPTIONS });
  const transport = new Transport(options);
  return {
    ...countCalls(transport),
    ...memberCalls(transport),
    ...objectCalls(transport),
    ...chainCalls(transport),
    ...triangleCalls(transport),
    ...shuffleCalls(transport),
    ...tallyCalls(transport),
    ...pairCalls(transport),
    ...panelCalls(transport),
    ...mallowsCalls(transport),
    ...serviceCalls(transport),
    ...customCalls(transport),
  };
}
