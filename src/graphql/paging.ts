// Pages and their cursors. A cursor is the name of its list and a place in that list, in base64. It
// holds on any server, and no other list accepts it.
import type { Limits } from '../compute/limits.js';
import { requireWithin } from '../compute/refusals.js';
import { badInput, quote, requireInteger } from '../errors.js';

export interface Page<Node> {
  readonly nodes: Node[];
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

function encodeCursor(list: string, place: string): string {
  return Buffer.from(`${list} ${place}`).toString('base64url');
}

/** Refuses a value of `first` that is negative or above the limit. */
export function requirePageSize(limits: Limits, first: number): void {
  requireInteger('first', first, 0);
  requireWithin(limits, 'pageSize', 'first', first);
}

/**
 * Makes a page of `first` nodes.
 *
 * @param candidates - The page's nodes, and one more if there is a next page.
 * @param placeOf - The text by which a cursor finds a node again.
 */
export function pageOf<Node>(
  list: string,
  candidates: Node[],
  first: number,
  placeOf: (node: Node, index: number) => string,
): Page<Node> {
  const nodes = candidates.slice(0, first);
  const last = nodes.length - 1;
  const endCursor = last < 0 ? null : encodeCursor(list, placeOf(nodes[last], last));
  return { nodes, pageInfo: { hasNextPage: candidates.length > first, endCursor } };
}

/** The length of a cursor whose place has this many characters. Base64 makes four of three. */
export function cursorBytes(list: string, placeLength: number): number {
  return Math.ceil((4 * (list.length + 1 + placeLength)) / 3);
}

/**
 * The place that a cursor names, or undefined if there is no cursor. Refuses any other text.
 *
 * @param parsePlace - Gives undefined for text that names no place in this list.
 */
export function readCursor<Place>(
  list: string,
  cursor: string | null | undefined,
  parsePlace: (text: string) => Place | undefined,
): Place | undefined {
  if (cursor == null) return undefined;
  const text = Buffer.from(cursor, 'base64url').toString().slice(`${list} `.length);
  // Decoding skips characters that are not base64, so only encoding again shows a genuine cursor.
  const place = encodeCursor(list, text) === cursor ? parsePlace(text) : undefined;
  if (place !== undefined) return place;
  throw badInput(`after must be an endCursor from the ${list}, but got ${quote(cursor)}.`);
}
