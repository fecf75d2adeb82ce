// Serves the explorer (the web interface), which the build has bundled and compressed.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { RequestHandler } from 'express';
import expressStaticGzip from 'express-static-gzip';

// This module runs two folders below the package's root, in dist/server/ or in dist/cli/.
const FOLDER = fileURLToPath(new URL('../../dist/web', import.meta.url));

/**
 * The page may load nothing from other sites. GraphiQL needs inline styles, and embeds its fonts as
 * `data:` URLs.
 */
function contentPolicy(): string {
  // The page's one inline script is allowed by its hash.
  const page = readFileSync(join(FOLDER, 'index.html'), 'utf8');
  const [, script] = /<script>([^]*?)<\/script>/.exec(page)!;
  const hash = createHash('sha256').update(script.replaceAll('\r\n', '\n')).digest('base64');
  return `default-src 'self' data:; script-src 'self' 'sha256-${hash}'; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'`;
}

/** The handler of the explorer's files. */
export function explorerFiles(): RequestHandler {
  const policy = contentPolicy();
  return expressStaticGzip(FOLDER, {
    enableBrotli: true,
    orderPreference: ['br'],
    serveStatic: {
      // A redirect to a folder would leave out the prefix of a proxy.
      redirect: false,
      setHeaders(response, file) {
        // A name in assets/ has a hash of the file's content, so that file never changes.
        const isHashed = basename(dirname(file)) === 'assets';
        response.setHeader(
          'cache-control',
          isHashed ? 'public, max-age=31536000, immutable' : 'no-cache',
        );
        response.setHeader('content-security-policy', policy);
      },
    },
  });
}

/**
 * Apollo requires one of these headers from a GraphQL client. A browser that opens a link sends
 * none.
 */
const CLIENT_HEADERS = ['content-type', 'apollo-require-preflight', 'x-apollo-operation-name'];

/**
 * Sends a person who opens /graphql to GraphiQL, which shows the link's query without running it.
 */
export const redirectBrowsersToGraphiQL: RequestHandler = (request, response, next) => {
  const wanted = request.accepts('json', 'application/graphql-response+json', 'html');
  if (wanted !== 'html' || CLIENT_HEADERS.some((name) => request.get(name))) return next();
  const given = new URLSearchParams(/\?.*/.exec(request.url)?.[0]);
  const kept = new URLSearchParams(
    [...given].filter(([name]) => name === 'query' || name === 'variables'),
  );
  // The URL is relative, so that it also works behind a proxy that adds a prefix.
  const root = request.path.endsWith('/') ? '../' : './';
  const search = kept.size > 0 ? `?${kept.toString()}` : '';
  response.redirect(`${root}#/graphiql${search}`);
};
