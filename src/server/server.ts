import { once, setMaxListeners } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { ApolloServer } from '@apollo/server';
import { ApolloServerPluginLandingPageDisabled } from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import express from 'express';
import { useServer } from 'graphql-ws/use/ws';
import { pino } from 'pino';
import { WebSocketServer } from 'ws';
import { resolveLimits } from '../compute/limits.js';
import type { Context } from '../graphql/context.js';
import { formatError } from '../graphql/errors.js';
import { createSchema } from '../graphql/schema.js';
import { Service } from '../triangles/service.js';
import { explorerFiles } from './explorer.js';
import { exportRoute } from './exports.js';

import type { RunningServer, ServerOptions } from './options.js';

export async function createServer(options: ServerOptions = {}): Promise<RunningServer> {
  const { port = 4000, host = '127.0.0.1', db = './disarray.db' } = options;
  const log = pino(process.stderr);
  const service = await Service.open(db, resolveLimits(options.limits), log);
  service.pool.warmUp();
  const schema = createSchema();
  const apollo = new ApolloServer<Context>({
    schema,
    introspection: true,
    stopOnTerminationSignals: false,
    formatError: (_, error) => formatError(log, error),
    plugins: [ApolloServerPluginLandingPageDisabled()],
  });
  await apollo.start();

  const app = express();
  app.get('/health', (_, response) => void response.json({ status: 'ok' }));
  app.use(
    '/graphql',
    express.json({ limit: '4mb' }),
    expressMiddleware(apollo, {
      context({ res }) {
        const controller = new AbortController();
        setMaxListeners(0, controller.signal);
        res.on('close', () => controller.abort());
        return Promise.resolve({ service, signal: controller.signal });
      },
    }),
  );
  app.get('/export/:name', exportRoute(service));
  app.use(explorerFiles());
  const server = http.createServer(app).listen(port, host);
  await once(server, 'listening');
  const sockets = useServer(
    { schema, context: () => ({ service, signal: new AbortController().signal }) },
    new WebSocketServer({ server, path: '/graphql' }),
  );
  return {
    url: `http://${host}:${(server.address() as AddressInfo).port}`,
    async close() {
      await sockets.dispose();
      await new Promise((resolve) => server.close(resolve));
      await apollo.stop();
      await service.close();
    },
  };
}
