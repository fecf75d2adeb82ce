import { setImmediate } from 'node:timers/promises';
import { isObjectType, type GraphQLSchema } from 'graphql';
import type { Context } from './context.js';

const SLICE_MILLISECONDS = 8;

/** Cuts one operation's time on the event loop into slices, so that a large answer stalls no other. */
export class Pacer {
  private sliceEnd = performance.now() + SLICE_MILLISECONDS;
  private waiting: (() => void)[] = [];

  run(resolve: () => unknown): unknown {
    if (this.waiting.length === 0 && performance.now() < this.sliceEnd) return resolve();
    const turn = new Promise<void>((wake) => this.waiting.push(wake));
    if (this.waiting.length === 1) void this.drain();
    return turn.then(resolve);
  }

  private async drain(): Promise<void> {
    for (const wake of this.waiting) {
      if (performance.now() >= this.sliceEnd) {
        await setImmediate();
        this.sliceEnd = performance.now() + SLICE_MILLISECONDS;
      }
      wake();
      // A tick comes after all promise callbacks, so the field's value is complete by then.
      await new Promise((next) => process.nextTick(next));
    }
    this.waiting = [];
  }
}

/** Makes each resolver wait for its operation's turn, and give up if the operation has ended. */
export function paceResolvers(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith('__')) continue;
    for (const field of Object.values(type.getFields())) {
      const { resolve } = field;
      if (!resolve) continue;
      field.resolve = (source, args, context: Context, info) =>
        context.pacer.run(() => {
          context.signal.throwIfAborted();
          return resolve(source, args, context, info);
        });
    }
  }
}
