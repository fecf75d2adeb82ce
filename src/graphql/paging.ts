// Pages and their cursors. A cursor is the name of its list and a position in that list, in base64.
// It is valid on any server, and no other list accepts it.
import type { Limits } from '../compute/limits.js';
import { requireWithin } from '../compute/refusals.js';
import { badInput, quote, requireInteger } from '../errors.js';

export interface Page<Node> {
  readonly nodes: Node[];
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

function encodeCursor(list: string, position: string): string {
  return Buffer.from(`${list} ${position}`).toString('base64url');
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
 * @param positionOf - The text by which a cursor finds a node again.
 */
export function pageOf<Node>(
  list: string,
  candidates: Node[],
  first: number,
  positionOf: (node: Node, index: number) => string,
): Page<Node> {
  const nodes = candidates.slice(0, first);
  const last = nodes.length - 1;
  const endCursor = last < 0 ? null : encodeCursor(list, positionOf(nodes[last], last));
  return { nodes, pageInfo: { hasNextPage: candidates.length > first, endCursor } };
}

/** The length of a cursor whose position has this many characters. Base64 is 4/3 as long. */
export function cursorBytes(list: string, positionLength: number): number {
  return Math.ceil((4 * (list.length + 1 + positionLength)) / 3);
}

/**
 * The position that a cursor names, or undefined if there is no cursor. Refuses any other text.
 *
 * @param parsePosition - Gives undefined for text that names no position in this list.
 */
export function readCursor<Position>(
  list: string,
  cursor: string | null | undefined,
  parsePosition: (text: string) => Position | undefined,
): Position | undefined {
  if (cursor == null) return undefined;
  const text = Buffer.from(cursor, 'base64url').toString().slice(`${list} `.length);
  // Decoding skips characters that are not base64, so the cursor is validated by encoding it again.
  // That also checks the name of the list.
  const position = encodeCursor(list, text) === cursor ? parsePosition(text) : undefined;
  if (position !== undefined) return position;
  throw badInput(`after must be an endCursor from the ${list}, but got ${quote(cursor)}.`);
}
