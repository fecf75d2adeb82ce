// The routes that monitors ask: whether the server is alive, whether it is ready, and its metrics.
import type { RequestHandler } from 'express';
import type { Metrics } from './metrics.js';
import type { Monitor } from './monitor.js';
import { UNAVAILABLE } from './status.js';

export const PROBE_PATHS = ['/health', '/ready', '/metrics'];

/** Says that the process is alive, whatever the state of its database. */
export const healthRoute: RequestHandler = (_, response) => {
  response.json({ status: 'ok' });
};

/** Says whether the server can answer queries. It can with a read-only or a full database. */
export function readyRoute(monitor: Monitor, isShuttingDown: () => boolean): RequestHandler {
  return async (_, response) => {
    response.setHeader('cache-control', 'no-store');
    if (isShuttingDown()) {
      response
        .status(UNAVAILABLE)
        .json({ status: 'shutting down', database: monitor.databaseState });
      return;
    }
    const database = await monitor.testDatabase();
    const isReady = database !== 'CORRUPT' && database !== 'UNREADABLE';
    if (!isReady) response.status(UNAVAILABLE);
    response.json({ status: isReady ? 'ok' : 'unavailable', database });
  };
}

/** Gives the metrics as text for Prometheus. */
export function metricsRoute(metrics: Metrics): RequestHandler {
  return async (_, response) => {
    const text = await metrics.text();
    response.setHeader('content-type', metrics.contentType).end(text);
  };
}
