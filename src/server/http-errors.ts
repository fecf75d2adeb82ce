// The errors of every HTTP route have the shape of a GraphQL response, so that clients need one
// parser.
import type { ErrorRequestHandler, Response } from 'express';
import { limitExceeded } from '../compute/refusals.js';
import { formatError } from '../graphql/errors.js';
import type { Service } from '../triangles/service.js';
import { RANGE_NOT_SATISFIABLE, SERVER_ERROR, statusOf, TOO_LARGE } from './status.js';

/** Express and its middleware give an error the status that they would answer with. */
type HttpError = Error & { status?: number };

/** A route that was about to send a file may have set these, and they do not hold for an error. */
const FILE_HEADERS = [
  'content-encoding',
  'content-type',
  'content-disposition',
  'cache-control',
  'etag',
  'last-modified',
];

function sendError(response: Response, status: number, error: object): void {
  for (const name of FILE_HEADERS) response.removeHeader(name);
  response.status(status).json({ errors: [error] });
}

/** Answers a request with one error. */
export function refuse(response: Response, status: number, code: string, message: string): void {
  sendError(response, status, { message, extensions: { code } });
}

function whyRefused(error: HttpError): string {
  if (error instanceof SyntaxError) return 'Its body is not valid JSON';
  if (error.status === RANGE_NOT_SATISFIABLE) return 'Its range is outside the file';
  return 'It cannot be read';
}

/** Answers whatever a route or a middleware has thrown. */
export function errorHandler({ log, limits }: Service): ErrorRequestHandler {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express counts the parameters
  return (error: HttpError, _request, response, _next) => {
    const { status = SERVER_ERROR } = error;
    if (status === TOO_LARGE) {
      const refusal = limitExceeded(limits, 'requestMegabytes', 'The request body is too large');
      return refuse(response, status, refusal.code, refusal.message);
    }
    if (status < SERVER_ERROR) {
      const message = `The request was refused. ${whyRefused(error)}.`;
      return refuse(response, status, 'BAD_REQUEST', message);
    }
    const formatted = formatError(log, error);
    // Once a file has begun, only a broken connection can tell the client that it is incomplete.
    if (response.headersSent) response.destroy();
    else sendError(response, statusOf(formatted), formatted);
  };
}
