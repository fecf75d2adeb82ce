import { basename, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { RequestHandler } from 'express';
import expressStaticGzip from 'express-static-gzip';

// This path holds from src/ and from dist/ alike.
const FOLDER = fileURLToPath(new URL('../../dist/web', import.meta.url));

/** Nothing loads from elsewhere. GraphiQL's editor writes styles, and inlines its fonts. */
const POLICY =
  "default-src 'self' data:; script-src 'self'; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";

export function explorerFiles(): RequestHandler {
  return expressStaticGzip(FOLDER, {
    enableBrotli: true,
    orderPreference: ['br'],
    serveStatic: {
      setHeaders(response, file) {
        // A name in assets/ holds a hash of its content. index.html says which are current.
        const isHashed = basename(dirname(file)) === 'assets';
        response.setHeader(
          'cache-control',
          isHashed ? 'public, max-age=31536000, immutable' : 'no-cache',
        );
        response.setHeader('content-security-policy', POLICY);
      },
    },
  });
}

/** A browser sends none of these when it opens an address. Apollo's CSRF guard wants one. */
const CLIENT_HEADERS = ['content-type', 'apollo-require-preflight', 'x-apollo-operation-name'];

/** GraphiQL shows the address's query, and runs nothing until it is asked to. */
export const browsersToGraphiQL: RequestHandler = (request, response, next) => {
  const wanted = request.accepts('json', 'application/graphql-response+json', 'html');
  if (wanted !== 'html' || CLIENT_HEADERS.some((name) => request.get(name))) return next();
  const given = new URLSearchParams(/\?.*/.exec(request.url)?.[0]);
  const kept = new URLSearchParams(
    [...given].filter(([name]) => name === 'query' || name === 'variables'),
  );
  // Relative, so that it holds below a proxy's prefix.
  const root = request.path.endsWith('/') ? '../' : './';
  response.redirect(`${root}#/graphiql${kept.size > 0 ? `?${kept.toString()}` : ''}`);
};
