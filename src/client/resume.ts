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

/** Prints the document with `fromRow: row` as an argument of `rowStored`. */
function printWithFromRow(document: DocumentNode, row: number): string {
  const fromRow: ArgumentNode = {
    kind: Kind.ARGUMENT,
    name: { kind: Kind.NAME, value: 'fromRow' },
    value: { kind: Kind.INT, value: String(row) },
  };
  const edited = visit(document, {
    Field(field) {
      if (field.name.value !== 'rowStored') return undefined;
      const others = field.arguments?.filter(({ name }) => name.value !== 'fromRow') ?? [];
      return { ...field, arguments: [...others, fromRow] };
    },
  });
  return print(edited);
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
      // A variable must stay in use, or the server would refuse the document.
      if (fromRowNode?.kind === Kind.VARIABLE) {
        return { query, variables: { ...variables, [fromRowNode.name.value]: row } };
      }
      return { query: printWithFromRow(document, row), variables };
    },
  };
}
