// Turns a server's error into the message that the explorer shows. A message may end with "advice"
// on what to try instead. The server then also sends the message without the advice (the "fact")
// and the names of the advice, so that the page can point to its own controls.
import { ClientError } from '../client/index.js';
import { isAdviceName, withAdvice, type AdviceName } from '../text/advice.js';

/** What went wrong, without any advice. */
export function factOf(error: Error): string {
  const fact = error instanceof ClientError ? error.extensions.fact : undefined;
  return typeof fact === 'string' ? fact : error.message;
}

/** The names of what the server advises. */
export function adviceOf(error: Error): AdviceName[] {
  const advice = error instanceof ClientError ? error.extensions.advice : undefined;
  return Array.isArray(advice) ? advice.filter(isAdviceName) : [];
}

/** The whole message to show for an error. */
export function formatErrorMessage(error: Error): string {
  return withAdvice(factOf(error), adviceOf(error), 'explorer');
}
