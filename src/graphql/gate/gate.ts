import { createHash, timingSafeEqual } from 'node:crypto';
import {
  getVariableValues,
  OperationTypeNode,
  type DocumentNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { DisarrayError } from '../../combinatorics/errors.js';
import type { Limits } from '../../compute/limits.js';
import type { Context } from '../context.js';
import { requireWithinBudget } from './budget.js';
import { fragmentsOf, parseWithinLimits } from './document.js';

export interface Access {
  readonly token?: string;
  readonly isLoopback: boolean;
}

/** What every operation passes, on HTTP and WebSocket alike: `parse`, validation, then `admit`. */
export class Gate {
  /** A parsed document takes about a hundred bytes for each of its characters. */
  private readonly documents = new LRUCache<string, DocumentNode>({
    maxSize: 100_000,
    sizeCalculation: (_, text) => text.length,
  });

  constructor(
    readonly schema: GraphQLSchema,
    private readonly limits: Limits,
    private readonly access: Access,
  ) {}

  parse(text: string): DocumentNode {
    const document = this.documents.get(text) ?? parseWithinLimits(text, this.limits);
    this.documents.set(text, document);
    return document;
  }

  /** Refuses a valid operation that is not authorised or not affordable, or starts its clock. */
  async admit(
    context: Context,
    document: DocumentNode,
    definition: OperationDefinitionNode,
    inputs?: Record<string, unknown> | null,
  ): Promise<void> {
    const { schema } = this;
    if (definition.operation === OperationTypeNode.MUTATION) this.authorise(context);
    const values = getVariableValues(schema, definition.variableDefinitions ?? [], inputs ?? {}, {
      maxErrors: 1,
    });
    if (values.errors) throw values.errors[0];
    const operation = {
      schema,
      definition,
      fragments: fragmentsOf(document),
      variables: values.coerced,
    };
    await requireWithinBudget(context.service, operation);
    if (definition.operation !== OperationTypeNode.SUBSCRIPTION) context.startClock();
  }

  private authorise({ authorization = '' }: Context): void {
    const { token, isLoopback } = this.access;
    if (!token) {
      if (isLoopback) return;
      throw new DisarrayError(
        'UNAUTHENTICATED',
        'Mutations are off: this server listens beyond loopback, and DISARRAY_TOKEN is not set.',
      );
    }
    const given = /^Bearer +(.*)$/i.exec(authorization)?.[1];
    const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
    if (given !== undefined && timingSafeEqual(digest(given), digest(token))) return;
    throw new DisarrayError(
      'UNAUTHENTICATED',
      `Mutations need this server's token, as "Authorization: Bearer <token>", but ${given === undefined ? 'none' : 'another'} came.`,
    );
  }
}
