import { pipeline } from 'node:stream/promises';
import type { RequestHandler } from 'express';
import { badInput, quote } from '../combinatorics/errors.js';
import { exportNames, openExport } from '../triangles/exports.js';
import type { Service } from '../triangles/service.js';

function parseToRow(text: unknown): number | undefined {
  if (text === undefined) return undefined;
  if (typeof text === 'string' && /^\d{1,9}$/.test(text)) return Number(text);
  const got = quote(typeof text === 'string' ? text : JSON.stringify(text));
  throw badInput(`toRow must be a whole number of at least 0, but got ${got}.`);
}

/** A download has no time limit: it goes at its reader's pace, and holds one piece at a time. */
export function exportRoute(service: Service): RequestHandler<{ name: string }> {
  return async (request, response, next) => {
    const name = exportNames.find((known) => known === request.params.name);
    if (!name) return next();
    const controller = new AbortController();
    const { signal } = controller;
    response.on('close', () => controller.abort());
    try {
      const text = await openExport(service, name, {
        toRow: parseToRow(request.query.toRow),
        signal,
      });
      response.attachment(name);
      // A failure breaks the connection off, so that the file cannot pass for complete.
      if (request.method === 'HEAD') response.end();
      else await pipeline(text, response);
    } catch (error) {
      const clientLeft = signal.aborted && !response.errored;
      if (!clientLeft) next(error);
    }
  };
}
