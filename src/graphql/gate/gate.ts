// The gate is what every operation must pass before it runs, whether it came over HTTP, over a
// WebSocket or from `disarray query`. It parses, prices, validates and authorises the operation. To
// price it is to estimate its time and size, and compare them with the limits.
import {
  execute,
  getOperationAST,
  getVariableValues,
  GraphQLError,
  OperationTypeNode,
  subscribe,
  validate,
  VariablesInAllowedPositionRule,
  type DocumentNode,
  type ExecutionResult,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type ValidationRule,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import type { Limits } from '../../compute/limits.js';
import { limitExceeded } from '../../compute/refusals.js';
import { badInput, DisarrayError, quote } from '../../errors.js';
import type { Context } from '../context.js';
import { authorise, type Access } from './access.js';
import { fragmentsOf, parseWithinLimits } from './document.js';
import { requireWithinBudget } from './pricing.js';
import { setTablesAside, withTables } from './tables.js';

type Variables = Record<string, unknown>;

export interface Request {
  readonly query: string;
  readonly operationName?: string | null;
  readonly variables?: Variables | null;
}

/** An operation that the gate has accepted. */
export interface Admission {
  readonly document: DocumentNode;
  /** The variables to execute the document with. See tables.ts for how they may differ. */
  readonly variables: Variables;
  readonly type: OperationTypeNode;
  readonly isSubscription: boolean;
  /** Gives the operation's one result, or a subscription's stream of results. */
  run(): Promise<ExecutionResult | AsyncGenerator<ExecutionResult, void, void>>;
}

/** A parsed document takes about 100 bytes for each character, so the cache holds about 10 MB. */
const CACHED_CHARACTERS = 100_000;

function withCode(error: GraphQLError, code: string): GraphQLError {
  return Object.assign(error, { extensions: { code } });
}

function parseDocument(text: string, limits: Limits): DocumentNode {
  try {
    return parseWithinLimits(text, limits);
  } catch (error) {
    throw error instanceof GraphQLError ? withCode(error, 'GRAPHQL_PARSE_FAILED') : error;
  }
}

/**
 * Coercing a million values is slow, so a list that no argument could take is refused before that.
 * The longest argument is a building sequence, which has up to n + 1 blocks.
 */
function requireShortLists(variables: Variables, limits: Limits): void {
  for (const [name, value] of Object.entries(variables)) {
    if (!Array.isArray(value) || value.length <= limits.objectLength + 1) continue;
    const excess = `The variable ${quote(name)} has ${value.length} values`;
    throw limitExceeded(limits, 'objectLength', excess);
  }
}

/** Decides whether an operation may run. */
export class Gate {
  /** The documents that have passed validation, by their text. */
  private readonly validDocuments = new LRUCache<string, DocumentNode>({
    maxSize: CACHED_CHARACTERS,
    sizeCalculation: (_, text) => text.length,
  });

  constructor(
    readonly schema: GraphQLSchema,
    private readonly access: Access,
  ) {}

  /**
   * Accepts an operation that is valid, within the limits and authorised, and starts its timeout
   * unless it is a subscription. Throws for any other operation. Validation errors are thrown
   * together in an AggregateError.
   */
  async admit(context: Context, request: Request): Promise<Admission> {
    const cached = this.validDocuments.get(request.query);
    const document = cached ?? parseDocument(request.query, context.service.limits);
    const definition = getOperationAST(document, request.operationName || null);

    // Validation takes longer than pricing, so pricing comes first, and an operation that is over
    // budget is never validated. Pricing needs only that the arguments have the right types.
    // Literal arguments are checked as they are read, and this one rule checks the variables.
    const hasVariables = (definition?.variableDefinitions?.length ?? 0) > 0;
    if (!cached && hasVariables) this.validate(document, [VariablesInAllowedPositionRule]);

    let variables: Variables = {};
    let pricingError: Error | undefined;
    try {
      variables = await this.price(context, document, definition, request);
    } catch (error) {
      if (error instanceof DisarrayError && error.code === 'LIMIT_EXCEEDED') throw error;
      // The cause may be an invalid document, and validation explains that better.
      pricingError = error as Error;
    }
    if (!cached) {
      this.validate(document);
      this.validDocuments.set(request.query, document);
    }
    if (pricingError) throw pricingError;

    // Pricing has refused a document without the operation that was asked for.
    const type = definition!.operation;
    if (type === OperationTypeNode.MUTATION) authorise(this.access, context.authorization);
    const isSubscription = type === OperationTypeNode.SUBSCRIPTION;
    if (!isSubscription) context.startTimeout();
    const execution = {
      schema: this.schema,
      document,
      operationName: request.operationName,
      variableValues: variables,
      contextValue: context,
    };
    const run: Admission['run'] = async () =>
      isSubscription ? subscribe(execution) : execute(execution);
    return { document, variables, type, isSubscription, run };
  }

  private validate(document: DocumentNode, rules?: ValidationRule[]): void {
    const errors = validate(this.schema, document, rules);
    if (errors.length === 0) return;
    throw new AggregateError(errors.map((error) => withCode(error, 'GRAPHQL_VALIDATION_FAILED')));
  }

  /** Refuses an operation that is over budget, and gives the variables to execute it with. */
  private async price(
    context: Context,
    document: DocumentNode,
    definition: OperationDefinitionNode | null | undefined,
    request: Request,
  ): Promise<Variables> {
    if (!definition) {
      const got = request.operationName ? quote(request.operationName) : 'none';
      throw badInput(`operationName must name one operation of the document, but got ${got}.`);
    }
    const { schema } = this;
    const given = request.variables ?? {};
    requireShortLists(given, context.service.limits);
    const declared = definition.variableDefinitions ?? [];
    const variables = await setTablesAside(context, schema, declared, given);
    const { coerced, errors } = getVariableValues(schema, declared, variables, { maxErrors: 1 });
    if (errors) throw errors[0];
    await requireWithinBudget(context, {
      schema,
      operation: definition,
      fragments: fragmentsOf(document),
      variableValues: withTables(context, coerced),
    });
    return variables;
  }
}
