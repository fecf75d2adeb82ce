import cors from 'cors';
import express, {
  type ErrorRequestHandler,
  type Express,
  type RequestHandler,
  type Response,
} from 'express';
import { limitExceeded } from '../compute/limits.js';
import { formatError } from '../graphql/errors.js';
import { exportNames } from '../triangles/exports.js';
import type { Service } from '../triangles/service.js';
import { browsersToGraphiQL, explorerFiles } from './explorer.js';
import { exportRoute } from './exports.js';
import { lineRoute } from './line.js';
import type { OriginPolicy } from './origins.js';
import { statusOf } from './status.js';

/** A file that was about to be sent has set these, and they do not hold for an error. */
const FILE_HEADERS = [
  'content-encoding',
  'content-type',
  'content-disposition',
  'cache-control',
  'etag',
  'last-modified',
];

function sendErrors(response: Response, status: number, errors: object[]): void {
  for (const name of FILE_HEADERS) response.removeHeader(name);
  response.status(status).json({ errors });
}

function refuse(response: Response, status: number, code: string, message: string): void {
  sendErrors(response, status, [{ message, extensions: { code } }]);
}

function errorHandler({ log, limits }: Service): ErrorRequestHandler {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express counts the parameters
  return (error: Error & { status?: number }, _request, response, _next) => {
    const { status = 500 } = error;
    if (status === 413) {
      const { code, message } = limitExceeded(
        limits,
        'requestMegabytes',
        'The request body is too large',
      );
      return refuse(response, status, code, message);
    }
    if (status < 500) {
      const other = status === 416 ? 'Its range is outside the file' : 'It cannot be read';
      const cause = error instanceof SyntaxError ? 'Its body is not valid JSON' : other;
      return refuse(response, status, 'BAD_REQUEST', `The request was refused. ${cause}.`);
    }
    const errors = [formatError(log, error)];
    if (response.headersSent) response.destroy();
    else sendErrors(response, statusOf(errors[0]), errors);
  };
}

/** Every HTTP route. An error of any of them has the shape of a GraphQL error. */
export function createApp(
  service: Service,
  policy: OriginPolicy,
  graphql: RequestHandler,
): Express {
  const app = express().disable('x-powered-by').disable('etag');
  app.use((request, response, next) => {
    const objection = policy.objection(request);
    response.setHeader('x-content-type-options', 'nosniff');
    if (objection) refuse(response, 403, 'FORBIDDEN', objection);
    else next();
  });
  if (policy.origins.length > 0) app.use(cors({ origin: policy.origins }));
  app.get('/health', (_, response) => void response.json({ status: 'ok' }));
  app.get('/graphql', browsersToGraphiQL);
  app.all('/graphql', express.json({ limit: service.limits.requestMegabytes * 2 ** 20 }), graphql);
  app.use('/export/line.txt', ({ headers }, response, next) => {
    // A line may be a minute's work, which an image tag on another site must not start.
    const isEmbedded =
      headers['sec-fetch-site'] === 'cross-site' && headers['sec-fetch-dest'] !== 'document';
    if (!isEmbedded || policy.origins.includes(headers.origin ?? '')) return next();
    refuse(
      response,
      403,
      'FORBIDDEN',
      'A page of another origin may link to a line, but not load it. Add it to DISARRAY_ORIGINS or --origins to allow that.',
    );
  });
  app.get('/export/line.txt', lineRoute(service));
  app.get('/export/:name', exportRoute(service));
  app.use(explorerFiles());
  app.use((_, response) => {
    const routes = [
      '/',
      '/graphql',
      '/health',
      ...[...exportNames, 'line.txt'].map((name) => `/export/${name}`),
    ];
    refuse(response, 404, 'NOT_FOUND', `There is nothing here. Try ${routes.join(', ')}.`);
  });
  return app.use(errorHandler(service));
}
