import { ApolloServer, HeaderMap, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import type { RequestHandler } from 'express';
import { GraphQLError, OperationTypeNode } from 'graphql';
import { badInput, DisarrayError } from '../combinatorics/errors.js';
import { Context } from '../graphql/context.js';
import { formatError } from '../graphql/errors.js';
import type { Gate } from '../graphql/gate/gate.js';
import type { Service } from '../triangles/service.js';
import { statusOf } from './status.js';

/** Apollo answers 500 to whatever is thrown before execution, unless the error has a status. */
function withStatus(error: unknown): unknown {
  if (!(error instanceof DisarrayError || error instanceof GraphQLError)) return error;
  const code = error instanceof DisarrayError ? error.code : 'BAD_USER_INPUT';
  const headers = new HeaderMap(code === 'UNAUTHENTICATED' ? [['www-authenticate', 'Bearer']] : []);
  return new GraphQLError(error.message, {
    nodes: error instanceof GraphQLError ? error.nodes : undefined,
    originalError: error,
    extensions: { code, http: { status: statusOf[code], headers } },
  });
}

function gatePlugin(gate: Gate): ApolloServerPlugin<Context> {
  return {
    requestDidStart: () =>
      Promise.resolve({
        // Not a validation rule: those do not see variables, and a cached document skips them.
        async didResolveOperation({ contextValue, document, operation, request }) {
          try {
            if (operation?.operation === OperationTypeNode.SUBSCRIPTION) {
              throw badInput('A subscription needs a graphql-ws WebSocket, but came over HTTP.');
            }
            if (operation) await gate.admit(contextValue, document, operation, request.variables);
          } catch (error) {
            throw withStatus(error);
          }
        },
      }),
  };
}

/** GraphQL over HTTP. */
export async function startApollo(
  service: Service,
  gate: Gate,
): Promise<{ handler: RequestHandler; stop: () => Promise<void> }> {
  const apollo = new ApolloServer<Context>({
    schema: gate.schema,
    introspection: true,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    logger: service.log,
    formatError: (_, error) => formatError(service.log, error),
    plugins: [
      gatePlugin(gate),
      // The landing page loads from a CDN, and reporting would start with an APOLLO_KEY around.
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginCacheControlDisabled(),
    ],
  });
  await apollo.start();

  const middleware = expressMiddleware(apollo, {
    context({ req, res }) {
      const context = new Context(service, req.headers.authorization);
      res.on('close', () => context.end());
      return Promise.resolve(context);
    },
  });
  const handler: RequestHandler = (request, response, next) => {
    // The middleware takes a missing body for a fault of the server's.
    const body = (request.body ??= {}) as { query?: unknown };
    // Apollo reads a GET's parameters like this, and no other parser may disagree with it.
    const query =
      request.method === 'GET'
        ? new URL(request.url, 'http://localhost').searchParams.get('query')
        : body.query;
    try {
      if (typeof query === 'string') gate.parse(query);
    } catch (error) {
      // Apollo reports a syntax error itself.
      if (!(error instanceof GraphQLError)) throw error;
    }
    return middleware(request, response, next);
  };
  return { handler, stop: () => apollo.stop() };
}
