// A part of an analysis that the rankings or a limit may rule out, without loss of the other parts.
import { DisarrayError } from '../errors.js';
import { formatErrorMessage } from './errors.js';

/** The part, or null. It has a reason if it was ruled out, and none if it was only not wanted. */
export interface Optional<Value> {
  readonly value: Value | null;
  readonly reason?: string;
}

export const LEFT_OUT: Optional<never> = { value: null };

function ruledOut(error: unknown): Optional<never> {
  if (!(error instanceof DisarrayError) || error.code === 'TIMEOUT') throw error;
  return { value: null, reason: formatErrorMessage(error) };
}

/** Makes a part at once, and turns a refusal into its reason. */
export function attempt<Value>(make: () => Value): Optional<Value> {
  try {
    return { value: make() };
  } catch (error) {
    return ruledOut(error);
  }
}

/** The same for a part that has to be awaited. */
export function optional<Value>(find: () => Promise<Value | null>): Promise<Optional<Value>> {
  return Promise.resolve()
    .then(find)
    .then((value) => ({ value }), ruledOut);
}
