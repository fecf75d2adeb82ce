// Measures a document before graphql-js works on it. The parser recurses, so deep nesting could
// overflow the stack. Parts of validation take quadratic time, so a short document could stall it.
import {
  Kind,
  Lexer,
  parse,
  Source as GraphQLText,
  TokenKind,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type SelectionSetNode,
  type ValueNode,
} from 'graphql';
import type { Limits } from '../../compute/limits.js';
import { limitExceeded } from '../../compute/refusals.js';

/**
 * Brackets may nest this much deeper than fields may, for inline fragments, arguments and values.
 * The usual introspection query needs this allowance too.
 */
const EXTRA_NESTING = 30;

/**
 * Validation compares every pair of fields that have the same key in the response. This many
 * comparisons count as one field towards the limit `selections`.
 */
const PAIRS_PER_SELECTION = 5;

/** What comparing an argument's value costs, where a field costs 1. */
const VALUE_COST = { each: 0.5, charactersPerSelection: 100 };

/**
 * Above either size, errors have no line and column, because graphql-js scans the whole text to
 * locate each error.
 */
const MAX_LOCATED = { length: 20_000, lines: 500 };

const OPENING = new Set([TokenKind.BRACE_L, TokenKind.BRACKET_L, TokenKind.PAREN_L]);
const CLOSING = new Set([TokenKind.BRACE_R, TokenKind.BRACKET_R, TokenKind.PAREN_R]);

function tooDeep(limits: Limits, depth: number): Error {
  return limitExceeded(limits, 'depth', `The document nests ${depth} deep or more`);
}

/** Refuses a text with too many tokens or too deeply nested brackets. Gives its line count. */
function scanTokens(text: string, limits: Limits): { lines: number } {
  const lexer = new Lexer(new GraphQLText(text));
  let tokens = 0;
  let nesting = 0;
  while (lexer.advance().kind !== TokenKind.EOF) {
    tokens++;
    if (OPENING.has(lexer.token.kind)) nesting++;
    if (CLOSING.has(lexer.token.kind)) nesting--;
    if (nesting > limits.depth + EXTRA_NESTING) throw tooDeep(limits, nesting);
    if (tokens > limits.tokens) {
      const excess = `The document has more than ${limits.tokens} tokens`;
      throw limitExceeded(limits, 'tokens', excess, { advice: ['useVariables'] });
    }
  }
  return { lines: lexer.token.line };
}

/** A document's fragments by their names. The record has no prototype, so any name is safe. */
export function fragmentsOf(document: DocumentNode): Record<string, FragmentDefinitionNode> {
  const fragments = Object.create(null) as Record<string, FragmentDefinitionNode>;
  for (const definition of document.definitions) {
    if (definition.kind === Kind.FRAGMENT_DEFINITION) fragments[definition.name.value] = definition;
  }
  return fragments;
}

/** Cached, so that a long list in a fragment is measured once however often it is spread. */
const knownCosts = new WeakMap<ValueNode, number>();

function costOfValue(value: ValueNode): number {
  if (value.kind !== Kind.LIST && value.kind !== Kind.OBJECT) {
    const characters = 'value' in value ? String(value.value).length : 0;
    return VALUE_COST.each + characters / VALUE_COST.charactersPerSelection;
  }
  const known = knownCosts.get(value);
  if (known !== undefined) return known;
  const parts = value.kind === Kind.LIST ? value.values : value.fields.map((field) => field.value);
  const cost = parts.reduce((sum, part) => sum + costOfValue(part), VALUE_COST.each);
  knownCosts.set(value, cost);
  return cost;
}

/** What it costs validation to compare a field, with its arguments, to one other field. */
function costOfComparing({ arguments: args = [] }: FieldNode): number {
  const cost = args.reduce((sum, { value }) => sum + costOfValue(value), 1);
  return cost / PAIRS_PER_SELECTION;
}

/** Adds up what validation will do with a document, and refuses it once that is too much. */
class SelectionCounter {
  private selections = 0;

  constructor(
    private readonly fragments: Record<string, FragmentDefinitionNode>,
    private readonly limits: Limits,
  ) {}

  /** Counts some selection sets that merge into one, and all that is below them. */
  count(sets: readonly SelectionSetNode[], depth: number, maxDepth: number): void {
    if (depth > maxDepth) throw tooDeep(this.limits, depth);
    for (const merging of this.groupByKey(sets)) {
      const below = merging.flatMap((field) => field.selectionSet ?? []);
      if (below.length === 0) continue;
      const isIntrospection = merging[0].name.value.startsWith('__');
      this.count(below, depth + 1, isIntrospection ? this.limits.depth + EXTRA_NESTING : maxDepth);
    }
  }

  /** Spreads the fragments, and groups the fields by their key in the response. */
  private groupByKey(sets: readonly SelectionSetNode[]): Iterable<FieldNode[]> {
    const groups = new Map<string, FieldNode[]>();
    const spread = new Set<string>();
    // The loop also reaches the sets that are added to this list while it runs.
    const pending = [...sets];
    for (const set of pending) {
      for (const selection of set.selections) {
        this.charge(1);
        if (selection.kind === Kind.INLINE_FRAGMENT) {
          pending.push(selection.selectionSet);
        } else if (selection.kind === Kind.FIELD) {
          const key = (selection.alias ?? selection.name).value;
          const group = groups.get(key) ?? [];
          this.charge(group.length * costOfComparing(selection));
          group.push(selection);
          groups.set(key, group);
        } else if (!spread.has(selection.name.value) && selection.name.value in this.fragments) {
          // Validation compares each fragment with every other that is spread in the same place.
          this.charge(spread.size / PAIRS_PER_SELECTION);
          spread.add(selection.name.value);
          pending.push(this.fragments[selection.name.value].selectionSet);
        }
      }
    }
    return groups.values();
  }

  private charge(amount: number): void {
    const { limits } = this;
    this.selections += amount;
    if (this.selections <= limits.selections) return;
    const excess = `With its fragments spread and its repeats compared, the document has over ${limits.selections} fields`;
    throw limitExceeded(limits, 'selections', excess);
  }
}

/** Parses a document that is safe to validate. Throws LIMIT_EXCEEDED, or the syntax error. */
export function parseWithinLimits(text: string, limits: Limits): DocumentNode {
  const { lines } = scanTokens(text, limits);
  const noLocation = text.length > MAX_LOCATED.length || lines > MAX_LOCATED.lines;
  const document = parse(text, { noLocation });

  const counter = new SelectionCounter(fragmentsOf(document), limits);
  for (const definition of document.definitions) {
    if (definition.kind === Kind.OPERATION_DEFINITION) {
      counter.count([definition.selectionSet], 1, limits.depth);
    } else if (definition.kind === Kind.FRAGMENT_DEFINITION) {
      // The limit on depth applies to a fragment where it is spread, which may be in introspection.
      counter.count([definition.selectionSet], 1, limits.depth + EXTRA_NESTING);
    }
  }
  return document;
}
