// The ways in which a connection can fail, how each is reported, and which are worth another try.
import { ClientError } from './errors.js';

/** The HTTP statuses that ask for credentials. The same request would be refused again. */
const REFUSAL_STATUSES = [401, 403, 407];

/** The WebSocket close code for a message that is too large. */
const MESSAGE_TOO_BIG = 1009;

/**
 * The close codes with which graphql-ws refuses a request, such as 4400 for a bad one and 4403 for
 * a forbidden one. The next code, 4408, is a timeout, which may not happen again.
 */
const REFUSAL_CODES = { first: 4400, last: 4407 };

/** The error for a request or a WebSocket to which no answer came. */
export function noAnswer(url: URL, cause: unknown): ClientError {
  return new ClientError('NETWORK_ERROR', `No answer came from ${url.href}.`, { cause });
}

/** Whether an HTTP status says that credentials are missing or wrong. */
export function isRefusalStatus(status: unknown): boolean {
  return REFUSAL_STATUSES.includes(status as number);
}

/** The error for an HTTP answer that is neither a GraphQL response nor an opened WebSocket. */
export function unexpectedStatus(url: URL, status: number, cause?: unknown): ClientError {
  const message = isRefusalStatus(status)
    ? `${url.href} refused the connection with HTTP status ${status}. If a proxy there needs a header, give it to createClient in headers.`
    : `${url.href} answered with HTTP status ${status}, and not as a GraphQL server does.`;
  return new ClientError('NETWORK_ERROR', message, { cause, extensions: { status } });
}

/** Whether another attempt could succeed. A request that was refused would be refused again. */
export function isTemporary(error: unknown): boolean {
  if (!(error instanceof ClientError)) return false;
  if (error.code === 'BUSY') return true;
  if (error.code !== 'NETWORK_ERROR' || isRefusalStatus(error.extensions.status)) return false;
  const closeCode = Number((error.cause as { code?: unknown } | undefined)?.code);
  const isRefusal = closeCode >= REFUSAL_CODES.first && closeCode <= REFUSAL_CODES.last;
  return !isRefusal && closeCode !== MESSAGE_TOO_BIG;
}
