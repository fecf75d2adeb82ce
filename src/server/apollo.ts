import { ApolloServer, HeaderMap, type GraphQLRequestListener } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import type { RequestHandler } from 'express';
import { Kind, type DocumentNode, type GraphQLFormattedError } from 'graphql';
import { badInput } from '../errors.js';
import { Context } from '../graphql/context.js';
import { faultsOf, formatError } from '../graphql/errors.js';
import type { Gate } from '../graphql/gate/gate.js';
import type { Service } from '../triangles/service.js';
import { statusOf } from './status.js';

const NOTHING: DocumentNode = { kind: Kind.DOCUMENT, definitions: [] };

/** Apollo neither parses nor validates a request that has a document already. The gate does both. */
function gateListener(gate: Gate): GraphQLRequestListener<Context> {
  let errors: GraphQLFormattedError[] | undefined;
  return {
    async didResolveSource(state) {
      const { contextValue: context, request, source: query } = state;
      // Some clients send an empty name for none, and Apollo would look for an operation of it.
      request.operationName ||= undefined;
      try {
        const { document, isSubscription } = await gate.admit(context, { ...request, query });
        if (isSubscription) {
          throw badInput('A subscription needs a graphql-ws WebSocket, but came over HTTP.');
        }
        Object.assign(state, { document });
      } catch (refusal) {
        errors = faultsOf(refusal).map((error) => formatError(context.service.log, error));
        Object.assign(state, { document: NOTHING });
      }
    },
    responseForOperation() {
      if (!errors) return Promise.resolve(null);
      const status = statusOf(errors[0]);
      const headers = new HeaderMap(status === 401 ? [['www-authenticate', 'Bearer']] : []);
      return Promise.resolve({
        http: { status, headers },
        body: { kind: 'single', singleResult: { errors } },
      });
    },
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
    documentStore: null,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    logger: service.log,
    formatError: (_, error) => formatError(service.log, error),
    plugins: [
      { requestDidStart: () => Promise.resolve(gateListener(gate)) },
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
    request.body ??= {};
    return middleware(request, response, next);
  };
  return { handler, stop: () => apollo.stop() };
}
