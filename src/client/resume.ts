// Where a subscription goes on after its connection was lost.
import {
  Kind,
  parse,
  print,
  valueFromASTUntyped,
  visit,
  type DocumentNode,
  type FieldNode,
} from 'graphql';

export interface Operation {
  readonly query: string;
  readonly variables?: Record<string, unknown>;
}

export interface Rows {
  readonly kind: unknown;
  /** Undefined if the rows begin with the next to be stored. */
  readonly fromRow?: number;
  /** The same operation from another row on. */
  from(row: number): Operation;
}

/** The rows that an operation subscribes to, if it does. */
export function rowsOf({ query, variables }: Operation): Rows | undefined {
  let field: FieldNode | undefined;
  const values = { ...variables };
  let document: DocumentNode;
  try {
    document = parse(query);
  } catch {
    // The server says what is wrong with it.
    return undefined;
  }
  visit(document, {
    Field: (node) => void (field = node.name.value === 'rowStored' ? node : field),
    VariableDefinition({ variable: { name }, defaultValue }) {
      if (defaultValue && !(name.value in values))
        values[name.value] = valueFromASTUntyped(defaultValue);
    },
  });
  if (!field) return undefined;
  const given = new Map(field.arguments?.map(({ name, value }) => [name.value, value]));
  const [kind, start] = [given.get('kind'), given.get('fromRow')];

  function from(row: number): Operation {
    if (start?.kind === Kind.VARIABLE)
      return { query, variables: { ...variables, [start.name.value]: row } };
    const name = { kind: Kind.NAME, value: 'fromRow' };
    const argument = { kind: Kind.ARGUMENT, name, value: { kind: Kind.INT, value: String(row) } };
    const withRow = (node: FieldNode): unknown => {
      if (node.name.value !== 'rowStored') return undefined;
      const others = node.arguments?.filter((one) => one.name.value !== 'fromRow') ?? [];
      return { ...node, arguments: [...others, argument] };
    };
    return { query: print(visit(document, { Field: withRow })), variables };
  }
  return {
    kind: kind && valueFromASTUntyped(kind, values),
    fromRow: ((start && valueFromASTUntyped(start, values)) ?? undefined) as number | undefined,
    from,
  };
}
