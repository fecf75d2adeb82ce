// The cumulative counts along a line of a triangle: for each entry, the sum of its row up to and
// including it. The GraphQL field `line` has no such argument, so they come from an export.
import { ClientError, type LineQueryVariables, type RequestOptions } from '../../client/index.js';

/** An export's error has the shape of a GraphQL response. */
interface Refusal {
  readonly errors: { message: string; extensions: { code: string } }[];
}

/** Gives the terms in decimal. Like the client's own calls, it fails with a `ClientError`. */
export async function fetchCumulativeLine(
  line: LineQueryVariables,
  { signal }: RequestOptions,
): Promise<string[]> {
  const query = new URLSearchParams({ atMost: 'true' });
  for (const [name, value] of Object.entries(line)) query.set(name, String(value));

  let refusal: Refusal['errors'][number];
  try {
    const response = await fetch(`export/line.txt?${query.toString()}`, { signal });
    if (response.ok) {
      // Each line of the file has an index and then a term.
      const lines = (await response.text()).trimEnd().split('\n');
      return lines.map((text) => text.split(' ')[1]);
    }
    const { errors } = (await response.json()) as Refusal;
    refusal = errors[0];
  } catch {
    signal?.throwIfAborted();
    throw new ClientError('NETWORK_ERROR', 'The server did not send the cumulative counts.');
  }
  throw new ClientError(refusal.extensions.code, refusal.message, {
    extensions: refusal.extensions,
  });
}
