// The route /export/line.txt, which gives a column, a diagonal or any other line of a triangle as
// an OEIS b-file.
import type { Request, RequestHandler } from 'express';
import type { Line } from '../combinatorics/counting/line.js';
import { kinds, type Kind } from '../combinatorics/weighting.js';
import { badInput, quote, requireOneOf } from '../errors.js';
import { Context } from '../graphql/context.js';
import { formatBFile } from '../text/b-file.js';
import { findLine } from '../triangles/lines.js';
import type { Service } from '../triangles/service.js';
import { integerParameter, normaliseNames } from './exports.js';

type Query = Request['query'];

const PARAMETERS = [
  'kind',
  'fromEnd',
  'atMost',
  'n',
  'k',
  'rowStep',
  'columnStep',
  'terms',
  'firstIndex',
];

function parseKind({ kind = 'DISPLACEMENT' }: Query): Kind {
  // A parameter that is repeated comes as a list.
  const text = typeof kind === 'string' ? kind : JSON.stringify(kind);
  requireOneOf('kind', text, kinds);
  return text;
}

function parseSwitch(query: Query, name: string): boolean {
  const text = query[name] ?? 'false';
  if (text === 'true' || text === 'false') return text === 'true';
  throw badInput(`${name} must be true or false, but got ${quote(JSON.stringify(text))}.`);
}

function parseLine(query: Query): Line {
  const n = integerParameter(query, 'n');
  const k = integerParameter(query, 'k');
  const rowStep = integerParameter(query, 'rowStep');
  const columnStep = integerParameter(query, 'columnStep');
  const terms = integerParameter(query, 'terms');
  if (terms === undefined) {
    throw badInput('terms must be the number of terms to give, but got nothing.');
  }
  const fromEnd = parseSwitch(query, 'fromEnd');
  return { n, k, rowStep, columnStep, fromEnd, atMost: parseSwitch(query, 'atMost'), terms };
}

/** The whole line is computed before its first byte is sent, within the limits of a query. */
export function lineRoute(service: Service): RequestHandler {
  return async (request, response) => {
    const query = normaliseNames(request.query, PARAMETERS);
    // If a misspelt parameter were ignored, the user would get a different line than they wanted.
    for (const name of Object.keys(query)) requireOneOf('A parameter', name, PARAMETERS);
    const kind = parseKind(query);
    const firstIndex = integerParameter(query, 'firstIndex') ?? 0;
    const line = parseLine(query);

    const context = new Context(service);
    response.on('close', () => context.end());
    context.startTimeout();
    const work = await findLine(service, kind, line);
    const terms = await work.run(context.signal);
    response.attachment('line.txt').send(formatBFile(terms, firstIndex));
  };
}
