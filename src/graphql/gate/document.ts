// The parser recurses, and validation is quadratic in places. So a document is measured first.
import {
  Kind,
  Lexer,
  parse,
  Source,
  TokenKind,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type SelectionSetNode,
  type ValueNode,
} from 'graphql';
import { limitExceeded, type Limits } from '../../compute/limits.js';

/** Brackets beyond the depth of fields: inline fragments, arguments and values. Introspection fits. */
const EXTRA_NESTING = 30;
/** Validation compares every two fields that merge. This many such pairs cost as much as a field. */
const PAIRS_PER_SELECTION = 5;

/** graphql-js scans the text to locate each error, so errors in a longer one have only their path. */
const MAX_LOCATED = { length: 20_000, lines: 500 };

const OPENING = new Set([TokenKind.BRACE_L, TokenKind.BRACKET_L, TokenKind.PAREN_L]);
const CLOSING = new Set([TokenKind.BRACE_R, TokenKind.BRACKET_R, TokenKind.PAREN_R]);

/** Parses a document that is safe to validate. Throws LIMIT_EXCEEDED, or the syntax error. */
export function parseWithinLimits(text: string, limits: Limits): DocumentNode {
  const lexer = new Lexer(new Source(text));
  for (let tokens = 0, nesting = 0; lexer.advance().kind !== TokenKind.EOF;) {
    nesting += Number(OPENING.has(lexer.token.kind)) - Number(CLOSING.has(lexer.token.kind));
    if (nesting > limits.depth + EXTRA_NESTING) throw tooDeep(limits, nesting);
    if (++tokens > limits.tokens) {
      const fact = `The document has more than ${limits.tokens} tokens`;
      throw limitExceeded(limits, 'tokens', fact, 'Send long lists as variables.');
    }
  }
  const noLocation = text.length > MAX_LOCATED.length || lexer.token.line > MAX_LOCATED.lines;
  const document = parse(text, { noLocation });
  measure(document, limits);
  return document;
}

function tooDeep(limits: Limits, depth: number): Error {
  return limitExceeded(limits, 'depth', `The document nests ${depth} deep or more`);
}

export function fragmentsOf(document: DocumentNode): Record<string, FragmentDefinitionNode> {
  const fragments = Object.create(null) as Record<string, FragmentDefinitionNode>;
  for (const definition of document.definitions) {
    if (definition.kind === Kind.FRAGMENT_DEFINITION) fragments[definition.name.value] = definition;
  }
  return fragments;
}

const sizes = new WeakMap<ValueNode, number>();

/** What it costs to compare an argument's value, where a field costs 1. */
function sizeOf(value: ValueNode): number {
  if (value.kind !== Kind.LIST && value.kind !== Kind.OBJECT) {
    return 0.5 + ('value' in value ? String(value.value).length / 100 : 0);
  }
  let size = sizes.get(value);
  if (size === undefined) {
    const parts =
      value.kind === Kind.LIST ? value.values : value.fields.map((field) => field.value);
    sizes.set(value, (size = parts.reduce((sum, part) => sum + sizeOf(part), 0.5)));
  }
  return size;
}

function measure(document: DocumentNode, limits: Limits): void {
  const fragments = fragmentsOf(document);
  let selections = 0;
  function charge(amount: number): void {
    if ((selections += amount) <= limits.selections) return;
    const fact = `With its fragments spread and its repeats compared, the document has over ${limits.selections} fields`;
    throw limitExceeded(limits, 'selections', fact);
  }

  /** Takes the selection sets that merge into one. */
  function visit(sets: SelectionSetNode[], depth: number, maxDepth: number): void {
    if (depth > maxDepth) throw tooDeep(limits, depth);
    const groups = new Map<string, FieldNode[]>();
    const spread = new Set<string>();
    // The list grows as fragments are met, each once.
    for (const set of sets) {
      for (const selection of set.selections) {
        charge(1);
        if (selection.kind === Kind.INLINE_FRAGMENT) {
          sets.push(selection.selectionSet);
        } else if (selection.kind === Kind.FIELD) {
          const key = (selection.alias ?? selection.name).value;
          const group = groups.get(key) ?? [];
          const size = (selection.arguments ?? []).reduce(
            (sum, { value }) => sum + sizeOf(value),
            1,
          );
          charge((group.length * size) / PAIRS_PER_SELECTION);
          group.push(selection);
          groups.set(key, group);
        } else if (!spread.has(selection.name.value) && selection.name.value in fragments) {
          charge(spread.size / PAIRS_PER_SELECTION);
          spread.add(selection.name.value);
          sets.push(fragments[selection.name.value].selectionSet);
        }
      }
    }
    for (const group of groups.values()) {
      const inner = group.flatMap((field) => field.selectionSet ?? []);
      const isIntrospection = group[0].name.value.startsWith('__');
      if (inner.length > 0) visit(inner, depth + 1, isIntrospection ? anyDepth : maxDepth);
    }
  }

  const anyDepth = limits.depth + EXTRA_NESTING;
  for (const definition of document.definitions) {
    // A fragment's own depth counts where it is spread.
    if (definition.kind === Kind.OPERATION_DEFINITION)
      visit([definition.selectionSet], 1, limits.depth);
    if (definition.kind === Kind.FRAGMENT_DEFINITION) visit([definition.selectionSet], 1, anyDepth);
  }
}
