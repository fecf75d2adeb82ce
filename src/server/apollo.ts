// GraphQL over HTTP. Apollo handles the protocol and executes, but the gate (../graphql/gate/)
// parses and validates, and refuses an operation that is over a limit.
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
import { errorsOfRefusal, formatError } from '../graphql/errors.js';
import type { Gate } from '../graphql/gate/gate.js';
import type { Service } from '../triangles/service.js';
import type { Monitor, OperationRecord } from './monitor.js';
import { statusOf, UNAUTHORISED } from './status.js';

const EMPTY_DOCUMENT: DocumentNode = { kind: Kind.DOCUMENT, definitions: [] };

/**
 * Apollo has no public way to hand it a parsed document, and would parse a text that the gate has
 * not measured. But it skips parsing and validation if its state has a `document` already. That
 * behaviour is undocumented, so package.json pins @apollo/server to an exact version. The tests in
 * test/graphql/gate.test.ts show whether a newer version still works this way.
 */
function skipParsing(state: object, document: DocumentNode): void {
  Object.assign(state, { document });
}

/** Passes one request through the gate. If it is refused, the refusal becomes the response. */
function gateListener(gate: Gate, record: OperationRecord): GraphQLRequestListener<Context> {
  let errors: GraphQLFormattedError[] | undefined;
  return {
    async didResolveSource(state) {
      const { contextValue: context, request, source: query } = state;
      // Some clients send "" to mean no name, and Apollo would look for an operation named "".
      request.operationName ||= undefined;
      try {
        const admission = await gate.admit(context, { ...request, query });
        if (admission.isSubscription) {
          throw badInput('A subscription needs a graphql-ws WebSocket, but came over HTTP.');
        }
        record.type = admission.type;
        request.variables = admission.variables;
        skipParsing(state, admission.document);
      } catch (refusal) {
        errors = errorsOfRefusal(refusal).map((error) => formatError(context.service.log, error));
        skipParsing(state, EMPTY_DOCUMENT);
      }
    },
    responseForOperation() {
      // Null lets Apollo go on to execute the operation.
      if (!errors) return Promise.resolve(null);
      const status = statusOf(errors[0]);
      const headers = new HeaderMap();
      if (status === UNAUTHORISED) headers.set('www-authenticate', 'Bearer');
      return Promise.resolve({
        http: { status, headers },
        body: { kind: 'single', singleResult: { errors } },
      });
    },
    willSendResponse({ response: { body } }) {
      record.errors = body.kind === 'single' ? (body.singleResult.errors ?? []) : [];
      return Promise.resolve();
    },
  };
}

/** Gives the handler for /graphql, and the way to stop Apollo. */
export async function startApollo(
  service: Service,
  gate: Gate,
  monitor: Monitor,
): Promise<{ handler: RequestHandler; stop: () => Promise<void> }> {
  /** Apollo copies an operation's context, so its record is kept under the context's signal. */
  const records = new WeakMap<AbortSignal, OperationRecord>();
  const apollo = new ApolloServer<Context>({
    schema: gate.schema,
    introspection: true,
    documentStore: null,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    logger: service.log,
    formatError: (_, error) => formatError(service.log, error),
    plugins: [
      {
        requestDidStart: ({ contextValue }) =>
          Promise.resolve(gateListener(gate, records.get(contextValue.signal)!)),
      },
      // The landing page loads from a CDN, and reporting would start wherever APOLLO_KEY is set.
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
      const { record, finish } = monitor.startOperation('HTTP');
      records.set(context.signal, record);
      res.on('close', () => {
        // Apollo answers a malformed request by itself, without telling any listener.
        if (res.headersSent) {
          record.errors ??= [{ message: '', extensions: { code: 'BAD_REQUEST' } }];
        }
        finish();
        context.end();
      });
      return Promise.resolve(context);
    },
  });
  const handler: RequestHandler = (request, response, next) => {
    // Without a body, the middleware would answer 500 and blame the server's set-up.
    request.body ??= {};
    return middleware(request, response, next);
  };
  return { handler, stop: () => apollo.stop() };
}
