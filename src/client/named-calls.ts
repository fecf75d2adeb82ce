// Turns an operation of operations.graphql into a method of the client.
import { withBigInts, type NamedDocument } from './named-document.js';
import type { RequestOptions, SubscribeOptions } from './options.js';
import { checkNamedCall, REQUEST_OPTIONS, SUBSCRIBE_OPTIONS } from './signatures.js';
import type { Transport } from './transport.js';

/** The shape of a method of the client that sends a query or a mutation. */
export type Call<Variables, Result> = (
  variables: Variables,
  options?: RequestOptions,
) => Promise<Result>;

/** The shape of a method of the client that subscribes. Read its results with `for await`. */
export type Stream<Variables, Result> = (
  variables: Variables,
  options?: SubscribeOptions,
) => AsyncGenerator<Result>;

/** Makes the method for a query or a mutation. `pick` takes the method's result from the data. */
export function call<Data, Variables extends object | void, Result>(
  transport: Transport,
  document: NamedDocument<Data, Variables>,
  pick: (data: Data) => Result,
): Call<Variables, Result> {
  return async (variables, options) => {
    checkNamedCall(document.text, variables, options, REQUEST_OPTIONS);
    // Spreading turns variables that were left out into an empty object.
    const data = await transport.request(document.text, { ...variables }, options);
    return pick(withBigInts(document, data));
  };
}

/** Makes the method for a subscription. `pick` takes the method's result from an event's data. */
export function stream<Data, Variables extends object | void, Result>(
  transport: Transport,
  document: NamedDocument<Data, Variables>,
  pick: (data: Data) => Result,
): Stream<Variables, Result> {
  return async function* (variables, options) {
    checkNamedCall(document.text, variables, options, SUBSCRIBE_OPTIONS);
    const events = transport.subscribe(document.text, { ...variables }, options);
    for await (const data of events) yield pick(withBigInts(document, data));
  };
}
