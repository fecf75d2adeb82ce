import { GraphQLError, locatedError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { DisarrayError, UNEXPECTED } from '../errors.js';

/** graphql-js repeats a bad value in its message, however long it is. */
const MAX_MESSAGE_LENGTH = 1000;

function rootCause(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError
    ? rootCause(error.originalError)
    : error;
}

/** What the gate has thrown, as the list of errors in a response. */
export function faultsOf(refusal: unknown): GraphQLError[] {
  const errors: unknown[] = refusal instanceof AggregateError ? refusal.errors : [refusal];
  return errors.map((error) => (error instanceof GraphQLError ? error : locatedError(error, null)));
}

/** An error as a client may see it. An unexpected one is logged, and says nothing of itself. */
export function formatError(log: Logger, error: unknown): GraphQLFormattedError {
  const cause = rootCause(error);
  const located = error instanceof GraphQLError ? error : undefined;
  const place = { locations: located?.locations, path: located?.path };
  if (cause instanceof DisarrayError) {
    if (cause.code === 'STORAGE_ERROR') log.error({ err: cause }, 'The store failed.');
    if (cause.code === 'CHECK_FAILED') log.error({ err: cause }, 'A check failed again.');
    return { message: cause.message, ...place, extensions: { code: cause.code } };
  }
  // With a path it arose in execution, as when a resolver returns what its type forbids.
  if (cause instanceof GraphQLError && located && !located.path) {
    const { message, extensions } = located;
    const half = MAX_MESSAGE_LENGTH / 2;
    return {
      message:
        message.length > MAX_MESSAGE_LENGTH
          ? `${message.slice(0, half)}…${message.slice(-half)}`
          : message,
      ...place,
      extensions: { code: extensions.code ?? 'BAD_USER_INPUT' },
    };
  }
  log.error({ err: cause, path: place.path }, 'Unexpected error.');
  return {
    message: UNEXPECTED,
    ...place,
    extensions: { code: 'INTERNAL_SERVER_ERROR' },
  };
}
