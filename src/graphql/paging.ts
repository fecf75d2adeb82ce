import { requireWithin, type Limits } from '../compute/limits.js';
import { badInput, quote, requireInteger } from '../errors.js';

export interface Page<Node> {
  readonly nodes: Node[];
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

export function requirePageSize(limits: Limits, first: number): void {
  requireInteger('first', first, 0);
  requireWithin(limits, 'pageSize', 'first', first);
}

/** A page, from up to `first` + 1 nodes. A cursor names its list, so that no other accepts it. */
export function pageOf<Node>(
  list: string,
  candidates: Node[],
  first: number,
  placeOf: (node: Node, index: number) => string,
): Page<Node> {
  const nodes = candidates.slice(0, first);
  const last = nodes.length - 1;
  const endCursor = last < 0 ? null : encode(`${list} ${placeOf(nodes[last], last)}`);
  return { nodes, pageInfo: { hasNextPage: candidates.length > first, endCursor } };
}

/** The length of a cursor whose place has this many characters. */
export function cursorBytes(list: string, placeLength: number): number {
  return Math.ceil((4 * (list.length + 1 + placeLength)) / 3);
}

/** What `read` makes of the place in a cursor. It returns undefined for a place that is none. */
export function readCursor<Place>(
  list: string,
  cursor: string | null | undefined,
  read: (place: string) => Place | undefined,
): Place | undefined {
  if (cursor == null) return undefined;
  const text = Buffer.from(cursor, 'base64url').toString();
  const isOurs = text.startsWith(`${list} `) && encode(text) === cursor;
  const place = isOurs ? read(text.slice(list.length + 1)) : undefined;
  if (place !== undefined) return place;
  throw badInput(`after must be an endCursor from the ${list}, but got ${quote(cursor)}.`);
}

function encode(text: string): string {
  return Buffer.from(text).toString('base64url');
}
