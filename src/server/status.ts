import type { ErrorCode } from '../combinatorics/errors.js';

/** The HTTP status of a request that is refused as a whole. An error at a field has 200. */
export const statusOf: Record<ErrorCode, number> = {
  BAD_USER_INPUT: 400,
  EMPTY_SET: 400,
  LIMIT_EXCEEDED: 400,
  UNAUTHENTICATED: 401,
  TIMEOUT: 408,
  BUSY: 429,
  STORAGE_ERROR: 507,
};
