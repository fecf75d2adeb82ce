import { DisarrayError } from '../errors.js';

/** Two methods disagree, so the hardware or the code is at fault. */
export function checkFailed(fact: string): DisarrayError {
  return new DisarrayError('CHECK_FAILED', `${fact}, so the result was thrown away.`);
}

export function isFailedCheck(error: unknown): error is DisarrayError {
  return error instanceof DisarrayError && error.code === 'CHECK_FAILED';
}

/** Reports a failed check, after which the result is computed once more. Throws any other error. */
export function reportFailedCheck(error: unknown, log?: { warn(message: string): void }): void {
  if (!isFailedCheck(error)) throw error;
  log?.warn(`${error.message} Computing it once more.`);
}
