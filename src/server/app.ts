// Every HTTP route, in the order in which a request meets them.
import { constants as zlib } from 'node:zlib';
import compression, { type CompressionOptions } from 'compression';
import cors from 'cors';
import express, { type Express, type RequestHandler } from 'express';
import { exportNames } from '../triangles/exports.js';
import type { Service } from '../triangles/service.js';
import { MEGABYTE } from '../units.js';
import { redirectBrowsersToGraphiQL, explorerFiles } from './explorer.js';
import { exportRoute } from './exports.js';
import { errorHandler, refuse } from './http-errors.js';
import { lineRoute } from './line.js';
import type { Monitor } from './monitor.js';
import type { OriginPolicy } from './origins.js';
import { healthRoute, metricsRoute, PROBE_PATHS, readyRoute } from './probes.js';
import type { Shutdown } from './shutdown.js';
import { FORBIDDEN, NOT_FOUND } from './status.js';

/**
 * The digits of counts shrink to under half at any level, so the quickest level is used. A short
 * answer gains too little to be worth the trip to a compressing thread.
 */
const COMPRESSION: CompressionOptions = {
  threshold: 4096,
  level: zlib.Z_BEST_SPEED,
  brotli: { params: { [zlib.BROTLI_PARAM_QUALITY]: 1 } },
};

/** What the routes need. */
interface AppParts {
  readonly service: Service;
  readonly policy: OriginPolicy;
  readonly monitor: Monitor;
  readonly shutdown: Shutdown;
  /** The handler of GraphQL over HTTP. */
  readonly graphql: RequestHandler;
}

function checkOrigin(policy: OriginPolicy, monitor: Monitor): RequestHandler {
  return (request, response, next) => {
    response.setHeader('x-content-type-options', 'nosniff');
    const reason = policy.whyRefused(request);
    if (!reason) return next();
    monitor.noteRefusal('origin');
    refuse(response, FORBIDDEN, 'FORBIDDEN', reason);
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
  const routes = ['/', '/graphql', ...PROBE_PATHS, ...exports].join(', ');
  refuse(response, NOT_FOUND, 'NOT_FOUND', `There is nothing here. Try ${routes}.`);
};

/** The Express application. */
export function createApp({ service, policy, monitor, shutdown, graphql }: AppParts): Express {
  const app = express().disable('x-powered-by').disable('etag');
  app.use(shutdown.admitRequest, monitor.requestLog(), checkOrigin(policy, monitor));
  if (policy.origins.length > 0) app.use(cors({ origin: policy.origins }));
  app.get('/health', healthRoute);
  app.get(
    '/ready',
    readyRoute(monitor, () => shutdown.hasBegun),
  );
  app.get('/metrics', metricsRoute(monitor.metrics));
  app.use(['/graphql', '/export'], compression(COMPRESSION));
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
