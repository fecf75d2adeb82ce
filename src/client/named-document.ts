// JSON has no big integers, so the server sends each BigInt as a decimal string. The build finds
// where those strings are in each operation's answer, and this file turns them into `bigint`s.
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';

/** An operation of operations.graphql, as scripts/client-documents.js generates it. */
export interface NamedDocument<Data, Variables> extends DocumentTypeDecoration<Data, Variables> {
  /** The operation in GraphQL, with the fragments that it uses. */
  readonly text: string;
  /** For each field of type BigInt, the keys that lead to it. Lists on the way have no key. */
  readonly bigInts: readonly (readonly string[])[];
}

/** Copies a value, with a `bigint` in place of each string that the path of keys leads to. */
function convertAtPath(value: unknown, path: readonly string[]): unknown {
  if (value == null) return value;
  if (Array.isArray(value)) return value.map((item) => convertAtPath(item, path));
  if (path.length === 0) return BigInt(value as string);

  const [key, ...restOfPath] = path;
  const fields = value as Record<string, unknown>;
  if (!(key in fields)) return fields;
  return { ...fields, [key]: convertAtPath(fields[key], restOfPath) };
}

/** Gives the data of an answer with a `bigint` for each decimal string of type BigInt. */
export function withBigInts<Data, Variables>(
  document: NamedDocument<Data, Variables>,
  data: unknown,
): Data {
  let converted = data;
  for (const path of document.bigInts) converted = convertAtPath(converted, path);
  return converted as Data;
}
