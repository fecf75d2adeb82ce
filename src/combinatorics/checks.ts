import { DisarrayError } from '../errors.js';

/** The error for a result on which two methods disagree. The hardware or the code is at fault. */
export function checkFailed(fact: string): DisarrayError {
  return new DisarrayError('CHECK_FAILED', `${fact}, so the result was thrown away.`);
}

/** Whether an error came from `checkFailed`, on this thread or on a worker. */
export function isFailedCheck(error: unknown): error is DisarrayError {
  return error instanceof DisarrayError && error.code === 'CHECK_FAILED';
}
