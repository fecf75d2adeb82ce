import {
  getOperationAST,
  getVariableValues,
  GraphQLError,
  OperationTypeNode,
  validate,
  VariablesInAllowedPositionRule,
  type DocumentNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type ValidationRule,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { limitExceeded } from '../../compute/limits.js';
import { badInput, DisarrayError, quote } from '../../errors.js';
import type { Context } from '../context.js';
import { authorise, type Access } from './access.js';
import { fragmentsOf, parseWithinLimits } from './document.js';
import { requireWithinBudget } from './operation.js';

export interface Request {
  readonly query: string;
  readonly operationName?: string | null;
  readonly variables?: Record<string, unknown> | null;
}

export interface Admission {
  readonly document: DocumentNode;
  readonly isSubscription: boolean;
}

function coded(error: GraphQLError, code: string): GraphQLError {
  return Object.assign(error, { extensions: { code } });
}

/** What every operation passes, on HTTP and WebSocket alike. */
export class Gate {
  /** Those that are valid. A parsed document takes about a hundred bytes for each character. */
  private readonly documents = new LRUCache<string, DocumentNode>({
    maxSize: 100_000,
    sizeCalculation: (_, text) => text.length,
  });

  constructor(
    readonly schema: GraphQLSchema,
    private readonly access: Access,
  ) {}

  /**
   * Starts the clock of an operation that is valid, affordable and authorised. For any other it
   * throws: an AggregateError, where validation has found the faults.
   */
  async admit(context: Context, request: Request): Promise<Admission> {
    const known = this.documents.get(request.query);
    const document = known ?? this.parse(context, request.query);
    const definition = getOperationAST(document, request.operationName || null);
    // Validation takes longer than pricing, so what is over budget is refused without it. Pricing
    // needs only arguments of the right types, and coercion sees to those that are no variables.
    if (!known && definition?.variableDefinitions?.length) {
      this.validate(document, [VariablesInAllowedPositionRule]);
    }
    const fault = await this.price(context, document, definition, request).catch((error: Error) => {
      if (error instanceof DisarrayError && error.code === 'LIMIT_EXCEEDED') throw error;
      return error;
    });
    if (!known) {
      this.validate(document);
      this.documents.set(request.query, document);
    }
    if (fault) throw fault;

    if (definition?.operation === OperationTypeNode.MUTATION)
      authorise(this.access, context.authorization);
    const isSubscription = definition?.operation === OperationTypeNode.SUBSCRIPTION;
    if (!isSubscription) context.startClock();
    return { document, isSubscription };
  }

  private parse({ service }: Context, text: string): DocumentNode {
    try {
      return parseWithinLimits(text, service.limits);
    } catch (error) {
      throw error instanceof GraphQLError ? coded(error, 'GRAPHQL_PARSE_FAILED') : error;
    }
  }

  private validate(document: DocumentNode, rules?: ValidationRule[]): void {
    const errors = validate(this.schema, document, rules);
    if (errors.length === 0) return;
    throw new AggregateError(errors.map((error) => coded(error, 'GRAPHQL_VALIDATION_FAILED')));
  }

  private async price(
    context: Context,
    document: DocumentNode,
    definition: OperationDefinitionNode | null | undefined,
    { operationName, variables }: Request,
  ): Promise<void> {
    const { service } = context;
    if (!definition) {
      const got = operationName ? quote(operationName) : 'none';
      throw badInput(`operationName must name one operation of the document, but got ${got}.`);
    }
    // Coercing a million values is slow, and no argument takes more than the n + 1 blocks of a sequence.
    for (const [name, value] of Object.entries(variables ?? {})) {
      if (Array.isArray(value) && value.length > service.limits.objectLength + 1) {
        throw limitExceeded(
          service.limits,
          'objectLength',
          `The variable ${quote(name)} has ${value.length} values`,
        );
      }
    }
    const { schema } = this;
    const values = getVariableValues(
      schema,
      definition.variableDefinitions ?? [],
      variables ?? {},
      {
        maxErrors: 1,
      },
    );
    if (values.errors) throw values.errors[0];
    const fragments = fragmentsOf(document);
    await requireWithinBudget(context, {
      schema,
      operation: definition,
      fragments,
      variableValues: values.coerced,
    });
  }
}
