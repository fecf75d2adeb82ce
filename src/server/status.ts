import type { GraphQLFormattedError } from 'graphql';

const statuses: Partial<Record<string, number>> = {
  UNAUTHENTICATED: 401,
  TIMEOUT: 408,
  BUSY: 429,
  INTERNAL_SERVER_ERROR: 500,
  CHECK_FAILED: 500,
  STORAGE_ERROR: 507,
};

/** The HTTP status of a request that is refused as a whole. An error at a field has 200. */
export function statusOf({ extensions }: GraphQLFormattedError): number {
  return statuses[String(extensions?.code)] ?? 400;
}
