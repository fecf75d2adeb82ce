import type { Logger } from 'pino';

/** The repeats of a refusal are summed up over this time, so that a flood cannot fill the log. */
const SUMMING_MILLISECONDS = 10_000;

/** Why the server turns someone away, and the sentence for the log. None holds a user's text. */
const SENTENCES = {
  token: 'A mutation was refused, because it did not have the token.',
  connections: 'A connection was closed, because the limit connections was reached.',
  origin: 'A request was refused, because its Host or Origin is not allowed.',
  busy: 'An operation was refused, because a queue was full.',
};

export type RefusalReason = keyof typeof SENTENCES;

interface Repeats {
  count: number;
  readonly timer: NodeJS.Timeout;
}

/** Logs the first refusal for each reason at once, and then one line for many. */
export class RefusalLog {
  /** The reasons that have been logged lately, with the refusals that have come since. */
  private readonly repeats = new Map<RefusalReason, Repeats>();

  constructor(private readonly log: Logger) {}

  note(reason: RefusalReason): void {
    const repeats = this.repeats.get(reason);
    if (repeats) {
      repeats.count++;
      return;
    }
    this.write(reason, 1);
    const timer = setInterval(() => this.sumUp(reason), SUMMING_MILLISECONDS).unref();
    this.repeats.set(reason, { count: 0, timer });
  }

  /** Logs the refusals that have not been logged yet. */
  close(): void {
    for (const [reason, { count, timer }] of this.repeats) {
      if (count > 0) this.write(reason, count);
      clearInterval(timer);
    }
    this.repeats.clear();
  }

  private sumUp(reason: RefusalReason): void {
    const repeats = this.repeats.get(reason)!;
    if (repeats.count > 0) {
      this.write(reason, repeats.count);
      repeats.count = 0;
    } else {
      clearInterval(repeats.timer);
      this.repeats.delete(reason);
    }
  }

  private write(reason: RefusalReason, count: number): void {
    const more = count > 1 ? ` That has happened ${count} more times.` : '';
    this.log.warn({ reason, count }, SENTENCES[reason] + more);
  }
}
