import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';

/** An operation of operations.graphql, as the build generates it. */
export interface NamedDocument<Data, Variables> extends DocumentTypeDecoration<Data, Variables> {
  readonly text: string;
  /** The keys that lead to each field of type BigInt, through any lists on the way. */
  readonly bigInts: readonly (readonly string[])[];
}

function convert(value: unknown, path: readonly string[]): unknown {
  if (value == null) return value;
  if (Array.isArray(value)) return value.map((item) => convert(item, path));
  if (path.length === 0) return BigInt(value as string);
  const [key, ...rest] = path;
  const fields = value as Record<string, unknown>;
  return key in fields ? { ...fields, [key]: convert(fields[key], rest) } : fields;
}

/** The data of an answer, with a `bigint` for each decimal string of type BigInt. */
export function withBigInts<Data, Variables>(
  { bigInts }: NamedDocument<Data, Variables>,
  data: unknown,
): Data {
  return bigInts.reduce(convert, data) as Data;
}
