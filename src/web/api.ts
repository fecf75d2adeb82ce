// The explorer's client for the server that it was loaded from.
import { ClientError, createClient, type Client } from '../client/index.js';

const TOKEN_KEY = 'disarray-token';

/** The token for mutations, if the user has entered one in this tab. */
export function savedToken(): string | undefined {
  return sessionStorage.getItem(TOKEN_KEY) ?? undefined;
}

/** Keeps the token as long as the tab lasts. It never enters the URL. */
export function saveToken(token: string): void {
  sessionStorage.setItem(TOKEN_KEY, token);
}

/** Makes a client with the token that is saved at this moment. */
export function api(): Client {
  return createClient({ url: 'graphql', token: savedToken() });
}

/** Whether something that was thrown is the client's error, with one of the given codes. */
export function hasErrorCode(error: unknown, ...codes: string[]): error is ClientError {
  return error instanceof ClientError && codes.includes(error.code);
}

/** One page of a list that the server gives by pages. */
export interface Page<Node> {
  readonly nodes: Node[];
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

/** Yields the nodes of every page in turn. `fetchPage` gets the cursor of the page before. */
export async function* allPages<Node>(
  fetchPage: (after: string | null) => Promise<Page<Node>>,
): AsyncGenerator<Node[]> {
  let page = await fetchPage(null);
  yield page.nodes;
  while (page.pageInfo.hasNextPage) {
    page = await fetchPage(page.pageInfo.endCursor);
    yield page.nodes;
  }
}
