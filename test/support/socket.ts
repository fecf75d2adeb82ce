import { createClient } from 'graphql-ws';
import { onTestFinished } from 'vitest';
import WebSocket from 'ws';

/** A real graphql-ws client, closed when the test ends. */
export function connect(server, options = {}) {
  const url = `${server.url.replace('http', 'ws')}/graphql`;
  const client = createClient({ url, webSocketImpl: WebSocket, retryAttempts: 0, ...options });
  onTestFinished(() => client.dispose());
  return {
    client,
    /** The results of an operation, until it ends or one of them is the last that is wanted. */
    async collect(query, isLast = () => false) {
      const results = [];
      for await (const result of client.iterate({ query })) {
        results.push(result);
        if (isLast(result)) break;
      }
      return results;
    },
    /** One answer, with a refusal in the shape that HTTP gives it. */
    async ask(query, variables = undefined) {
      try {
        for await (const result of client.iterate({ query, variables })) return result;
      } catch (errors) {
        if (!Array.isArray(errors)) throw errors;
        return { errors };
      }
    },
  };
}
