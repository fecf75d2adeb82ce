// The routes /export/<name>, which give the stored rows of a triangle as a file.
import { pipeline } from 'node:stream/promises';
import type { Request, RequestHandler } from 'express';
import { badInput, quote } from '../errors.js';
import { parseWholeNumber } from '../text/numbers.js';
import { simplifyName } from '../text/spelling.js';
import { exportNames, openExport } from '../triangles/exports.js';
import type { Service } from '../triangles/service.js';

/**
 * A URL's parameters, with each known name spelt as the manual spells it. Letter case, dashes and
 * underscores do not count, because an ignored `torow` would start a download of every row.
 */
export function normaliseNames(query: Request['query'], known: string[]): Request['query'] {
  const normalised: Request['query'] = {};
  for (const [typed, value] of Object.entries(query)) {
    const name = known.find((each) => simplifyName(each) === simplifyName(typed)) ?? typed;
    normalised[name] = Object.hasOwn(query, name) ? query[name] : value;
  }
  return normalised;
}

/** Parses a URL's query parameter as a whole number. Gives undefined if it is left out. */
export function integerParameter(query: Request['query'], name: string): number | undefined {
  const text = query[name];
  if (text === undefined) return undefined;
  const value = typeof text === 'string' ? parseWholeNumber(text) : undefined;
  if (value !== undefined) return value;
  const got = quote(typeof text === 'string' ? text : JSON.stringify(text));
  throw badInput(`${name} must be a whole number, but got ${got}.`);
}

/**
 * A download has no time limit. It goes at the client's pace, with one piece in memory at a time.
 */
export function exportRoute(service: Service): RequestHandler<{ name: string }> {
  return async (request, response, next) => {
    const name = exportNames.find((known) => known === request.params.name);
    if (!name) return next();
    const controller = new AbortController();
    const { signal } = controller;
    response.on('close', () => controller.abort());
    try {
      const query = normaliseNames(request.query, ['fromRow', 'toRow']);
      const fromRow = integerParameter(query, 'fromRow');
      const toRow = integerParameter(query, 'toRow');
      const text = await openExport(service, name, { fromRow, toRow, signal });
      response.attachment(name);
      // On a failure `pipeline` breaks the connection, so that the file never looks complete.
      if (request.method === 'HEAD') response.end();
      else await pipeline(text, response);
    } catch (error) {
      const clientLeft = signal.aborted && !response.errored;
      if (!clientLeft) next(error);
    }
  };
}
