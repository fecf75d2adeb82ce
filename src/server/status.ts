// The HTTP statuses that the server gives or looks for.
import type { GraphQLFormattedError } from 'graphql';

const BAD_REQUEST = 400;
export const UNAUTHORISED = 401;
export const FORBIDDEN = 403;
export const NOT_FOUND = 404;
export const TOO_LARGE = 413;
export const RANGE_NOT_SATISFIABLE = 416;
export const SERVER_ERROR = 500;
export const UNAVAILABLE = 503;

const statusesByCode: Partial<Record<string, number>> = {
  UNAUTHENTICATED: UNAUTHORISED,
  TIMEOUT: 408,
  BUSY: 429,
  INTERNAL_SERVER_ERROR: SERVER_ERROR,
  CHECK_FAILED: SERVER_ERROR,
  STORAGE_ERROR: 507,
};

/**
 * The HTTP status for a request that is refused as a whole. It is not used for an error in a single
 * field, since such a response has the status 200.
 */
export function statusOf({ extensions }: GraphQLFormattedError): number {
  return statusesByCode[String(extensions?.code)] ?? BAD_REQUEST;
}
