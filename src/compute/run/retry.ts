// Exact results are checked by an independent calculation. If a check fails, the likeliest cause is
// a transient hardware fault, so the result is computed once more before the user gets an error.
import { isFailedCheck } from '../../combinatorics/checks.js';
import type { Plan } from './plan.js';
import type { Steps } from './steps.js';

/** Where a failed check is reported. Both a server's logger and `console` fit. */
export interface WarningLog {
  warn(message: string): void;
}

/** Logs a failed check that is about to be retried. Any other error is thrown again. */
export function announceRetry(error: unknown, log?: WarningLog): void {
  if (!isFailedCheck(error)) throw error;
  log?.warn(`${error.message} Computing it once more.`);
}

/** The steps of a plan, taken a second time if the first result fails its check. */
export function* stepsWithRetry<Result>(plan: Plan<Result>, log?: WarningLog): Steps<Result> {
  try {
    return yield* plan.steps();
  } catch (error) {
    announceRetry(error, log);
    return yield* plan.steps();
  }
}
