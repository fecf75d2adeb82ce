// Lets a subscription to `rowStored` resume where its connection was lost. The operation may be a
// user's own, so its `fromRow` argument is found, and later replaced, in the parsed document.
import {
  Kind,
  parse,
  print,
  valueFromASTUntyped,
  visit,
  type ArgumentNode,
  type DocumentNode,
  type FieldNode,
  type ValueNode,
} from 'graphql';

type Variables = Record<string, unknown>;

/** An operation as it is sent to the server. */
export interface Operation {
  readonly query: string;
  readonly variables?: Variables;
}

/** An operation that subscribes to the rows of a triangle. */
export interface RowSubscription {
  /** The triangle, as the operation names it. The server checks the value. */
  readonly kind: unknown;
  /** The first row wanted. Undefined if the rows begin with the next one to be stored. */
  readonly fromRow?: number;
  /** Gives the same operation with another first row. */
  startingAt(row: number): Operation;
}

/** Gives undefined for a malformed query, since the server will say what is wrong with it. */
function tryParse(query: string): DocumentNode | undefined {
  try {
    return parse(query);
  } catch {
    return undefined;
  }
}

function findRowStored(document: DocumentNode): FieldNode | undefined {
  let found: FieldNode | undefined;
  visit(document, {
    Field(field) {
      if (field.name.value === 'rowStored') found = field;
    },
  });
  return found;
}

function findArgument(field: FieldNode, name: string): ValueNode | undefined {
  return field.arguments?.findLast((argument) => argument.name.value === name)?.value;
}

/** Adds the document's default for each variable that was not given. */
function withDefaults(document: DocumentNode, given?: Variables): Variables {
  const variables = { ...given };
  visit(document, {
    VariableDefinition({ variable, defaultValue }) {
      const name = variable.name.value;
      if (defaultValue && !(name in variables)) variables[name] = valueFromASTUntyped(defaultValue);
    },
  });
  return variables;
}

/** Gives the document with `fromRow: row` as an argument of `rowStored`. */
function withFromRow(document: DocumentNode, row: number): DocumentNode {
  const fromRow: ArgumentNode = {
    kind: Kind.ARGUMENT,
    name: { kind: Kind.NAME, value: 'fromRow' },
    value: { kind: Kind.INT, value: String(row) },
  };
  return visit(document, {
    Field(field) {
      if (field.name.value !== 'rowStored') return undefined;
      const others = field.arguments?.filter(({ name }) => name.value !== 'fromRow') ?? [];
      return { ...field, arguments: [...others, fromRow] };
    },
  });
}

/** The server refuses a document that declares a variable and does not use it. */
function withoutUnusedVariables(document: DocumentNode): DocumentNode {
  const used = new Set<string>();
  visit(document, {
    // Returning false skips the declarations, and returning null below deletes one.
    VariableDefinition: () => false,
    Variable({ name }) {
      used.add(name.value);
    },
  });
  return visit(document, {
    VariableDefinition: ({ variable }) => (used.has(variable.name.value) ? undefined : null),
  });
}

/** Describes the rows that an operation subscribes to. Gives undefined for any other operation. */
export function findRowSubscription({ query, variables }: Operation): RowSubscription | undefined {
  const document = tryParse(query);
  const field = document && findRowStored(document);
  if (!document || !field) return undefined;

  const values = withDefaults(document, variables);
  const kindNode = findArgument(field, 'kind');
  const fromRowNode = findArgument(field, 'fromRow');
  const fromRow = fromRowNode && (valueFromASTUntyped(fromRowNode, values) as number | null);
  return {
    kind: kindNode && valueFromASTUntyped(kindNode, values),
    fromRow: fromRow ?? undefined,
    startingAt(row) {
      // The argument is replaced and not its variable, which other arguments may use too.
      const resumed = withoutUnusedVariables(withFromRow(document, row));
      return { query: print(resumed), variables };
    },
  };
}
