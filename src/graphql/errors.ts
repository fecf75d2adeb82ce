// Turns whatever was thrown into the errors of a GraphQL response.
import { GraphQLError, locatedError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { DisarrayError, problemOf, UNEXPECTED, formatFact, formatProblem } from '../errors.js';

/** graphql-js repeats a bad value in its message, however long the value is. */
const MAX_MESSAGE_LENGTH = 1000;

function rootCause(error: unknown): unknown {
  const wrapped = error instanceof GraphQLError ? error.originalError : undefined;
  return wrapped ? rootCause(wrapped) : error;
}

/** Leaves out the middle of a long message, since its end says what was expected. */
function shortened(message: string): string {
  if (message.length <= MAX_MESSAGE_LENGTH) return message;
  const half = MAX_MESSAGE_LENGTH / 2;
  return `${message.slice(0, half)}…${message.slice(-half)}`;
}

/**
 * A message may end with advice on what to try instead. Then `extensions` also has the message
 * without the advice (`fact`) and the names of the advice, so that a client can word it anew.
 */
function formatExpected(error: DisarrayError): GraphQLFormattedError {
  const problem = problemOf(error);
  const { code, advice = [] } = problem;
  const extensions = advice.length > 0 ? { code, fact: formatFact(problem), advice } : { code };
  return { message: formatProblem(problem, 'api'), extensions };
}

/** An error as a client may see it. An unexpected one is logged, and the client learns nothing. */
export function formatError(log: Logger, error: unknown): GraphQLFormattedError {
  const cause = rootCause(error);
  const located = error instanceof GraphQLError ? error : undefined;
  const place = { locations: located?.locations, path: located?.path };

  if (cause instanceof DisarrayError) {
    if (cause.code === 'STORAGE_ERROR') log.error({ err: cause }, 'The store failed.');
    if (cause.code === 'CHECK_FAILED') log.error({ err: cause }, 'A check failed again.');
    const { message, extensions } = formatExpected(cause);
    return { message, ...place, extensions };
  }

  // An error of graphql-js that has no path is about the request. One with a path arose during
  // execution and is our own fault, as when a resolver returns what its type forbids.
  if (cause instanceof GraphQLError && located && !located.path) {
    const code = located.extensions.code ?? 'BAD_USER_INPUT';
    return { message: shortened(located.message), ...place, extensions: { code } };
  }

  log.error({ err: cause, path: place.path }, 'Unexpected error.');
  return { message: UNEXPECTED, ...place, extensions: { code: 'INTERNAL_SERVER_ERROR' } };
}

/**
 * The errors with which an operation was refused before it ran, as a list. Validation throws all
 * its errors in an AggregateError.
 */
export function errorsOfRefusal(refusal: unknown): GraphQLError[] {
  const errors: unknown[] = refusal instanceof AggregateError ? refusal.errors : [refusal];
  return errors.map((error) => (error instanceof GraphQLError ? error : locatedError(error, null)));
}
