// `disarray query`: any GraphQL operation, without a server.
import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import type { Command } from 'commander';
import { limitNames, resolveLimits, type Limits } from '../compute/limits.js';
import { limitExceeded } from '../compute/refusals.js';
import { badInput, DisarrayError, quote } from '../errors.js';
import { MEGABYTE } from '../units.js';
import { command, type CommonOptions } from './options.js';
import { withService } from './run.js';

interface QueryOptions extends CommonOptions {
  readonly variables?: string;
  readonly operationName?: string;
}

/**
 * Refuses bytes that are not UTF-8, since replacing them could turn two names into the same one.
 */
async function readText(stream: Readable, name: string, limits: Limits): Promise<string> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let text = '';
  let bytes = 0;
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      bytes += chunk.length;
      if (bytes > limits.requestMegabytes * MEGABYTE) {
        const excess = `${name} has over ${limits.requestMegabytes} MB`;
        throw limitExceeded(limits, 'requestMegabytes', excess);
      }
      text += decoder.decode(chunk, { stream: true });
    }
    return text + decoder.decode();
  } catch (error) {
    if (error instanceof DisarrayError) throw error;
    throw badInput(`${name} could not be read as UTF-8 text: ${(error as Error).message}`);
  }
}

async function readDocument(argument: string | undefined, limits: Limits): Promise<string> {
  const isPiped = argument === '-' || (argument === undefined && !process.stdin.isTTY);
  const text = isPiped ? await readText(process.stdin, 'The query on stdin', limits) : argument;
  if (text?.trim()) return text;
  throw badInput('Give a GraphQL query as the argument or on stdin, but got none.');
}

async function readVariables(given: string, limits: Limits): Promise<Record<string, unknown>> {
  const file = given.startsWith('@') ? given.slice(1) : undefined;
  const text = file
    ? await readText(createReadStream(file), `The file ${quote(file)}`, limits)
    : given;
  const refusal = badInput(
    `--variables must be a JSON object, or @ and a file that holds one, but got ${quote(text)}.`,
  );
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw refusal;
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw refusal;
  return value as Record<string, unknown>;
}

async function query(argument: string | undefined, options: QueryOptions): Promise<void> {
  const limits = resolveLimits(options);
  const request = {
    variables: await readVariables(options.variables ?? '{}', limits),
    query: await readDocument(argument, limits),
    operationName: options.operationName || undefined,
  };
  const { perform } = await import('./operation.js');
  await withService(options, (service) => perform(service, request, options));
}

/** The command's arguments, flags and help. */
export function queryCommand(): Command {
  return command(
    'query',
    'Run a GraphQL query, mutation or subscription with no server, and print the response.',
    limitNames.filter((name) => name !== 'subscriptions' && name !== 'connections'),
    [
      "'{ permutations(n: 10, d: 12) { count countsByHeight } }'",
      `'query ($n: Int!) { mallows(n: $n, theta: 1) { expectedDistance } }' --variables '{"n":9}'`,
      '--variables @rankings.json < compare.graphql',
    ],
  )
    .argument('[document]', 'the GraphQL text (default: read from stdin)')
    .option('--variables <json>', 'a JSON object, or @file to read one')
    .option('--operation-name <name>', 'which operation to run, if there are several')
    .action(query);
}
