import type { Request, RequestHandler } from 'express';
import { kinds } from '../combinatorics/weighting.js';
import { badInput, quote, requireOneOf } from '../errors.js';
import { Context } from '../graphql/context.js';
import { bFileOf, findLine } from '../triangles/lines.js';
import type { Service } from '../triangles/service.js';
import { integerParameter } from './exports.js';

const integers = ['n', 'k', 'rowStep', 'columnStep', 'terms', 'firstIndex'] as const;

function flagOf({ fromEnd = 'false' }: Request['query']): boolean {
  if (fromEnd === 'true' || fromEnd === 'false') return fromEnd === 'true';
  throw badInput(`fromEnd must be true or false, but got ${quote(JSON.stringify(fromEnd))}.`);
}

/** A line as a b-file. It is computed whole before its first byte, within the limits of a query. */
export function lineRoute(service: Service): RequestHandler {
  return async ({ query }, response) => {
    // A misspelt parameter would otherwise give another line.
    for (const name of Object.keys(query))
      requireOneOf('A parameter', name, ['kind', 'fromEnd', ...integers]);
    const kind =
      typeof query.kind === 'string' ? query.kind : (JSON.stringify(query.kind) ?? 'DISPLACEMENT');
    requireOneOf('kind', kind, kinds);
    const [n, k, rowStep, columnStep, terms, firstIndex = 0] = integers.map((name) =>
      integerParameter(query, name),
    );
    if (terms === undefined)
      throw badInput('terms must say how many terms to give, but is left out.');

    const context = new Context(service);
    response.on('close', () => context.end());
    context.startClock();
    const line = await findLine(service, kind, {
      n,
      k,
      rowStep,
      columnStep,
      fromEnd: flagOf(query),
      terms,
    });
    const text = bFileOf(await line.run(context.signal), firstIndex);
    response.attachment('line.txt').send(text);
  };
}
