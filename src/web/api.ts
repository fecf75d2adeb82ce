// The explorer's client for the server that it was loaded from.
import { ClientError, createClient, type Client } from '../client/index.js';
import { escaped } from '../text/escaped.js';

const TOKEN_KEY = 'disarray-token';

/** Finds a character that an HTTP header cannot carry: a control, or one beyond Latin-1. */
const UNSENDABLE_CHARACTER = /[^\t\x20-\x7e\xa0-\xff]/u;

/** The token for mutations, if the user has entered one in this tab. */
export function savedToken(): string | undefined {
  const token = sessionStorage.getItem(TOKEN_KEY);
  // An earlier release saved any text, and a tab keeps its storage over an upgrade.
  return token === null || UNSENDABLE_CHARACTER.test(token) ? undefined : token;
}

/**
 * Keeps the token as long as the tab lasts. It never enters the URL.
 *
 * @throws An `UNAUTHENTICATED` error for a token that cannot be sent, since with such a token
 *   every request would fail.
 */
export function saveToken(token: string): void {
  const unsendable = UNSENDABLE_CHARACTER.exec(token)?.[0];
  if (unsendable !== undefined) {
    throw new ClientError(
      'UNAUTHENTICATED',
      `Token must have only characters that an HTTP header can carry, such as those of ASCII, but got “${escaped(unsendable)}” in it.`,
    );
  }
  sessionStorage.setItem(TOKEN_KEY, token);
}

/** Removes the saved token. */
export function forgetToken(): void {
  sessionStorage.removeItem(TOKEN_KEY);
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
