// Every HTTP route, in the order in which a request meets them.
import cors from 'cors';
import express, { type Express, type RequestHandler } from 'express';
import { exportNames } from '../triangles/exports.js';
import type { Service } from '../triangles/service.js';
import { MEGABYTE } from '../units.js';
import { redirectBrowsersToGraphiQL, explorerFiles } from './explorer.js';
import { exportRoute } from './exports.js';
import { errorHandler, refuse } from './http-errors.js';
import { lineRoute } from './line.js';
import type { OriginPolicy } from './origins.js';
import { FORBIDDEN, NOT_FOUND } from './status.js';

function checkOrigin(policy: OriginPolicy): RequestHandler {
  return (request, response, next) => {
    response.setHeader('x-content-type-options', 'nosniff');
    const reason = policy.whyRefused(request);
    if (reason) refuse(response, FORBIDDEN, 'FORBIDDEN', reason);
    else next();
  };
}

/**
 * Stops other sites from loading /export/line.txt, as with an image tag, since one such request may
 * start a minute's work.
 */
function refuseEmbedding(policy: OriginPolicy): RequestHandler {
  return ({ headers }, response, next) => {
    const isEmbedded =
      headers['sec-fetch-site'] === 'cross-site' && headers['sec-fetch-dest'] !== 'document';
    if (!isEmbedded || policy.origins.includes(headers.origin ?? '')) return next();
    const message =
      'A page of another origin may link to a line, but not load it. Add it to DISARRAY_ORIGINS or --origins to allow that.';
    refuse(response, FORBIDDEN, 'FORBIDDEN', message);
  };
}

const notFound: RequestHandler = (_, response) => {
  const exports = [...exportNames, 'line.txt'].map((name) => `/export/${name}`);
  const routes = ['/', '/graphql', '/health', ...exports].join(', ');
  refuse(response, NOT_FOUND, 'NOT_FOUND', `There is nothing here. Try ${routes}.`);
};

/** The Express application. `graphql` is the handler of GraphQL over HTTP. */
export function createApp(
  service: Service,
  policy: OriginPolicy,
  graphql: RequestHandler,
): Express {
  const app = express().disable('x-powered-by').disable('etag');
  app.use(checkOrigin(policy));
  if (policy.origins.length > 0) app.use(cors({ origin: policy.origins }));
  app.get('/health', (_, response) => {
    response.json({ status: 'ok' });
  });
  app.get('/graphql', redirectBrowsersToGraphiQL);
  app.all('/graphql', express.json({ limit: service.limits.requestMegabytes * MEGABYTE }), graphql);
  app.use('/export/line.txt', refuseEmbedding(policy));
  app.get('/export/line.txt', lineRoute(service));
  app.get('/export/:name', exportRoute(service));
  app.use(explorerFiles());
  app.use(notFound);
  app.use(errorHandler(service));
  return app;
}
